// The reference's judge for one format and one set of options, in the library's types.
#pragma once

#include <functional>
#include <memory>

#include "jsonassay/jsonassay.hpp"

namespace jsonassay {
struct Setup;
}

namespace jsonassay::api {

// What an implementation did with an input.
struct Reply {
  enum class Ending : std::uint8_t { returned, crashed, timed_out };

  std::optional<std::string> output;
  Ending ending = Ending::returned;
  std::string note;  // how it crashed
};

struct LabelledBytes {
  std::size_t offset;
  std::string_view bytes;
  std::string label;
};

class Grader {
 public:
  // Each is made once, and kept.
  static const Grader& of(std::string_view format, const Options& options);

  [[nodiscard]] Grade judge(std::string_view input, std::optional<std::string_view> output,
                            Reply::Ending ending = Reply::Ending::returned) const;
  // The input to run for a vector, or nothing where it does not apply.
  [[nodiscard]] std::optional<std::string> prepare(std::string_view input, bool for_json) const;
  // Whether any bytes from a fuzzer or a shrinker are fair to give an implementation.
  [[nodiscard]] bool may_be_given(std::string_view input) const;

  [[nodiscard]] std::optional<std::string> probe() const;
  [[nodiscard]] std::string read_probe(const Reply& reply) const;

  [[nodiscard]] bool is_binary() const;
  [[nodiscard]] std::vector<LabelledBytes> tokens(std::string_view document) const;

  std::string format;
  Options options;
  std::shared_ptr<const Setup> setup;
};

// No document nests deeper than this.
std::size_t depth_bound(std::string_view document, bool is_cbor);

// The reference recurses, and its caller's stack may be small. Exceptions pass through.
void with_stack_for(std::size_t depth, const std::function<void()>& work);

}  // namespace jsonassay::api
