# The C++ library of docs/cpp.md: jsonassay::jsonassay, jsonassay::gtest and jsonassay::fuzz.
include("${PROJECT_SOURCE_DIR}/cmake/EmbedVectors.cmake")

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(jsonassay_library STATIC ${sources})
jsonassay_embed_vectors(jsonassay_library)
target_compile_definitions(jsonassay_library PRIVATE JSONASSAY_BUILDING_LIBRARY)
target_compile_features(jsonassay_library INTERFACE cxx_std_17)
target_include_directories(jsonassay_library PUBLIC ../include)
target_link_libraries(jsonassay_library PRIVATE jsonassay_tool)
add_library(jsonassay::jsonassay ALIAS jsonassay_library)

foreach(name gtest fuzz)
  add_library(jsonassay_${name} INTERFACE)
  target_link_libraries(jsonassay_${name} INTERFACE jsonassay_library)
  add_library(jsonassay::${name} ALIAS jsonassay_${name})
endforeach()

include("${PROJECT_SOURCE_DIR}/cmake/LinkGoogleTest.cmake")
jsonassay_link_googletest(jsonassay_gtest)

if(PROJECT_IS_TOP_LEVEL)
  add_executable(judge-benchmark EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/scripts/benchmarks/judge.cpp")
  target_link_libraries(judge-benchmark PRIVATE jsonassay_library nlohmann_json::nlohmann_json)
endif()

if(JSONASSAY_INSTALL)
  include("${PROJECT_SOURCE_DIR}/cmake/Package.cmake")
endif()
