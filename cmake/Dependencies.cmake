# A parent project's libraries come first, then installed ones. One that is still missing is fetched
# at a pinned tag. FETCHCONTENT_SOURCE_DIR_<NAME> names sources to build in place of either.
include(FetchContent)

# Leaves the sources in <name>_SOURCE_DIR. A fourth argument, SOURCES_ONLY, ignores their own build.
function(jsonassay_fetch name repository tag)
  string(TOUPPER ${name} upper)
  if(NOT FETCHCONTENT_SOURCE_DIR_${upper} AND NOT EXISTS "${FETCHCONTENT_BASE_DIR}/${name}-src/.git")
    find_package(Git QUIET)
    execute_process(COMMAND "${GIT_EXECUTABLE}" ls-remote "https://github.com/${repository}" HEAD
                    RESULT_VARIABLE unreachable OUTPUT_QUIET ERROR_QUIET TIMEOUT 30)
    if(unreachable)
      message(FATAL_ERROR
        "jsonassay needs ${name}. It is not installed, and git cannot fetch it from "
        "github.com/${repository}. Do one of these, then try again.\n"
        " * Install the libraries. On Debian or Ubuntu, as root:\n"
        "     apt-get install nlohmann-json3-dev libboost-dev libmbedtls-dev libfast-float-dev "
        "libutf8proc-dev libcli11-dev librapidcheck-dev libgtest-dev\n"
        " * Install git, or let it reach github.com.\n"
        " * If you only want the jsonassay command, pip install a wheel, which needs no compiler.\n"
        "See docs/install.md.")
    endif()
  endif()
  if(ARGN STREQUAL "SOURCES_ONLY")
    set(no_build SOURCE_SUBDIR no-such-folder)
  endif()
  FetchContent_Declare(${name} GIT_REPOSITORY "https://github.com/${repository}" GIT_TAG ${tag}
                       GIT_SUBMODULES "" UPDATE_DISCONNECTED ON ${no_build})
  FetchContent_MakeAvailable(${name})
  set(${name}_SOURCE_DIR "${${name}_SOURCE_DIR}" PARENT_SCOPE)
endfunction()

# Makes the target jsonassay_<name> for a library that is only headers, such as `header`.
function(jsonassay_headers name header repository tag)
  string(TOUPPER JSONASSAY_${name}_HEADERS folder)
  find_path(${folder} ${header})
  mark_as_advanced(${folder})
  if(NOT ${folder})
    jsonassay_fetch(${name} ${repository} ${tag} SOURCES_ONLY)
    set(${folder} "${${name}_SOURCE_DIR}/include")
  endif()
  add_library(jsonassay_${name} INTERFACE)
  target_include_directories(jsonassay_${name} SYSTEM INTERFACE "${${folder}}")
endfunction()

find_package(Threads REQUIRED)

# A Linux distribution builds its C++ libraries for libstdc++, and they do not link with libc++.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(_LIBCPP_VERSION version JSONASSAY_FOREIGN_STDLIB)
endif()

jsonassay_headers(fast_float fast_float/fast_float.h fastfloat/fast_float v8.1.0)
jsonassay_headers(multiprecision boost/multiprecision/cpp_int.hpp boostorg/multiprecision boost-1.84.0)
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # Boost 1.74 would use std::unary_function, which libc++ has removed.
  target_compile_definitions(jsonassay_multiprecision INTERFACE BOOST_NO_CXX98_FUNCTION_BASE=)
endif()
if(NOT JSONASSAY_MULTIPRECISION_HEADERS)
  # Apart from the rest of Boost, it still needs Boost.Config.
  jsonassay_headers(boost_config boost/config.hpp boostorg/config boost-1.84.0)
  target_link_libraries(jsonassay_multiprecision INTERFACE jsonassay_boost_config)
  target_compile_definitions(jsonassay_multiprecision INTERFACE BOOST_MP_STANDALONE)
endif()

