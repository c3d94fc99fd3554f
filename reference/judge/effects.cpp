#include "judge/effects.hpp"

#include <algorithm>
#include <array>

#include "core/binary_float.hpp"
#include "core/unicode.hpp"
#include "judge/comparison.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

Effect changes(std::string_view id, std::string_view title, std::string_view kind = "changes") {
  return {std::string(id), std::string(kind), std::string(title)};
}

bool is_subsequence(std::string_view part, std::string_view whole) {
  for (const char byte : whole) {
    if (part.starts_with(byte)) part.remove_prefix(1);
  }
  return part.empty();
}

Effect text_effect(std::string_view given, std::string_view got, std::string_view leaning) {
  const auto more = [&](std::string_view mark) {
    return got.find(mark) != std::string_view::npos && given.find(mark) == std::string_view::npos;
  };
  const bool is_start = got.size() < given.size() && given.starts_with(got);
  std::string_view lost = given.substr(std::min(got.size(), given.size()));
  if (is_start) take_code_point(lost);
  if (is_start && (!lost.empty() || leaning == "cuts"))
    return changes("cuts", "cuts {where} at {}", "shortens");
  if (is_start && leaning != "drops") return changes(vague_loss, "loses {}{in}", "shortens");
  if (is_subsequence(got, given)) return changes("drops", "drops {}{in}", "shortens");
  if (more("\xEF\xBF\xBD")) return changes("replaces", "replaces {}{in} with U+FFFD", "replaces");
  if (more("?")) return changes("masks", "replaces {}{in} with a question mark", "replaces");
  return changes(is_subsequence(given, got) ? "adds" : "changes", "changes {}{in}");
}

bool is_64_bit_end(const Number& number) {
  constexpr std::array ends = {"9223372036854775807", "9223372036854775808",
                               "18446744073709551615"};
  return number.exponent == 0 && std::ranges::count(ends, number.digits) != 0;
}

Effect number_effect(const Number& given, const Number& got) {
  if (!given.is_finite() || !got.is_finite()) return changes("changes", "changes {}");
  if (got.is_zero() && !given.is_zero()) return changes("zeroes", "turns {} into zero");
  if (given.negative != got.negative) return changes("sign", "changes the sign of {}");
  if (same_value(given, got)) return changes("retypes", "changes the kind of {}", "retypes");
  if (is_64_bit_end(got)) return changes("clamps", "clamps {} to 64 bits");
  if (within_one_in_a_million(given, got))
    return changes("rounds", "loses precision in {}", "rounds");
  return changes("changes", "changes the value of {}");
}

std::string_view kind_of(const Value& value) {
  if (value.is<Null>()) return "null";
  if (value.is<Text>()) return "strings";
  if (value.is<Numeral>()) return "numbers";
  if (value.is<List>()) return "arrays";
  return value.is<Map>() ? "objects" : "another kind";
}

// Follows the first difference down to the value that holds it.
class Tracker {
 public:
  Tracker(const Rulings& rulings, std::string_view leaning)
      : rulings_(rulings), leaning_(leaning) {}

  [[nodiscard]] Effect track(const Value& given, const Value& got, std::size_t depth = 0) const {
    constexpr std::size_t deepest = 32;  // each level compares all that is below it again
    if (depth > deepest) return changes("changes", "changes {}");
    if (given.is<List>() && got.is<List>())
      return in_lists(*given.as<List>(), *got.as<List>(), depth);
    if (given.is<Map>() && got.is<Map>()) return in_maps(*given.as<Map>(), *got.as<Map>(), depth);
    Effect effect = changes("changes", "changes {}");
    if (given.is<Text>() && got.is<Text>()) {
      effect = text_effect(*given.as<Text>(), *got.as<Text>(), leaning_);
    } else if (given.is<Numeral>() && got.is<Numeral>()) {
      effect = number_effect(given.as<Numeral>()->number(), got.as<Numeral>()->number());
    } else if (given.content.index() != got.content.index()) {
      const std::string kind(kind_of(got));
      effect = changes("becomes " + kind, "turns {} into " + kind, "retypes");
    }
    return effect;
  }

