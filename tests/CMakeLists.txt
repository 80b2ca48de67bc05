include(GoogleTest)

if(RPPSPEC_SANITIZE)
  include(batches.cmake)
  foreach(target suite reports registry runner rppspec)
    rppspec_batch(${target})
  endforeach()
endif()

add_library(test_main OBJECT unit/main.cpp)
target_link_libraries(test_main PUBLIC suite GTest::gtest)
target_compile_options(test_main PRIVATE -O0)

set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${CMAKE_CURRENT_SOURCE_DIR}/ctest/environment.cmake)
file(WRITE ${PROJECT_BINARY_DIR}/CTestCustom.cmake
     "set(CTEST_CUSTOM_POST_TEST [['${CMAKE_CURRENT_SOURCE_DIR}/ctest/require-a-test']])\n")

# The linker keeps the first copy of a template that it meets. If that came from a test, which is not optimised, the
# libraries would run on slow strings and vectors.
set(libraries_first LINKER:--whole-archive $<TARGET_FILE:suite> $<TARGET_FILE:registry> $<TARGET_FILE:reports>
                    $<TARGET_FILE:runner> LINKER:--no-whole-archive)

# One program for each folder of GoogleTest sources: unit/message/ becomes message_tests. To ctest, each of
# its tests is one of its own, such as message.Xml.IsBounded.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true unit/*)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    cmake_path(GET folder FILENAME name)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE test_main runner allocator LibXml2::LibXml2)
    # Tests themselves need no speed, and compile in a third of the time this way.
    target_compile_options(${name}_tests PRIVATE -O0)
    target_link_options(${name}_tests PRIVATE ${libraries_first})
    if(RPPSPEC_SANITIZE)
      rppspec_batch(${name}_tests)
    endif()
    if(common_owner)
      target_precompile_headers(${name}_tests REUSE_FROM ${common_owner})
    elseif(RPPSPEC_COMMON_HEADERS)
      target_precompile_headers(${name}_tests PRIVATE ${RPPSPEC_COMMON_HEADERS} <gtest/gtest.h>)
      set(common_owner ${name}_tests)
    endif()
    gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                         DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
  endif()
endforeach()
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${CMAKE_CURRENT_SOURCE_DIR}/ctest/labels.cmake)

# Writes the parts of docs/ and schemas/ that follow from the vocabulary. The test fails when they are out of date.
file(GLOB derive_sources CONFIGURE_DEPENDS derive/*.cpp)
add_executable(derive ${derive_sources})
target_link_libraries(derive PRIVATE suite)
target_compile_options(derive PRIVATE -O0)
add_test(NAME derive.FilesAreUpToDate COMMAND derive --check WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# A benchmark, which is built only when it is asked for.
file(GLOB mutant_sources CONFIGURE_DEPENDS benchmark/mutants/*.cpp)
if(mutant_sources)
  add_executable(mutants EXCLUDE_FROM_ALL ${mutant_sources})
  target_link_libraries(mutants PRIVATE runner allocator)
endif()
