#include "judge/disagreement.hpp"

#include <cmath>

#include "core/binary_float.hpp"
#include "judge/json_rulings.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

std::string verb(Status status) {
  switch (status) {
    case Status::accepted: return "accepts";
    case Status::rejected: return "rejects";
    case Status::timed_out: return "hangs";
    default: return "crashes";
  }
}

// Two short spellings of one binary64 are one number, unless both are integers.
bool same_number(const Number& left, const Number& right) {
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

bool same_scalar(const Value& left, const Value& right) {
  if (left.content.index() != right.content.index()) return false;
  if (const auto* number = left.as<Number>()) return same_number(*number, *right.as<Number>());
  if (const auto* text = left.as<Text>()) return *text == *right.as<Text>();
  if (const auto* bytes = left.as<Bytes>()) return bytes->data == right.as<Bytes>()->data;
  if (const auto* link = left.as<Link>()) return link->cid == right.as<Link>()->cid;
  return left.is<Null>() || (left.is<bool>() && *left.as<bool>() == *right.as<bool>());
}

std::string cause_of(const Value& left, const Value& right) {
  const auto* number = left.as<Number>();
  if (number != nullptr && right.is<Number>()) {
    return number->is_zero() && right.as<Number>()->is_zero() ? "sign of zero" : "numbers";
  }
  return left.is<Text>() && right.is<Text>() ? "strings" : "structure";
}

std::optional<Disagreement> find_difference(const Value& left, const Value& right);

std::optional<Disagreement> find_member_difference(const Map& left, const Map& right) {
  const auto lefts = sorted_members(left, by_code_points);
  const auto rights = sorted_members(right, by_code_points);
  for (std::size_t i = 0; i < lefts.size(); ++i) {
    if (lefts[i]->name != rights[i]->name) {
      return Disagreement{"names", "the first has the name \"" + printable(lefts[i]->name) +
                                       "\", the second \"" + printable(rights[i]->name) + '"'};
    }
    if (auto found = find_difference(lefts[i]->value, rights[i]->value)) return found;
  }
  return std::nullopt;
}

std::optional<Disagreement> find_difference(const Value& left, const Value& right) {
  const auto* list = left.as<List>();
  if (list != nullptr && right.is<List>() && list->size() == right.as<List>()->size()) {
    for (std::size_t i = 0; i < list->size(); ++i) {
      if (auto found = find_difference((*list)[i], (*right.as<List>())[i])) return found;
    }
    return std::nullopt;
  }
  const auto* map = left.as<Map>();
  if (map != nullptr && right.is<Map>() && map->size() == right.as<Map>()->size()) {
    return find_member_difference(*map, *right.as<Map>());
  }
  if (same_scalar(left, right)) return std::nullopt;
  return Disagreement{cause_of(left, right),
                      "the first gives " + describe(left) + ", the second " + describe(right)};
}

std::optional<Disagreement> compare_outputs(const Setup& setup, Op op, std::string_view first,
                                            std::string_view second) {
  if (op == Op::validate || first == second) return std::nullopt;
  const Reading left = setup.read_output(op, first, setup.rulings.options);
  const Reading right = setup.read_output(op, second, setup.rulings.options);
  if (!left.value && !right.value) return std::nullopt;
  if (!left.value || !right.value) {
    const std::string who = left.value ? "the second" : "the first";
    return Disagreement{"invalid output", who + " writes output that is not valid"};
  }
  if (auto found = find_difference(*left.value, *right.value)) return found;
  // Where a format fixes its output, people hash the bytes.
  if (op == Op::decode || setup.rulings.name_order == nullptr) return std::nullopt;
  return Disagreement{"spelling", "both give one value, in different bytes"};
}

}  // namespace

std::optional<Disagreement> find_disagreement(const Setup& setup, Op op, std::string_view input,
                                              const Outcome& first, const Outcome& second) {
  std::optional<Disagreement> found;
  if (verb(first.status) != verb(second.status)) {
    found = {"acceptance",
             "the first " + verb(first.status) + ", the second " + verb(second.status)};
  } else if (first.status == Status::accepted) {
    found = compare_outputs(setup, op, first.output, second.output);
  }
  if (!found) return std::nullopt;
  const Reading reading = setup.read_input(op, input, setup.rulings.options);
  if (op == Op::encode && !reading.value) return std::nullopt;
  // The open point or the fault in the input says more than the sort of difference does.
  if (const Ruling* ruling = assess(setup.rulings, reading, op).ruling) {
    found->cause = ruling->reason->code;
  }
  return found;
}

}  // namespace jsonassay
