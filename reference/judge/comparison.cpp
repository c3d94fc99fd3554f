#include "judge/comparison.hpp"

#include <algorithm>
#include <map>
#include <variant>

#include "core/binary_float.hpp"
#include "core/unicode.hpp"
#include "formats/json_reasons.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

constexpr Match altered_surrogate{Result::warn, "lone-surrogates",
                                  "a lone surrogate was neither kept nor replaced"};

bool is_surrogate_or_replacement(char32_t code_point) {
  return is_surrogate(code_point) || code_point == replacement_character;
}

struct Run {
  std::size_t surrogates = 0;
  std::size_t replacements = 0;
};

Run take_run(std::string_view& text) {
  Run run;
  for (std::string_view rest = text; !rest.empty(); text = rest) {
    const char32_t code_point = take_code_point(rest);
    if (!is_surrogate_or_replacement(code_point)) break;
    ++(is_surrogate(code_point) ? run.surrogates : run.replacements);
  }
  return run;
}

// Whether `got` is `given` with one or several U+FFFD in place of each run of lone surrogates.
bool has_surrogates_replaced(std::string_view given, std::string_view got) {
  for (;;) {
    const Run before = take_run(given);
    const Run after = take_run(got);
    const bool fits = before.surrogates == 0 ? after.replacements == before.replacements
                                             : after.replacements > before.replacements;
    if (after.surrogates != 0 || !fits) return false;
    if (given.empty() || got.empty()) return given.empty() && got.empty();
    if (take_code_point(given) != take_code_point(got)) return false;
  }
}

// The same for a name before and after its lone surrogates are replaced, however many U+FFFD come.
std::string fold_surrogates(std::string_view name) {
  std::string folded;
  while (!name.empty()) {
    const Run run = take_run(name);
    const bool is_run = run.surrogates + run.replacements > 0;
    append_code_point(folded, is_run ? replacement_character : take_code_point(name));
  }
  return folded;
}

bool has_surrogate_name(const Map& map) {
  return std::ranges::any_of(map, has_lone_surrogate, &Member::name);
}

bool has_same_distinct_names(const Map& given, const Map& got) {
  return std::ranges::equal(given, got, {}, &Member::name, &Member::name) &&
         find_duplicate(given) == nullptr;
}

const std::string* content_of(const Value& value) {
  return value.is<Bytes>() ? &value.as<Bytes>()->data : value.as<Text>();
}

std::optional<std::size_t> first_difference(const Value& given, const Value& got) {
  const std::string* before = content_of(given);
  const std::string* after = content_of(got);
  if (before == nullptr || after == nullptr || given.is<Text>() != got.is<Text>()) return {};
  return std::ranges::mismatch(*before, *after).in1 - before->begin();
}

std::string describe_changed_bytes(const Value& given, const Value& got) {
  const std::size_t index = first_difference(given, got).value_or(0);
  const auto byte = [&](const Value& value) {
    const std::string_view rest = std::string_view(*content_of(value)).substr(index);
    return rest.empty() ? "the end of the data" : spaced_hex(rest.substr(0, 1));
  };
  return "byte " + std::to_string(index) + ": expected " + byte(given) + ", got " + byte(got);
}

// The values under one name, on each side.
struct Namesakes {
  std::vector<const Value*> given;
  std::vector<const Value*> got;
};

class Comparer {
 public:
  Comparer(const Rulings& rulings, bool names_were_merged)
      : rulings_(rulings),
        names_were_merged_(names_were_merged),
        surrogates_are_free_(rulings.on(reason::lone_surrogate).stance != Stance::must_accept),
        all_duplicates_may_stay_(rulings.on(reason::duplicate_name).output_clause ==
                                 may_be_written) {}

  void compare(const Value& given, const Value& got, Comparison& out) {
    if (out.worst.result == Result::fail) return;
    if (given.is<List>() && got.is<List>()) {
      compare_lists(*given.as<List>(), *got.as<List>(), out);
    } else if (given.is<Map>() && got.is<Map>()) {
      compare_maps(*given.as<Map>(), *got.as<Map>(), out);
    } else {
      record(compare_scalars(given, got), out, [&] {
        if (given.is<Text>() && got.is<Text>()) {
          return describe_change(*given.as<Text>(), *got.as<Text>());
        }
        if (given.is<Bytes>() && got.is<Bytes>()) return describe_changed_bytes(given, got);
        if (describe(given) != describe(got)) {
          return "expected " + describe(given) + ", got " + describe(got);
        }
        const auto before = given.number();
        const auto after = got.number();
        return (before && after && same_value(*before, *after) ? "the spelling of "
                                                               : "a part, not shown here, of ") +
               describe(got);
      });
    }
    if (out.worst.result >= Result::warn && !out.place) {
      out.place = {given.offset, got.offset, first_difference(given, got)};
    }
  }

 private:
  using Step = std::variant<std::size_t, std::string_view>;

