# Installed libraries come first. One that is missing is fetched at a pinned tag.
include(FetchContent)

set(install_hint
    "On Debian or Ubuntu: apt-get install nlohmann-json3-dev libboost-dev libssl-dev libcli11-dev \
librapidcheck-dev libgtest-dev")

function(fetch_dependency name repository tag)
  if(NOT EXISTS "${FETCHCONTENT_BASE_DIR}/${name}-src/.git")
    find_package(Git QUIET)
    execute_process(COMMAND "${GIT_EXECUTABLE}" ls-remote "https://github.com/${repository}" HEAD
                    RESULT_VARIABLE unreachable OUTPUT_QUIET ERROR_QUIET TIMEOUT 30)
    if(unreachable)
      message(FATAL_ERROR "${name} is not installed and cannot be fetched. ${install_hint}")
    endif()
  endif()
  FetchContent_Declare(${name} GIT_REPOSITORY "https://github.com/${repository}" GIT_TAG ${tag}
                       GIT_SUBMODULES "" UPDATE_DISCONNECTED ON)
  FetchContent_MakeAvailable(${name})
endfunction()

find_package(Threads REQUIRED)

find_package(OpenSSL QUIET COMPONENTS Crypto)
if(NOT OpenSSL_FOUND)
  message(FATAL_ERROR "OpenSSL's libcrypto is not installed. ${install_hint}")
endif()

find_path(BOOST_HEADERS boost/multiprecision/cpp_int.hpp)
add_library(multiprecision INTERFACE)
if(BOOST_HEADERS)
  target_include_directories(multiprecision SYSTEM INTERFACE "${BOOST_HEADERS}")
else()
  set(BOOST_MP_STANDALONE ON)
  fetch_dependency(boost_multiprecision boostorg/multiprecision boost-1.84.0)
  target_link_libraries(multiprecision INTERFACE Boost::multiprecision)
endif()

find_package(nlohmann_json 3.10 QUIET)
if(NOT nlohmann_json_FOUND)
  fetch_dependency(nlohmann_json nlohmann/json v3.11.3)
endif()

find_package(CLI11 2 QUIET)
if(NOT CLI11_FOUND)
  fetch_dependency(cli11 CLIUtils/CLI11 v2.4.2)
endif()

find_package(rapidcheck QUIET)
if(NOT rapidcheck_FOUND)
  # RapidCheck has no release tags.
  fetch_dependency(rapidcheck emil-e/rapidcheck ff6af6fc683159deb51c543b065eba14dfcf329b)
endif()

if(JSONASSAY_TESTS)
  find_package(GTest QUIET)
  if(NOT GTest_FOUND)
    fetch_dependency(googletest google/googletest v1.14.0)
  endif()
endif()
