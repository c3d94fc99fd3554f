#include "judge/disagreement.hpp"

#include <algorithm>
#include <cmath>

#include "core/binary_float.hpp"
#include "judge/json_rulings.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

std::string_view verb(Status status) {
  switch (status) {
    case Status::accepted: return "accepts";
    case Status::rejected: return "rejects";
    case Status::timed_out: return "hangs";
    default: return "crashes";
  }
}

// Two short spellings of one binary64 are one number, unless both are integers.
bool same_number(const Number& left, const Number& right) {
  if (left.category == Category::nan || right.category == Category::nan) {
    return left.category == right.category;
  }
  if (left.negative != right.negative) return false;
  if (same_value(left, right)) return true;
  if (left.kind == NumberKind::integer && right.kind == NumberKind::integer) return false;
  const auto fits_binary64 = [](const Number& number) {
    const double nearest = to_double(number);
    return number.kind == NumberKind::binary64 ||
           (!number.is_binary() && number.digits.size() <= 17 && nearest != 0 &&
            std::isfinite(nearest));
  };
  return fits_binary64(left) && fits_binary64(right) && same_binary64(left, right);
}

std::string_view sort_of(const Value& left, const Value& right) {
  const auto number = left.number();
  if (number && right.is<Numeral>()) {
    const bool zeros = number->is_zero() && right.as<Numeral>()->number().is_zero();
    return zeros ? "they give zeros of different signs" : "they give different numbers";
  }
  if (left.is<Text>() && right.is<Text>()) return "they give different strings";
  if (left.is<Map>() && right.is<Map>()) return "they keep different members";
  return "they give different values";
}

// Finds the first place where two values differ.
class Differ {
 public:
  using SameNumber = bool (*)(const Number&, const Number&);

  explicit Differ(SameNumber same) : same_number_(same) {}

  [[nodiscard]] std::optional<Disagreement> between(const Value& left, const Value& right) const {
    const auto* list = left.as<List>();
    if (list != nullptr && right.is<List>() && list->size() == right.as<List>()->size()) {
      for (std::size_t i = 0; i < list->size(); ++i) {
        if (auto found = between((*list)[i], (*right.as<List>())[i])) return found;
      }
      return std::nullopt;
    }
    const auto* map = left.as<Map>();
    if (map != nullptr && right.is<Map>() && map->size() == right.as<Map>()->size()) {
      return between_members(*map, *right.as<Map>());
    }
    if (same_scalar(left, right)) return std::nullopt;
    return Disagreement{std::string(sort_of(left, right)),
                        "the first gives " + describe(left) + ", the second " + describe(right)};
  }

 private:
  [[nodiscard]] std::optional<Disagreement> between_members(const Map& left,
                                                            const Map& right) const {
    const auto lefts = sorted_members(left, by_code_points);
    const auto rights = sorted_members(right, by_code_points);
    for (std::size_t i = 0; i < lefts.size(); ++i) {
      if (lefts[i]->name != rights[i]->name) {
        return Disagreement{"they give different names",
                            "the first has the name \"" + printable(lefts[i]->name) +
                                "\", the second \"" + printable(rights[i]->name) + '"'};
      }
      if (auto found = between(lefts[i]->value, rights[i]->value)) return found;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool same_scalar(const Value& left, const Value& right) const {
    if (left.content.index() != right.content.index()) return false;
    if (const auto number = left.number())
      return same_number_(*number, right.as<Numeral>()->number());
    if (const auto* text = left.as<Text>()) return *text == *right.as<Text>();
    if (const auto* bytes = left.as<Bytes>()) return bytes->data == right.as<Bytes>()->data;
    if (const auto* link = left.as<Link>()) return link->cid == right.as<Link>()->cid;
    return left.is<Null>() || (left.is<bool>() && *left.as<bool>() == *right.as<bool>());
  }

  SameNumber same_number_;
};

// An outcome, with its output read once for all the comparisons.
struct ReadOutcome {
  Outcome outcome;
  std::optional<Value> value;
};

std::optional<Disagreement> compare_answers(const ReadOutcome& first, const ReadOutcome& second,
                                            bool bytes_count) {
  if (verb(first.outcome.status) != verb(second.outcome.status)) {
    const std::string sort = "the first " + std::string(verb(first.outcome.status)) +
                             ", the second " + std::string(verb(second.outcome.status));
    return Disagreement{sort, sort};
  }
  if (first.outcome.output == second.outcome.output) return std::nullopt;
  if (first.value.has_value() != second.value.has_value()) {
    const std::string who = first.value ? "the second" : "the first";
    const std::string sort = who + " writes output that is not valid";
    return Disagreement{sort, sort};
  }
  if (first.value && second.value) {
    if (auto found = Differ(same_number).between(*first.value, *second.value)) return found;
  }
  if (!bytes_count) return std::nullopt;
  return Disagreement{"they write different bytes", first.value
                                                        ? "both give one value, in different bytes"
                                                        : "neither output is valid"};
}

}  // namespace

std::optional<Disagreement> find_disagreement(const Setup& setup, Op op, std::string_view input,
                                              std::span<const Outcome> outcomes) {
  // Where a format fixes its output, people hash the bytes.
  const bool bytes_count = op != Op::decode && setup.rulings.name_order != nullptr;
  std::optional<Disagreement> found;
  std::vector<ReadOutcome> founders;
  std::vector<std::size_t> camps;
  for (const Outcome& outcome : outcomes) {
    ReadOutcome answer{{outcome.status, ""}};
    if (outcome.status == Status::accepted && op != Op::validate) {
      answer = {outcome, setup.read_output(op, outcome.output, setup.rulings.options).value};
    }
    const auto camp = std::ranges::find_if(founders, [&](const ReadOutcome& founder) {
      return !compare_answers(founder, answer, bytes_count);
    });
    camps.push_back(static_cast<std::size_t>(camp - founders.begin()));
    if (camp == founders.end()) founders.push_back(std::move(answer));
  }
  if (founders.size() > 1) found = compare_answers(founders[0], founders[1], bytes_count);
  if (!found) return std::nullopt;
  const Reading reading = setup.read_input(op, input, setup.rulings.options);
  if (op == Op::encode && !reading.value) return std::nullopt;
  found->point = assess(setup.rulings, reading, op).ruling;
  found->camps = std::move(camps);
  found->readable = reading.value.has_value();
  return found;
}

bool is_kept_exactly(const Setup& setup, Op op, std::string_view input, std::string_view output) {
  const Reading given = setup.read_input(op, input, setup.rulings.options);
  if (op == Op::validate || !given.value) return true;
  const Reading got = setup.read_output(op, output, setup.rulings.options);
  return got.value && !Differ(same_value).between(*given.value, *got.value);
}

}  // namespace jsonassay
