# Links a target to the project's own GoogleTest, or else to an installed one. A project may bring in
# GoogleTest after jsonassay, and two copies do not mix, so the choice waits for the end of a folder.
cmake_policy(PUSH)
cmake_policy(VERSION 3.19...3.24)

function(_jsonassay_link_googletest_now target)
  if(NOT TARGET GTest::gtest_main)
    find_package(GTest QUIET)
  endif()
  # With none, the compiler names <gtest/gtest.h>, and a project that does not use it is unharmed.
  if(TARGET GTest::gtest_main)
    target_link_libraries(${target} INTERFACE GTest::gtest_main GTest::gtest)
  endif()
endfunction()

function(jsonassay_link_googletest target)
  # An imported target is visible only in its own folder and below.
  get_target_property(is_imported ${target} IMPORTED)
  set(folder "${CMAKE_SOURCE_DIR}")
  if(is_imported)
    set(folder "${CMAKE_CURRENT_SOURCE_DIR}")
  endif()
  cmake_language(EVAL CODE "
    cmake_language(DEFER DIRECTORY [[${folder}]] CALL _jsonassay_link_googletest_now ${target})")
endfunction()

cmake_policy(POP)
