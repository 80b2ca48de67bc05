# ctest reads this once it has listed the tests of each program. It applies tests/slow.txt to them.

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
# Most slow tests start a thread for each core, so no more than two of them run at once.
math(EXPR half_of_the_cores "(${cores} + 1) / 2")

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/../slow.txt" lines REGEX "^[0-9]")
foreach(line IN LISTS lines)
  if(NOT line MATCHES "^([0-9]+) (([a-z0-9_]+)\\.[^ ]+)( (unsanitized))?$")
    message(FATAL_ERROR "tests/slow.txt: expected 'SECONDS PROGRAM.SUITE.TEST [unsanitized]', but found '${line}'")
  endif()
  set(seconds ${CMAKE_MATCH_1})
  set(name ${CMAKE_MATCH_2})
  set(program ${CMAKE_MATCH_3}_tests)
  set(labels slow ${CMAKE_MATCH_5})
  list(FIND ${program}_TESTS ${name} place)
  # A program that has not been built has no list, and ctest reports that by itself.
  if(place EQUAL -1 AND DEFINED ${program}_TESTS)
    message(FATAL_ERROR "tests/slow.txt: there is no test ${name}")
  endif()
  set_tests_properties(${name} PROPERTIES LABELS "${labels}" COST ${seconds} PROCESSORS ${half_of_the_cores})
endforeach()