  [[nodiscard]] Match compare_scalars(const Value& given, const Value& got) const {
    if (const auto number = spelled_number(given)) return rulings_.compare_number(*number, got);
    if (const auto* text = given.as<Text>()) return compare_text(*text, got.as<Text>());
    if (const auto* bytes = given.as<Bytes>()) {
      if (got.is<Bytes>() && got.as<Bytes>()->data == bytes->data) return {};
      return {Result::fail, "bytes",
              got.is<Bytes>() ? "bytes changed" : "bytes became another kind"};
    }
    if (const auto* link = given.as<Link>()) {
      if (got.is<Link>() && got.as<Link>()->cid == link->cid) return {};
      return {Result::fail, "links",
              got.is<Link>() ? "a link changed" : "a link became another kind"};
    }
    if (given.is<Null>() && got.is<Null>()) return {};
    if (given.is<bool>() && got.is<bool>() && *given.as<bool>() == *got.as<bool>()) return {};
    return {Result::fail, "keep-structure", "a value became another"};
  }

  [[nodiscard]] Match compare_text(const Text& given, const Text* got) const {
    const bool same = got != nullptr && *got == given;
    if (surrogates_are_free_ && has_lone_surrogate(given)) {
      if (same) return {Result::noted, "lone-surrogates", "kept"};
      if (got != nullptr && has_surrogates_replaced(given, *got)) {
        return {Result::noted, "lone-surrogates", "replaced with U+FFFD"};
      }
      return altered_surrogate;
    }
    if (same) return {};
    if (got == nullptr) return {Result::fail, "keep-strings", "a string became another kind"};
    const bool cut = given.starts_with(*got);
    return {Result::fail, "keep-strings", cut ? "a string was cut short" : "a string changed"};
  }

  // Where any valid output only warns, so does leaving the value out.
  [[nodiscard]] Match if_left_out(const Value& given, Match otherwise) const {
    if (given.is<bool>()) return otherwise;
    const Match as_any = compare_scalars(given, {false});
    return as_any.result == Result::fail ? otherwise : as_any;
  }

  void compare_lists(const List& given, const List& got, Comparison& out) {
    if (given.size() != got.size()) {
      Match match{Result::fail, "keep-structure", "an array changed its length"};
      std::size_t may_be_missing = 0;
      Match excused = match;
      for (const Value& element : given) {
        if (if_left_out(element, match).result == Result::fail) continue;
        excused = if_left_out(element, match);
        ++may_be_missing;
      }
      if (got.size() < given.size() && given.size() - got.size() <= may_be_missing) match = excused;
      record(match, out, [&] {
        return "expected " + std::to_string(given.size()) + " elements, got " +
               std::to_string(got.size());
      });
      return;
    }
    for (std::size_t i = 0; i < given.size(); ++i) {
      path_.emplace_back(i);
      compare(given[i], got[i], out);
      path_.pop_back();
    }
  }

  void compare_maps(const Map& given, const Map& got, Comparison& out) {
    const bool odd_names = surrogates_are_free_ && has_surrogate_name(given);
    if (!odd_names && has_same_distinct_names(given, got)) {
      compare_in_step(given, got, out);
      return;
    }
    const bool replaced = odd_names && !has_surrogate_name(got);
    std::map<std::string, Namesakes> by_name;
    const auto group = [&](const Member& member) -> Namesakes& {
      return by_name[replaced ? fold_surrogates(member.name) : member.name];
    };
    for (const Member& member : given) group(member).given.push_back(&member.value);
    for (const Member& member : got) group(member).got.push_back(&member.value);

    if (odd_names) {
      // An altered name may have landed on any other, so nothing more can be asked of this object.
      if (std::ranges::any_of(by_name, [](const auto& entry) {
            return entry.second.given.empty() || entry.second.got.empty();
          })) {
        record(altered_surrogate, out, [] { return "a name changed"; });
        return;
      }
      out.choices.emplace("lone-surrogates", replaced ? "replaced with U+FFFD" : "kept");
    }
    if (!odd_names || std::ranges::all_of(by_name, [](const auto& entry) {
          return entry.second.got.size() >= entry.second.given.size();
        })) {
      compare_by_name(by_name, replaced, out);
      return;
    }
    Comparison fewer;
    compare_by_name(by_name, replaced, fewer);
    if (fewer.worst.result == Result::fail) fewer.worst = altered_surrogate;
    adopt(fewer, out);
  }

  // The usual case, which needs no lookup.
  void compare_in_step(const Map& given, const Map& got, Comparison& out) {
    for (std::size_t i = 0; i < given.size(); ++i) {
      path_.emplace_back(given[i].name);
      compare(given[i].value, got[i].value, out);
      path_.pop_back();
    }
  }

  // Lost names come first: they are the cause when values land under the wrong name.
  void compare_by_name(const std::map<std::string, Namesakes>& by_name, bool replaced,
                       Comparison& out) {
    for (const bool lost : {true, false}) {
      for (const auto& [name, namesakes] : by_name) {
        if (namesakes.got.empty() != lost) continue;
        path_.emplace_back(name);
        const bool merged = replaced && name.find("\xEF\xBF\xBD") != std::string::npos;
        compare_namesakes(namesakes, merged, out);
        path_.pop_back();
      }
    }
  }

