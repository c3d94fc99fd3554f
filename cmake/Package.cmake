# What `cmake --install` writes for find_package(jsonassay CONFIG). The package brings the static
# libraries that it was built with, so a project that uses it installs none of them.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(archive_folder "${CMAKE_INSTALL_LIBDIR}/jsonassay")
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/jsonassay")

# Adds what `target` links to the list `libraries`, each before those that it needs.
function(jsonassay_list_libraries target)
  get_target_property(needed ${target} INTERFACE_LINK_LIBRARIES)
  list(TRANSFORM needed REPLACE "^\\$<LINK_ONLY:(.*)>$" "\\1")
  foreach(other IN LISTS needed)
    if(TARGET ${other} AND NOT other IN_LIST libraries)
      jsonassay_list_libraries(${other})
    endif()
  endforeach()
  set(libraries ${target} ${libraries} PARENT_SCOPE)
endfunction()

set(libraries "")
jsonassay_list_libraries(jsonassay_library)
set(archives "")
foreach(target IN LISTS libraries)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "STATIC_LIBRARY")
    install(FILES "$<TARGET_FILE:${target}>" DESTINATION "${archive_folder}")
    string(APPEND archives "\n      \"\${_jsonassay_archives}/$<TARGET_FILE_NAME:${target}>\"")
  elseif(NOT type STREQUAL "INTERFACE_LIBRARY")
    string(APPEND archives "\n      \"$<TARGET_FILE:${target}>\"") # the system's shared library
  endif()
endforeach()

configure_package_config_file(
  "${CMAKE_CURRENT_LIST_DIR}/jsonassayConfig.cmake.in" unresolvedConfig.cmake
  INSTALL_DESTINATION "${config_folder}" PATH_VARS archive_folder CMAKE_INSTALL_INCLUDEDIR
  CMAKE_INSTALL_DATADIR NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
file(GENERATE OUTPUT "package$<CONFIG>/jsonassayConfig.cmake"
     INPUT "${CMAKE_CURRENT_BINARY_DIR}/unresolvedConfig.cmake")
write_basic_package_version_file(jsonassayConfigVersion.cmake COMPATIBILITY SameMajorVersion)

install(FILES "${CMAKE_CURRENT_BINARY_DIR}/package$<CONFIG>/jsonassayConfig.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/jsonassayConfigVersion.cmake"
              "${CMAKE_CURRENT_LIST_DIR}/LinkGoogleTest.cmake"
        DESTINATION "${config_folder}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/reference/include/" TYPE INCLUDE)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/vectors" DESTINATION "${CMAKE_INSTALL_DATADIR}/jsonassay")
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATADIR}/jsonassay")
