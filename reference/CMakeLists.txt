if(PROJECT_IS_TOP_LEVEL)
  add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)
else()
  # Whatever a parent project's flags say, they must neither stop our build nor change a grade.
  add_compile_options(-w -fexceptions -frtti -fno-fast-math)
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    add_compile_options(-fno-sanitize=fuzzer,fuzzer-no-link) # only the parent's code guides a fuzzer
  endif()
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-restrict) # GCC 12 warns inside std::string (GCC bug 105329)
endif()
if(JSONASSAY_SANITIZE OR JSONASSAY_FUZZERS)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(JSONASSAY_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# One library for each folder, so that the linker keeps their dependencies pointing one way.
function(add_layer folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main.cpp$")
  add_library(jsonassay_${folder} STATIC ${sources})
  target_include_directories(jsonassay_${folder} PUBLIC .)
  target_link_libraries(jsonassay_${folder} PUBLIC ${ARGN})
endfunction()

add_layer(core jsonassay_multiprecision jsonassay_fast_float jsonassay_sha2 jsonassay_utf8proc
          Threads::Threads)
add_layer(formats jsonassay_core)
add_layer(judge jsonassay_formats)
add_layer(generate jsonassay_formats ${rapidcheck_target})
add_layer(tool jsonassay_judge jsonassay_generate nlohmann_json::nlohmann_json)
target_compile_definitions(jsonassay_tool PRIVATE JSONASSAY_VERSION="${PROJECT_VERSION}")
# A project that links us may be testing its own nlohmann_json. Under one name, the linker would keep
# one copy of each function for both of us.
target_compile_definitions(jsonassay_tool PUBLIC nlohmann=jsonassay_nlohmann)

if(JSONASSAY_COVERAGE)
  target_compile_options(jsonassay_formats PRIVATE -O0 --coverage -fprofile-update=single)
  target_link_options(jsonassay_formats PUBLIC --coverage)
endif()

if(PROJECT_IS_TOP_LEVEL)
  add_executable(jsonassay-reference tool/main.cpp)
  target_link_libraries(jsonassay-reference PRIVATE jsonassay_tool jsonassay_cli11)
  set_target_properties(jsonassay-reference PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()

add_subdirectory(library)

if(JSONASSAY_TESTS OR JSONASSAY_FUZZERS)
  add_subdirectory(tests)
endif()
