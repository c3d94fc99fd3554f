// The files of vectors/ (docs/vectors.md), which the build puts inside the library.
#pragma once

#include <span>

#include "library/grader.hpp"

namespace jsonassay::api {

struct EmbeddedFile {
  const char* path;  // under vectors/
  const char* begin;
  const char* end;
};

// In the order of their paths. cmake/EmbedVectors.cmake defines it.
std::span<const EmbeddedFile> embedded_files();

// It does not touch the judge, so it is safe before main. A large vector is listed unread, and may
// turn out not to apply. An unknown format has none.
std::vector<std::string> vector_ids(std::string_view format, Op op);
// Nothing if the vector does not apply.
std::optional<Vector> find_vector(const Grader& grader, std::string_view id);
// Those whose input is at most 4 KiB.
std::vector<Vector> small_vectors(const Grader& grader);

struct Clause {
  std::string section;
  std::string rule;
};

std::optional<Clause> find_clause(std::string_view format, std::string_view id);

}  // namespace jsonassay::api
