# Puts the files of vectors/ inside a target, so that a test program needs no path to them. The
# assembler copies them in: as C++ arrays they would take minutes to compile.
function(jsonassay_embed_vectors target)
  set(root "${PROJECT_SOURCE_DIR}/vectors")
  file(GLOB paths CONFIGURE_DEPENDS RELATIVE "${root}" "${root}/*/*.json" "${root}/dictionaries/*")
  set(blobs "")
  set(rows "")
  set(number 0)
  foreach(path IN LISTS paths)
    math(EXPR number "${number} + 1")
    string(APPEND blobs "EMBED(jsonassay_file_${number}, \"${root}/${path}\")\n")
    string(APPEND rows "    {\"${path}\", jsonassay_file_${number}, jsonassay_file_${number}_end},\n")
  endforeach()

  set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded_vectors.cpp")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
#include "library/corpus.hpp"

#ifdef __APPLE__
#define SECTION "__TEXT,__const"
#else
#define SECTION ".rodata"
#endif
#define EMBED(name, path)                                                           \
  asm(".pushsection " SECTION "\n" #name ":\n.incbin \"" path "\"\n" #name "_end:\n" \
      ".popsection");                                                               \
  extern const char name[] asm(#name), name##_end[] asm(#name "_end");

#pragma GCC visibility push(hidden)
@blobs@
#pragma GCC visibility pop

static constexpr jsonassay::api::EmbeddedFile files[] = {
@rows@};

std::span<const jsonassay::api::EmbeddedFile> jsonassay::api::embedded_files() { return files; }
]])
  list(TRANSFORM paths PREPEND "${root}/")
  set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${paths}"
                                                     COMPILE_OPTIONS -fno-lto)
  target_sources(${target} PRIVATE "${source}")
endfunction()