 private:
  [[nodiscard]] bool differ(const Value& given, const Value& got) const {
    return compare_values(rulings_, given, got).worst.result >= Result::warn;
  }

  [[nodiscard]] Effect in_lists(const List& given, const List& got, std::size_t depth) const {
    if (got.size() < given.size())
      return changes("omits elements", "loses elements, given {}", "omits");
    if (got.size() > given.size()) return changes("adds items", "adds elements, given {}");
    for (std::size_t i = 0; i < given.size(); ++i) {
      if (differ(given[i], got[i])) return track(given[i], got[i], depth + 1);
    }
    return changes("changes", "changes {}");
  }

  static const Member* first_without_namesake(const Map& map, const Map& other) {
    const std::vector<const Member*> sorted = sorted_members(other, by_code_points);
    const auto found = std::ranges::find_if(map, [&](const Member& member) {
      return !std::ranges::binary_search(sorted, std::string_view(member.name), by_code_points,
                                         [](const Member* m) { return std::string_view(m->name); });
    });
    return found == map.end() ? nullptr : &*found;
  }

  [[nodiscard]] Effect in_maps(const Map& given, const Map& got, std::size_t depth) const {
    const Member* lost = first_without_namesake(given, got);
    const Member* gained = first_without_namesake(got, given);
    if (lost != nullptr && gained != nullptr) {
      Effect effect = text_effect(lost->name, gained->name, leaning_);
      effect.in_name = true;
      return effect;
    }
    if (lost != nullptr) return changes("omits members", "loses members, given {}", "omits");
    if (gained != nullptr) return changes("adds items", "adds members, given {}");
    if (find_duplicate(given) != nullptr || given.size() != got.size()) {
      return changes("duplicates", "keeps the wrong values, given {}");
    }
    const std::vector<const Member*> left = sorted_members(given, by_code_points);
    const std::vector<const Member*> right = sorted_members(got, by_code_points);
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (differ(left[i]->value, right[i]->value)) {
        return track(left[i]->value, right[i]->value, depth + 1);
      }
    }
    return changes("changes", "changes {}");
  }

  const Rulings& rulings_;
  std::string_view leaning_;
};

Effect output_effect(const Reason& fault) {
  const std::string code(fault.code);
  if (&fault == &reason::unsorted_names) return {code, "missorts", "sorts names wrongly{given}"};
  if (&fault == &reason::whitespace) return {code, "spaces", "writes whitespace"};
  if (code.starts_with("misspelled-"))
    return {code, "misspells", "writes {} in a form that is not the canonical one"};
  if (&fault == &reason::non_finite_literal)
    return {code, "garbles", "writes NaN or Infinity for {}"};
  if (&fault == &reason::invalid_utf8) return {code, "garbles", "writes invalid UTF-8 for {}"};
  return {code, "garbles", "writes invalid output for {}"};
}

}  // namespace

Effect find_effect(const Setup& setup, Op op, const Reading& input, const Outcome& outcome,
                   std::string_view leaning) {
  switch (outcome.status) {
    case Status::accepted: break;
    case Status::rejected: return {"rejects", "rejects", "rejects {}"};
    case Status::crashed: return {"crashes", "crashes-on", "crashes on {}"};
    case Status::timed_out: return {"hangs", "hangs-on", "hangs on {}"};
    case Status::wrote_too_much: return {"floods", "hangs-on", "writes without end on {}"};
    case Status::used_too_much_memory: return {"memory", "hangs-on", "runs out of memory on {}"};
    case Status::broke_protocol: return {"protocol", "crashes-on", "breaks the protocol on {}"};
  }
  if (op == Op::validate) return changes("changes", "mishandles {}");
  if (outcome.output.empty()) return {"silent", "garbles", "writes nothing for {}"};
  Reading output = setup.read_output(op, outcome.output, setup.rulings.options);
  const std::optional<Note> fault =
      op == Op::decode ? output.fault : find_output_fault(setup.rulings, outcome.output, output);
  if (fault) return output_effect(*fault->reason);
  if (!input.value || !output.value) return changes("changes", "misreads {}");
  return Tracker(setup.rulings, leaning).track(*input.value, *output.value);
}

}  // namespace jsonassay
