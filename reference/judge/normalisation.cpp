#include "judge/normalisation.hpp"

#include <map>
#include <set>

#include "core/normal_form.hpp"
#include "judge/points.hpp"

namespace jsonassay {
namespace {

bool is_nfc_throughout(const Value& root) {
  bool is_nfc = true;
  const auto check = [&](const Text& text) { is_nfc = is_nfc && to_nfc(text) == text; };
  for_each_value(root, [&](const Value& value) {
    if (const auto* text = value.as<Text>()) check(*text);
    if (const auto* map = value.as<Map>()) {
      for (const Member& member : *map) check(member.name);
    }
  });
  return is_nfc;
}

// Names stay as they are if evening out would make two of them one.
void even_out_names(Map& map) {
  std::set<Text> before;
  std::set<Text> after;
  for (const Member& member : map) {
    before.insert(member.name);
    after.insert(without_version_differences(member.name));
  }
  if (before.size() != after.size()) return;
  for (Member& member : map) member.name = without_version_differences(member.name);
}

void even_out(Value& value, bool normalise) {
  if (auto* text = value.as<Text>()) {
    *text = without_version_differences(normalise ? to_nfc(*text) : *text);
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) even_out(element, normalise);
  } else if (auto* map = value.as<Map>()) {
    for (Member& member : *map) {
      if (normalise) member.name = to_nfc(member.name);
      even_out(member.value, normalise);
    }
    even_out_names(*map);
  }
}

// The value as it is compared: the same under every version of Unicode, and in NFC if so asked.
Value comparable(Value value, bool normalise) {
  even_out(value, normalise);
  return value;
}

}  // namespace

void survey_equivalent_names(const Value& root, Notes& notes) {
  for_each_value(root, [&](const Value& value) {
    if (!value.is<Map>()) return;
    std::map<Text, std::string_view> spellings;
    for (const Member& member : *value.as<Map>()) {
      if (spellings.emplace(to_nfc(member.name), member.name).first->second != member.name) {
        notes.add(reason::equivalent_names, member.value.offset);
      }
    }
  });
}

Comparison compare_allowing_nfc(const Rulings& rulings, const Value& given, const Value& got) {
  Comparison as_it_is = compare_values(rulings, given, got);
  if (as_it_is.worst.result <= Result::noted) {
    if (!is_nfc_throughout(given)) as_it_is.choices.emplace("normalisation", "none");
    return as_it_is;
  }
  const Value normalised = comparable(given, true);
  Notes notes;
  survey_equivalent_names(given, notes);
  const auto compare = notes.points.empty() ? compare_values : compare_with_merged_names;
  Comparison as_nfc = compare(rulings, normalised, comparable(got, false));
  if (as_nfc.worst.result < as_it_is.worst.result) {
    as_nfc.choices.emplace("normalisation", "NFC");
    return as_nfc;
  }
  // What is still wrong once both sides are normalised is no matter of normalisation.
  Comparison rest = compare(rulings, normalised, comparable(got, true));
  if (rest.worst.result < as_it_is.worst.result) {
    as_it_is.worst = {Result::fail, "normalisation", "text is neither unchanged nor all in NFC"};
    return as_it_is;
  }
  return rest.worst.clause == as_it_is.worst.clause ? as_it_is : rest;
}

}  // namespace jsonassay