  void compare_namesakes(const Namesakes& values, bool merged_by_replacement, Comparison& out) {
    const std::vector<const Value*>& given = values.given;
    const std::vector<const Value*>& got = values.got;
    if (got.empty()) {
      const Match lost{Result::fail, "keep-members", "a member was lost or renamed"};
      record(if_left_out(*given.back(), lost), out, [] { return "the member is missing"; });
    } else if (got.size() > given.size()) {
      record({Result::fail, "keep-members", "a member was lost or renamed"}, out,
             [] { return "the input has no such member, or has fewer"; });
    } else if (given.size() == 1) {
      compare(*given[0], *got[0], out);
    } else if (merged_by_replacement || (names_were_merged_ && got.size() == 1)) {
      compare_in_any_order(values, out);
    } else if (got.size() == 1) {
      compare_first_or_last(values, out);
    } else if (got.size() == given.size() && all_duplicates_may_stay_) {
      out.choices.emplace("duplicate-names", "all");
      compare_in_any_order(values, out);
    } else {
      record({Result::fail, "duplicate-names", "the wrong number of duplicates was kept"}, out,
             [&] {
               return std::to_string(got.size()) + " of " + std::to_string(given.size()) +
                      " were kept";
             });
    }
  }

  void compare_first_or_last(const Namesakes& values, Comparison& out) {
    const Comparison first = trial(*values.given.front(), *values.got[0]);
    const Comparison last = trial(*values.given.back(), *values.got[0]);
    if (first.worst.result == Result::fail && last.worst.result == Result::fail) {
      record({Result::fail, "duplicate-names",
              "a repeated name has neither its first nor its last value"},
             out, [&] { return "got " + describe(*values.got[0]); });
      return;
    }
    const bool first_fits_better = first.worst.result < last.worst.result;
    if (first.worst.result != last.worst.result) {
      out.choices.emplace("duplicate-names", first_fits_better ? "first" : "last");
    }
    adopt(first_fits_better ? first : last, out);
  }

  // Member order is free, among duplicates too.
  void compare_in_any_order(const Namesakes& values, Comparison& out) {
    std::vector<const Value*> unmatched(values.given.rbegin(), values.given.rend());
    for (const Value* got : values.got) {
      std::size_t best_index = unmatched.size() - 1;
      Comparison best = trial(*unmatched.back(), *got);
      for (std::size_t i = best_index; i-- > 0 && best.worst.result > Result::noted;) {
        Comparison other = trial(*unmatched[i], *got);
        if (other.worst.result >= best.worst.result) continue;
        best = std::move(other);
        best_index = i;
      }
      adopt(best, out);
      if (out.worst.result == Result::fail) return;
      unmatched.erase(unmatched.begin() + static_cast<std::ptrdiff_t>(best_index));
    }
  }

  Comparison trial(const Value& given, const Value& got) {
    Comparison result;
    compare(given, got, result);
    return result;
  }

  static void adopt(const Comparison& part, Comparison& out) {
    out.choices.insert(part.choices.begin(), part.choices.end());
    if (part.worst.result <= out.worst.result) return;
    out.worst = part.worst;
    out.difference = part.difference;
    out.place = part.place;
  }

  template <typename Detail>
  void record(const Match& match, Comparison& out, const Detail& detail) const {
    if (match.result == Result::noted) out.choices.emplace(match.clause, match.cause);
    if (match.result <= out.worst.result) return;
    out.worst = match;
    out.place.reset();
    if (match.result >= Result::warn) out.difference = "at " + path_text() + ": " + detail();
  }

  [[nodiscard]] std::string path_text() const {
    constexpr std::size_t most_steps = 8;
    std::string text = path_.size() > most_steps ? "$..." : "$";
    for (std::size_t i = path_.size() - std::min(path_.size(), most_steps); i < path_.size(); ++i) {
      const auto* index = std::get_if<std::size_t>(&path_[i]);
      text += index != nullptr
                  ? '[' + std::to_string(*index) + ']'
                  : "[\"" + printable(std::get<std::string_view>(path_[i]), 30) + "\"]";
    }
    return text;
  }

  const Rulings& rulings_;
  bool names_were_merged_;
  bool surrogates_are_free_;
  bool all_duplicates_may_stay_;
  std::vector<Step> path_;
};

}  // namespace

Comparison compare_values(const Rulings& rulings, const Value& given, const Value& got) {
  Comparison comparison;
  Comparer(rulings, false).compare(given, got, comparison);
  return comparison;
}

Comparison compare_with_merged_names(const Rulings& rulings, const Value& given, const Value& got) {
  Comparison comparison;
  Comparer(rulings, true).compare(given, got, comparison);
  return comparison;
}

}  // namespace jsonassay
