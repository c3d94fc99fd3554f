// RapidCheck generators of whole cases, and the numbered cases of a fuzzing run.
#pragma once

#include <rapidcheck.h>

#include "generate/dialect.hpp"

namespace jsonassay {

class CaseSource {
 public:
  // It keeps references to the dialect and the options.
  CaseSource(const Dialect& dialect, const Options& options, bool via_cbor)
      : dialect_(dialect), options_(options), via_cbor_(via_cbor) {}

  // Legal spellings of values, open points and near misses.
  [[nodiscard]] rc::Gen<std::string> documents() const;
  // The inputs of encode cases: typed JSON, or DAG-CBOR.
  [[nodiscard]] rc::Gen<std::string> values() const;

  // Each depends on its two arguments alone.
  [[nodiscard]] std::string document(std::uint64_t seed, std::uint64_t number) const;
  [[nodiscard]] std::string value(std::uint64_t seed, std::uint64_t number) const;

 private:
  // `meaning` chooses the value, and `form` how it is written.
  [[nodiscard]] std::string make_document(const rc::Random& meaning, const rc::Random& form) const;
  [[nodiscard]] std::string make_value(const rc::Random& meaning, const rc::Random& form) const;
  [[nodiscard]] rc::Random meaning_of(std::uint64_t seed, std::uint64_t number) const;

  const Dialect& dialect_;
  const Options& options_;
  bool via_cbor_;
};

}  // namespace jsonassay
