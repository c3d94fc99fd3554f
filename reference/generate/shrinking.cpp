#include "generate/shrinking.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "core/cid.hpp"
#include "formats/dag_cbor.hpp"
#include "formats/json_reader.hpp"
#include "formats/typed_json.hpp"
#include "generate/edits.hpp"

namespace jsonassay {
namespace {

// A bare scalar weighs more than it does in an array, where every reader has to take it.
std::size_t weight(std::string_view document) {
  const bool bare = !document.empty() && document.find_first_of("[{") == std::string_view::npos;
  return document.size() + (bare ? 3 : 0);
}

bool is_simpler(std::string_view candidate, std::string_view original) {
  if (weight(candidate) != weight(original)) return weight(candidate) < weight(original);
  const auto rank = [](char byte) {
    const std::size_t plain = std::string_view("ab01\0\x01", 6).find(byte);
    return plain != std::string_view::npos ? plain
                                           : 6 + std::size_t{static_cast<unsigned char>(byte)};
  };
  return std::ranges::lexicographical_compare(candidate, original, {}, rank, rank);
}

// `repair` turns an edited document into a candidate, or into nothing.
template <typename Repair>
Page page_of(std::string_view document, Syntax syntax, const Selection& wanted,
             const Repair& repair) {
  const auto [first, count, parts_only] = wanted;
  Page page;
  std::unordered_set<std::size_t> seen;
  for (const Edit& edit : (parts_only ? find_parts : find_edits)(document, syntax)) {
    std::optional<std::string> candidate = repair(edit.applied_to(document));
    if (!candidate || !is_simpler(*candidate, document)) continue;
    if (!seen.insert(std::hash<std::string>{}(*candidate)).second || seen.size() <= first) continue;
    page.more = page.candidates.size() == count;
    if (page.more) break;
    page.candidates.push_back(std::move(*candidate));
  }
  return page;
}

Options bridge_options() {
  Options options;
  options.short_floats = true;
  options.non_finite_floats = true;
  return options;
}

bool may_be_encoded(const Value& root, const Notes& notes) {
  bool well_formed = !notes.has(reason::duplicate_name) && !notes.has(reason::lone_surrogate);
  for_each_value(root, [&](const Value& value) {
    const auto* number = value.as<Number>();
    if ((value.is<Link>() && !parse_cid(value.as<Link>()->cid)) ||
        (number != nullptr && number->kind >= NumberKind::decimal32 &&
         !encode_decimal_float(*number, DecimalEncoding::bid))) {
      well_formed = false;
    }
  });
  return well_formed;
}

std::string to_cbor(std::string_view typed) {
  Notes notes;
  return write_dag_cbor(read_typed_json(typed, {}, notes), bridge_options());
}

// The one typed JSON for the value of an input, or nothing if encode may not be given it.
std::optional<std::string> normalise(std::string_view input, bool is_cbor, bool through_cbor) {
  try {
    if (through_cbor) return normalise(to_cbor(input), true, false);
    Notes notes;
    const Value value = (is_cbor ? read_dag_cbor : read_typed_json)(input, bridge_options(), notes);
    if (!may_be_encoded(value, notes)) return std::nullopt;
    return write_typed_json(value, bridge_options());
  } catch (const std::runtime_error&) {
    return std::nullopt;  // a Rejection, LimitExceeded or Unrepresentable
  }
}

}  // namespace

bool is_encode_input(std::string_view typed) { return normalise(typed, false, false).has_value(); }

Page shrink_document(std::string_view document, Syntax syntax, const Selection& wanted) {
  const std::optional<WideText> wide =
      syntax == Syntax::text ? as_wide_text(document) : std::nullopt;
  if (!wide) {
    return page_of(document, syntax, wanted,
                   [](std::string edited) { return std::optional(std::move(edited)); });
  }
  // UTF-16 and UTF-32 shrink as text, after a try in UTF-8.
  const auto [first, count, parts_only] = wanted;
  const bool leads = first == 0 && count > 0;
  Page page = page_of(
      wide->utf8, syntax, {first - (first > 0 ? 1 : 0), count - (leads ? 1 : 0), parts_only},
      [](std::string edited) {
        return find_invalid_utf8(edited) ? std::nullopt : std::optional(std::move(edited));
      });
  for (std::string& candidate : page.candidates) candidate = encode_wide(candidate, wide->encoding);
  if (leads) page.candidates.insert(page.candidates.begin(), wide->utf8);
  return page;
}

Page shrink_value(std::string_view input, bool is_cbor, const Selection& wanted) {
  const std::optional<std::string> typed = normalise(input, is_cbor, false);
  if (!typed) return {};
  Page page = page_of(*typed, Syntax::text, wanted,
                      [&](const std::string& edited) { return normalise(edited, false, is_cbor); });
  if (is_cbor) std::ranges::transform(page.candidates, page.candidates.begin(), to_cbor);
  return page;
}

}  // namespace jsonassay
