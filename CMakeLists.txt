cmake_minimum_required(VERSION 3.24)

# pyproject.toml holds the one version number.
file(STRINGS pyproject.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version_line}")
# With VERSION, project() would give our version to a parent project that has none.
project(jsonassay LANGUAGES CXX)
set(PROJECT_VERSION ${version})

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  set(standalone ON)
else()
  set(standalone OFF)
endif()
option(JSONASSAY_TESTS "Build the reference's tests" ${standalone})
option(JSONASSAY_INSTALL "Install the C++ package" ${standalone})
option(JSONASSAY_SANITIZE "Build with ASan and UBSan" OFF)
option(JSONASSAY_COVERAGE "Count the lines and branches that reference/formats runs" OFF)
option(JSONASSAY_FUZZERS "Build the libFuzzer target; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
# None of these is a cache variable, so a parent project does not see them.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS ON) # Boost takes __int128 only in the GNU dialect
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_UNITY_BUILD OFF)
set(BUILD_SHARED_LIBS OFF)

include(cmake/Dependencies.cmake)
if(JSONASSAY_TESTS)
  enable_testing()
endif()
add_subdirectory(reference)

if(SKBUILD AND PROJECT_IS_TOP_LEVEL)
  install(TARGETS jsonassay-reference DESTINATION jsonassay/bin)
  install(FILES cmake/Jsonassay.cmake DESTINATION jsonassay/cmake)
  install(DIRECTORY vectors/ DESTINATION jsonassay/vectors)
  install(DIRECTORY runners/adapters/ DESTINATION jsonassay/adapter_sources
          USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
  if(JSONASSAY_NOTICES) # the licences of what scripts/wheel links in
    install(DIRECTORY "${JSONASSAY_NOTICES}/" DESTINATION "${SKBUILD_METADATA_DIR}/licenses")
  endif()
endif()
