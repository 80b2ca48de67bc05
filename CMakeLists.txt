cmake_minimum_required(VERSION 3.25)
project(rppspec VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Conformance suite and protocol fuzzer for RESTful EPP and RPP")

option(RPPSPEC_TESTS "Build the tests" OFF)
option(RPPSPEC_WERROR "Treat compiler warnings as errors" OFF)
option(RPPSPEC_LINK_IN "Put Boost, yaml-cpp, pugixml, jemalloc and fmt into the program" ON)
option(RPPSPEC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Designated initializers leave members out on purpose. GCC 12 reports a false -Wrestrict in std::string (bug 105329).
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
# From 13 on, GCC takes any returned reference for dangling if an argument was a temporary, as expect_map()'s keys are.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  add_compile_options(-Wno-dangling-reference)
endif()
if(RPPSPEC_WERROR)
  add_compile_options(-Werror)
endif()
if(RPPSPEC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

# The part of suite/base that the build itself needs.
set(yaml_sources error files packed text tree_builder value yaml)
list(TRANSFORM yaml_sources REPLACE ".+" ${PROJECT_SOURCE_DIR}/suite/base/\\0.cpp)
add_library(yaml_reader OBJECT ${yaml_sources})
target_include_directories(yaml_reader PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(yaml_reader PUBLIC dependency::fmt dependency::yaml-cpp OpenSSL::Crypto)
add_executable(pack_yaml cmake/pack_yaml.cpp)
target_link_libraries(pack_yaml PRIVATE yaml_reader)
rppspec_embed(embedded_source cases/*.yaml fixtures/*.yaml reports/assets/*)

file(GLOB_RECURSE suite_sources CONFIGURE_DEPENDS suite/*.cpp)
list(REMOVE_ITEM suite_sources ${yaml_sources})
add_library(suite STATIC ${suite_sources} $<TARGET_OBJECTS:yaml_reader> ${embedded_source})
target_include_directories(suite PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(suite PUBLIC dependency::fmt
                      PRIVATE CURL::libcurl date::date LibXml2::LibXml2 nlohmann_json::nlohmann_json OpenSSL::Crypto
                              dependency::pugixml dependency::yaml-cpp)
set_source_files_properties(suite/base/version.cpp PROPERTIES COMPILE_DEFINITIONS RPPSPEC_VERSION="${PROJECT_VERSION}")

file(GLOB_RECURSE reports_sources CONFIGURE_DEPENDS reports/*.cpp)
add_library(reports STATIC ${reports_sources})
target_link_libraries(reports PUBLIC suite PRIVATE dependency::mustache dependency::pugixml)

file(GLOB_RECURSE registry_sources CONFIGURE_DEPENDS fixtures/registry/*.cpp)
add_library(registry STATIC ${registry_sources})
target_link_libraries(registry PUBLIC suite PRIVATE Boost::headers OpenSSL::SSL Threads::Threads ZLIB::ZLIB dependency::idn2)

# Commands register themselves, so they go straight into the program: a static library would drop them.
file(GLOB command_sources CONFIGURE_DEPENDS runner/commands/*.cpp)
file(GLOB_RECURSE runner_sources CONFIGURE_DEPENDS runner/*.cpp)
list(REMOVE_ITEM runner_sources ${command_sources})
add_library(runner STATIC ${runner_sources})
target_link_libraries(runner PUBLIC reports registry
                      PRIVATE CURL::libcurl OpenSSL::SSL ZLIB::ZLIB dependency::boost_context
                              dependency::boost_program_options dependency::brotli dependency::zstd)

# A run makes a million small allocations, and jemalloc saves a tenth of its processor time. The sanitizers bring their
# own allocator.
add_library(allocator INTERFACE)
if(NOT RPPSPEC_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_libraries(allocator INTERFACE dependency::jemalloc Threads::Threads ${CMAKE_DL_LIBS})
endif()

add_executable(rppspec ${command_sources})
target_link_libraries(rppspec PRIVATE runner allocator)

include(cmake/precompile.cmake)
include(cmake/install.cmake)
if(RPPSPEC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