# SHA-2 is Mbed TLS's, from a static library: the linker then takes those few functions alone.
find_path(JSONASSAY_MBEDTLS_HEADERS mbedtls/sha512.h)
find_library(JSONASSAY_MBEDTLS_ARCHIVE libmbedcrypto.a)
mark_as_advanced(JSONASSAY_MBEDTLS_HEADERS JSONASSAY_MBEDTLS_ARCHIVE)
if(JSONASSAY_MBEDTLS_HEADERS AND JSONASSAY_MBEDTLS_ARCHIVE AND NOT FETCHCONTENT_SOURCE_DIR_MBEDTLS)
  add_library(jsonassay_sha2 STATIC IMPORTED)
  set_target_properties(jsonassay_sha2 PROPERTIES IMPORTED_LOCATION "${JSONASSAY_MBEDTLS_ARCHIVE}")
  target_include_directories(jsonassay_sha2 INTERFACE "${JSONASSAY_MBEDTLS_HEADERS}")
else()
  jsonassay_fetch(mbedtls Mbed-TLS/mbedtls v3.6.3 SOURCES_ONLY)
  enable_language(C)
  set(sources sha256.c sha512.c platform_util.c)
  list(TRANSFORM sources PREPEND "${mbedtls_SOURCE_DIR}/library/")
  add_library(jsonassay_sha2 STATIC ${sources})
  target_include_directories(jsonassay_sha2 SYSTEM PUBLIC "${mbedtls_SOURCE_DIR}/include")
endif()

# Unicode's normal forms are utf8proc's, also linked statically.
find_path(JSONASSAY_UTF8PROC_HEADERS utf8proc.h)
find_library(JSONASSAY_UTF8PROC_ARCHIVE libutf8proc.a)
mark_as_advanced(JSONASSAY_UTF8PROC_HEADERS JSONASSAY_UTF8PROC_ARCHIVE)
if(JSONASSAY_UTF8PROC_HEADERS AND JSONASSAY_UTF8PROC_ARCHIVE AND NOT FETCHCONTENT_SOURCE_DIR_UTF8PROC)
  add_library(jsonassay_utf8proc STATIC IMPORTED)
  set_target_properties(jsonassay_utf8proc PROPERTIES IMPORTED_LOCATION "${JSONASSAY_UTF8PROC_ARCHIVE}")
  target_include_directories(jsonassay_utf8proc INTERFACE "${JSONASSAY_UTF8PROC_HEADERS}")
else()
  jsonassay_fetch(utf8proc JuliaStrings/utf8proc v2.10.0 SOURCES_ONLY)
  enable_language(C)
  add_library(jsonassay_utf8proc STATIC "${utf8proc_SOURCE_DIR}/utf8proc.c")
  target_include_directories(jsonassay_utf8proc SYSTEM PUBLIC "${utf8proc_SOURCE_DIR}")
endif()

if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3.10 QUIET)
endif()
if(NOT TARGET nlohmann_json::nlohmann_json)
  jsonassay_fetch(nlohmann_json nlohmann/json v3.11.3)
endif()

if(NOT TARGET rapidcheck AND NOT FETCHCONTENT_SOURCE_DIR_RAPIDCHECK
   AND (rapidcheck_DIR OR NOT JSONASSAY_FOREIGN_STDLIB))
  find_package(rapidcheck QUIET)
endif()
if(NOT TARGET rapidcheck)
  # RapidCheck has no release tags.
  jsonassay_fetch(rapidcheck emil-e/rapidcheck ff6af6fc683159deb51c543b065eba14dfcf329b SOURCES_ONLY)
  file(GLOB_RECURSE sources "${rapidcheck_SOURCE_DIR}/src/*.cpp")
  add_library(jsonassay_rapidcheck STATIC ${sources})
  target_include_directories(jsonassay_rapidcheck SYSTEM PUBLIC "${rapidcheck_SOURCE_DIR}/include")
  set_target_properties(jsonassay_rapidcheck PROPERTIES CXX_STANDARD 17)
  set(rapidcheck_target jsonassay_rapidcheck)
else()
  set(rapidcheck_target rapidcheck)
endif()

if(PROJECT_IS_TOP_LEVEL)
  jsonassay_headers(cli11 CLI/CLI.hpp CLIUtils/CLI11 v2.4.2)
endif()

if(JSONASSAY_TESTS AND NOT TARGET GTest::gtest)
  if(NOT FETCHCONTENT_SOURCE_DIR_GOOGLETEST AND (GTest_DIR OR NOT JSONASSAY_FOREIGN_STDLIB))
    find_package(GTest QUIET)
  endif()
  if(NOT GTest_FOUND)
    set(INSTALL_GTEST OFF)
    set(BUILD_GMOCK OFF)
    jsonassay_fetch(googletest google/googletest v1.14.0)
  endif()
endif()
