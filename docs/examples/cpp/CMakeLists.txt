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

enable_testing()
add_executable(conformance conformance.cpp round_trip.cpp)
target_link_libraries(conformance PRIVATE jsonassay::gtest nlohmann_json::nlohmann_json)
add_test(NAME conformance COMMAND conformance --gtest_brief=1)

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_executable(fuzzer fuzzer.cpp round_trip.cpp)
  target_link_libraries(fuzzer PRIVATE jsonassay::fuzz nlohmann_json::nlohmann_json)
  target_compile_options(fuzzer PRIVATE -fsanitize=fuzzer,address)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer,address)
  add_test(NAME fuzzer COMMAND fuzzer -runs=5000 -seed=1)
endif()
