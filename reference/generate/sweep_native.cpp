// The same sweeps for the tokens that JSON lacks: bytes, links and JSON-B's binary ones.
#include <algorithm>

#include "core/base_encoding.hpp"
#include "core/binary_float.hpp"
#include "core/cid.hpp"
#include "formats/bcd.hpp"
#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

using Spell = std::function<std::string(std::size_t)>;

std::string any_bytes(std::size_t count) {
  std::string bytes;
  while (bytes.size() < count) bytes += to_big_endian(scrambled(bytes.size()), 8);
  return bytes.substr(0, count);
}

Value inline_link(std::size_t size) {
  return {Link{std::string("\x01\x55\x00", 3) + encode_varint(size) + any_bytes(size)}};
}

Series of_each_length(const std::string& name, const std::string& what, Numbers numbers,
                      const Spell& token, bool encodes = true) {
  return {.name = name,
          .why = what + " A buffer, a group or a length field runs out.",
          .numbers = std::move(numbers),
          .document = [=](std::size_t n) { return '[' + token(n) + ']'; },
          .processes = 1,
          .encodes = encodes,
          .grows = true};
}

// A wrapper is JSON text that stands for another kind of value.
void add_wrapper(const std::string& name, const std::string& wrapper, Catalog& catalog) {
  Texts tokens = {"7", "null", "[]", R"("")"};
  for (const Token& token : scan_tokens(wrapper, Syntax::text)) {
    if (std::ranges::count(tokens, token.bytes) == 0) tokens.emplace_back(token.bytes);
  }
  catalog.push_back(sliding_text(name, wrapper));
  catalog.push_back(two_edits(name, wrapper, tokens, Syntax::text));
  catalog.push_back(byte_edits("in-" + name, wrapper));
  catalog.push_back(truncations(name, wrapper));
}

std::string counted(Role role, const std::string& payload) {
  return tagged_field(role, payload.size()) + payload;
}

std::string binary_filler(std::size_t size) {
  return '\x81' + to_big_endian(size - 3, 2) + letters(size - 3);
}

// A token with this tag, and a chunk's terminal one after it. Empty for a code or a definition.
std::string sample_token(const Tag& tag) {
  const std::string head(1, static_cast<char>(tag.byte));
  const std::string counts_three = head + to_big_endian(3, tag.width);
  switch (tag.role) {
    case Role::string_last: return counts_three + character(0x20AC);
    case Role::string_chunk: return counts_three + "abc" + counted(Role::string_last, "d");
    case Role::data_chunk: return counts_three + "\"]\xFF" + counted(Role::data_last, "d");
    case Role::data_last:
    case Role::positive_bignum:
    case Role::negative_bignum: return counts_three + "\x01]\xFF";
    case Role::positive:
    case Role::negative: return head + '\x31' + any_bytes(tag.width - 1);
    case Role::floating:
      if (tag.kind >= NumberKind::decimal32) return head + '\x22' + std::string(tag.width - 1, 1);
      return float_token(round_to(tag.kind, from_double(-1.1)), DecimalEncoding::bid);
    default: return tag.width == 0 ? head : "";
  }
}

void add_binary_lengths(Catalog& catalog) {
  const auto string = [](std::size_t n) { return counted(Role::string_last, letters(n)); };
  catalog.push_back(
      of_each_length("length/binary-string", "A binary string has N bytes.", lengths(0), string));
  catalog.push_back(of_each_length("length/binary-name", "A binary name has N bytes.", lengths(0),
                                   [=](auto n) { return '{' + string(n) + "\xB0}"; }));
  catalog.push_back(of_each_length(
      "length/binary-wide-string", "A binary string has N characters of three bytes.",
      lengths(0, 65'536),
      [](auto n) { return counted(Role::string_last, repeated(character(0x20AC), n)); }));
  for (const bool is_text : {true, false}) {
    const std::string sort = is_text ? "string" : "data";
    const Role chunk = is_text ? Role::string_chunk : Role::data_chunk;
    const std::string last = counted(is_text ? Role::string_last : Role::data_last, "yz");
    catalog.push_back(of_each_length(
        "length/" + sort + "-chunk", "A chunk of N bytes comes before the last.",
        lengths(0, 65'536), [=](auto n) { return counted(chunk, letters(n)) + last; }, false));
    catalog.push_back(of_each_length(
        "count/" + sort + "-chunks", "N chunks come before the last.", lengths(0, 65'536),
        [=](auto n) { return repeated(counted(chunk, "x"), n) + last; }, false));
  }
  for (const Role role : {Role::positive_bignum, Role::negative_bignum}) {
    // Their conversion is quadratic, and the vectors have the longest that there can be.
    catalog.push_back(of_each_length(
        role == Role::positive_bignum ? "length/bignum" : "length/negative-bignum",
        "A bignum has N bytes.", each(1, every_length_to),
        [=](auto n) { return counted(role, '\x71' + any_bytes(n - 1)); }, false));
  }
}

void add_binary_tokens(Catalog& catalog) {
  std::string all;
  for (const Tag& tag : bcd_tags) {
    const std::string token = sample_token(tag);
    if (token.empty()) continue;
    catalog.push_back(sliding("tag-" + to_hex(token.substr(0, 1)), token, binary_filler, "]"));
    if (tag.level == Level::b && tag.width <= 2) all += token;
  }
  const std::string a = counted(Role::string_last, "a");
  const std::string code = tagged_field(Role::code, 1);
  const std::string definition = tagged_field(Role::definition, 1) + a;
  const std::string defining = tagged_field(Role::defining_code, 1) + a;
  catalog.push_back(sliding("binary-name", '{' + a + "\xB0},", binary_filler, "\xB2]"));
  catalog.push_back(sliding("code", "{" + code + "\xB0},", binary_filler, "\xB2]"));
  catalog.back().document = [=, slide = catalog.back().document](std::size_t n) {
    return definition + slide(n);
  };
  catalog.push_back(truncations("binary", all));
  catalog.push_back(byte_edits("in-binary", '{' + a + "[\xA0\x01\x84\x01x" + a + "]}"));

  const Texts tokens = {"\xA0\x07",
                        a,
                        counted(Role::string_chunk, "b"),
                        counted(Role::data_last, "c"),
                        "7",
                        R"("a")",
                        ",",
                        ":",
                        " ",
                        "[]"};
  catalog.push_back(sequences("binary-in-array", "[@]", tokens, 4));
  catalog.push_back(sequences("binary-in-object", "{@}", tokens, 4));
  catalog.push_back(
      sequences("codes", "[@]", {code, definition, defining, "{", "}", "\xB0", ","}, 5));
}

}  // namespace

void add_native_sweeps(const Ground& ground, Catalog& catalog) {
  const std::size_t first = catalog.size();
  if (ground.has_bytes) {
    const auto bytes = [=](std::size_t n) { return ground.write({Bytes{any_bytes(n)}}); };
    catalog.push_back(of_each_length("length/bytes", "There are N bytes.", lengths(0), bytes));
    if (ground.syntax == Syntax::text) add_wrapper("bytes", bytes(4), catalog);
  }
  if (ground.has_links) {
    const auto link = [=](std::size_t n) { return ground.write(inline_link(n)); };
    catalog.push_back(
        of_each_length("length/link", "A link holds N bytes.", lengths(0, every_offset_to), link));
    add_wrapper("link", link(2), catalog);
  }
  if (ground.syntax == Syntax::text_and_binary) {
    add_binary_lengths(catalog);
    add_binary_tokens(catalog);
  }
  for (std::size_t place = first; place < catalog.size(); ++place) catalog[place].native = true;
}

}  // namespace jsonassay
