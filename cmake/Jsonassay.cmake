# Adds a conformance test to a C or C++ project (docs/ci.md):
#
#   jsonassay_add_test(NAME <test> FORMAT <format> COMMAND <target or program> [<argument>...]
#                      [OP <op>] [PROFILE <profile>] [BASELINE <file>] [STREAM] [STDIN] [STRICT]
#                      [OPTIONS <option of `jsonassay run`>...])
#
# With BASELINE it also adds the target <test>-update-baseline. JSONASSAY_EXECUTABLE chooses the
# jsonassay to run; by default it is the one on PATH, or else the one in this checkout.

include_guard(GLOBAL)

find_program(JSONASSAY_EXECUTABLE jsonassay
             PATHS "${CMAKE_CURRENT_LIST_DIR}/../scripts"
                   "${CMAKE_CURRENT_LIST_DIR}/../../../../../bin" # of the environment that holds it
             DOC "The jsonassay command")

function(jsonassay_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "STREAM;STDIN;STRICT" "NAME;FORMAT;OP;PROFILE;BASELINE"
                        "COMMAND;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "jsonassay_add_test does not know: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  foreach(required NAME FORMAT COMMAND)
    if(NOT DEFINED arg_${required})
      message(FATAL_ERROR "jsonassay_add_test needs ${required}.")
    endif()
  endforeach()
  if(NOT JSONASSAY_EXECUTABLE)
    message(FATAL_ERROR "jsonassay was not found. Install it, or set JSONASSAY_EXECUTABLE.")
  endif()

  set(options ${arg_OPTIONS})
  foreach(flag STREAM STDIN STRICT)
    string(TOLOWER ${flag} name)
    if(arg_${flag})
      list(APPEND options --${name})
    endif()
  endforeach()
  if(DEFINED arg_BASELINE)
    get_filename_component(arg_BASELINE "${arg_BASELINE}" ABSOLUTE)
  endif()
  foreach(valued OP PROFILE BASELINE)
    string(TOLOWER ${valued} name)
    if(DEFINED arg_${valued})
      list(APPEND options --${name} "${arg_${valued}}")
    endif()
  endforeach()

  list(POP_FRONT arg_COMMAND program)
  if(TARGET "${program}")
    set(program "$<TARGET_FILE:${program}>")
  endif()
  set(run "${JSONASSAY_EXECUTABLE}" run "${arg_FORMAT}" ${options})
  add_test(NAME "${arg_NAME}" COMMAND ${run} -- "${program}" ${arg_COMMAND})
  set_tests_properties("${arg_NAME}" PROPERTIES LABELS jsonassay)
  if(DEFINED arg_BASELINE)
    add_custom_target("${arg_NAME}-update-baseline"
                      COMMAND ${run} --update-baseline -- "${program}" ${arg_COMMAND}
                      VERBATIM USES_TERMINAL)
  endif()
endfunction()
