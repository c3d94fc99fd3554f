// How one format is graded under one profile. docs/grading.md and docs/formats/ give the reasons.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <vector>

#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/options.hpp"
#include "formats/tokens.hpp"
#include "judge/grade.hpp"
#include "judge/spelling.hpp"

namespace jsonassay {

// What a reader is to do with an input. Of the points that an input touches, the latest decides.
enum class Stance : std::uint8_t {
  must_accept,
  should_accept,
  free,
  free_but_refused,  // free, and the reference's own choice is to reject
  should_reject,
  must_reject,
  unscored,  // any verdict and any value will do
};

struct Ruling {
  const Reason* reason;
  std::string_view clause;
  Stance stance;
  std::string_view output_clause;    // the clause that an output breaks with this; empty if it may
  bool cannot_be_rewritten = false;  // so a round trip must reject it, whatever the stance
  std::string_view basis;  // if not the usual: the spec for a must, and our advice for a should
};

inline constexpr std::string_view may_be_written;

// A reason that no output may have.
Ruling fault(const Reason& reason, std::string_view clause, Stance stance = Stance::should_reject,
             std::string_view output_clause = "output-valid");
// A fault that a round trip cannot accept without writing invalid output or losing data.
Ruling unwritable(const Reason& reason, std::string_view clause, Stance stance,
                  std::string_view output_clause);
// A reason that an output may have.
Ruling point(const Reason& reason, std::string_view clause, Stance stance = Stance::free);

// A fault that must be rejected, though the spec has no such must: accepting it invents data.
Ruling meaningless(const Reason& reason, std::string_view clause);
// The same row, where the "should" is the spec's own.
Ruling stated(Ruling row);

// How one value came back. For `noted`, the cause is the choice that was taken.
struct Match {
  Result result = Result::pass;
  std::string_view clause;
  std::string_view cause;
  std::string_view basis;  // if not the usual: data for a failure, and our advice for a warning
};

struct Comparison;

struct Codec {
  std::function<Value(std::string_view, const Options&, Notes&)> read;
  std::function<std::string(const Value&, const Options&)> write;
};

struct Rulings {
  Codec codec;
  Options options;
  Syntax syntax = Syntax::text;
  std::vector<Ruling> table;

  // Each adds the points that it finds to the notes.
  std::function<void(const SpelledNumber&, std::size_t offset, Notes&)> survey_number;
  std::function<void(const Link&, std::size_t offset, Notes&)> survey_link;
  std::function<void(const Value&, Notes&)> survey_encode_input;
  std::function<void(std::string_view, Notes&)> survey_output_text;

  std::function<Match(const SpelledNumber& given, const Value& got)> compare_number;
  // In place of compare_values, for a format that allows more than it does.
  Comparison (*compare)(const Rulings&, const Value& given, const Value& got) = nullptr;
  NameOrder name_order = nullptr;  // the order that an output must have
  std::string_view determinism_clause;
  // The format fixes these measures, so a limit on one is an excuse only if it is declared.
  std::vector<std::string_view> unlimited;
  bool may_copy_invalid_utf8 = false;  // from the input to the output, for one warning
  // Respells what a lenient reader could put right with no loss.
  std::function<std::string(std::string_view)> mend_input;

  // What `encode` may be given. Links go with survey_link.
  std::vector<NumberKind> number_kinds;
  bool has_bytes = false;
  // Rewrites a vector of plain JSON so that it tests the same thing here.
  std::function<std::string(std::string_view)> adapt_json;
  bool decimals_known = false;  // whether options.decimals is the implementation's encoding

  [[nodiscard]] const Ruling& on(const Reason& reason) const;
  // Adds rows, each in place of any with the same reason.
  void amend(std::initializer_list<Ruling> rows);
};

struct Profile {
  std::string_view name;
  std::string_view description;
  bool is_earlier_version = false;  // of a canonical format, so `identify` tries it too
};

struct Format {
  std::string_view name;
  std::string_view title;
  std::function<Rulings(std::string_view profile)> rulings;
  std::vector<Profile> profiles;
  bool has_cbor_bridge = false;
  std::string_view roundtrip_caveat;
};

}  // namespace jsonassay
