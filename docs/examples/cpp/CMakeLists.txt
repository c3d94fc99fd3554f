# Tests and fuzzes nlohmann_json with jsonassay as a library. See docs/cpp.md.
#
#   cmake -B build -DCMAKE_PREFIX_PATH=/where/jsonassay/is/installed
#   cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.24)
project(example CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(jsonassay CONFIG REQUIRED)
find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(subject round_trip.cpp)
target_link_libraries(subject PRIVATE nlohmann_json::nlohmann_json)

enable_testing()
add_executable(conformance conformance.cpp)
target_link_libraries(conformance PRIVATE subject jsonassay::gtest)
add_test(NAME conformance COMMAND conformance --gtest_brief=1)

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  target_compile_options(subject PRIVATE -fsanitize=fuzzer-no-link)
  target_link_options(subject INTERFACE -fsanitize=fuzzer-no-link)
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE subject jsonassay::fuzz)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzzer COMMAND fuzzer -runs=20000 -seed=1)
endif()
