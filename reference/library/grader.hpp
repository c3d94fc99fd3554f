// The reference's judge for one format and one set of options, in the library's types.
#pragma once

#include <functional>
#include <memory>

#include "jsonassay/jsonassay.hpp"

namespace jsonassay {
enum class Op : char;
struct Ladder;
struct Setup;
}  // namespace jsonassay

namespace jsonassay::api {

// What an implementation did with an input.
struct Reply {
  // The letters are those of the judge's Status.
  enum class Ending : char {
    returned = 'a',
    crashed = 'c',
    timed_out = 't',
    wrote_too_much = 'o',
    used_too_much_memory = 'm',
  };

  std::optional<std::string> output;
  Ending ending = Ending::returned;
  std::string note;  // what went wrong, unless it returned

  [[nodiscard]] bool is_rejection() const { return !output && ending == Ending::returned; }
};

using Caller = std::function<Reply(std::string_view)>;

struct LabelledBytes {
  std::size_t offset;
  std::string_view bytes;
  std::string label;
};

class Grader {
 public:
  // Each is made once, and kept.
  static const Grader& of(std::string_view format, const Options& options);

  [[nodiscard]] Grade judge(std::string_view input, std::optional<std::string_view> output) const;
  // After a time-out it may call again, to see whether the right output would have been huge.
  [[nodiscard]] Grade judge(std::string_view input, const Reply& reply, const Caller& caller) const;
  // The input to run for a vector, or nothing where it does not apply.
  [[nodiscard]] std::optional<std::string> prepare(std::string_view input, bool for_json) const;
  // Whether any bytes from a fuzzer or a shrinker are fair to give an implementation.
  [[nodiscard]] bool may_be_given(std::string_view input) const;

  [[nodiscard]] std::optional<std::string> probe() const;
  [[nodiscard]] std::string read_probe(const Reply& reply) const;

  // A document on a ladder of limits; empty if the format cannot hold it.
  [[nodiscard]] std::string rung(const Ladder& ladder, std::size_t shape, std::size_t height) const;
  // The input's amount of each measure; empty if it says nothing about limits.
  [[nodiscard]] std::vector<std::size_t> measure(std::string_view input) const;

  [[nodiscard]] jsonassay::Op inner_op() const;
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
