# ctest reads this before it lists the tests of each program.

# ctest gives each test a filter of its own, which would override this one. It would also store a filtered list.
if(DEFINED ENV{GTEST_FILTER})
  message(FATAL_ERROR "GTEST_FILTER does not work under ctest. Unset it, and select tests with ctest -R REGEX.")
endif()
