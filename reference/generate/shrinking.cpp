#include "generate/shrinking.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "formats/json_reader.hpp"
#include "generate/edits.hpp"
#include "generate/encode_input.hpp"

namespace jsonassay {
namespace {

bool is_bare(std::string_view document) {
  return !document.empty() && document.find_first_of("[{") == std::string_view::npos;
}

// A bare scalar weighs more than it does in an array, where every reader has to take it.
std::size_t weight(std::string_view document) {
  return document.size() + (is_bare(document) ? 3 : 0);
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

// The same value in the other notation, or in the one spelling of the same notation.
std::optional<std::string> respell(std::string_view input, bool is_cbor, bool as_cbor) {
  const std::optional<Value> value = read_encode_value(input, is_cbor);
  try {
    return value ? std::optional(write_encode_input(*value, as_cbor)) : std::nullopt;
  } catch (const Unrepresentable&) {
    return std::nullopt;
  }
}

}  // namespace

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
  Page page = page_of(wide->utf8, syntax,
                      {first - (first > 0 ? 1 : 0), count - (leads ? 1 : 0), parts_only},
                      [](std::string edited) {
                        const bool usable = !find_invalid_utf8(edited) && !is_bare(edited);
                        return usable ? std::optional(std::move(edited)) : std::nullopt;
                      });
  for (std::string& candidate : page.candidates) candidate = encode_wide(candidate, wide->encoding);
  if (leads) page.candidates.insert(page.candidates.begin(), wide->utf8);
  return page;
}

// DAG-CBOR shrinks as typed JSON, so that there is one set of edits.
Page shrink_value(std::string_view input, bool is_cbor, const Selection& wanted) {
  const std::optional<std::string> typed = respell(input, is_cbor, false);
  if (!typed) return {};
  Page page = page_of(*typed, Syntax::text, wanted, [&](const std::string& edited) {
    const std::optional<std::string> carried = respell(edited, false, is_cbor);
    return carried && is_cbor ? respell(*carried, true, false) : carried;
  });
  if (!is_cbor) return page;
  for (std::string& candidate : page.candidates) {
    candidate = respell(candidate, false, true).value_or("");
  }
  return page;
}

}  // namespace jsonassay
