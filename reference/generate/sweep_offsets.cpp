// Each byte of each kind of token, and each kind of defect, at every offset.
#include <algorithm>

#include "core/unicode.hpp"
#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

std::string text_filler(std::size_t size) { return in_quotes(letters(size - 3)) + ','; }

// Short values, so that no buffer has to grow for them.
void fill_to(std::size_t offset, std::string (*filler)(std::size_t), std::string& document) {
  constexpr std::size_t piece = 180;
  const std::string whole = filler(piece);
  while (document.size() + (2 * piece) <= offset) document += whole;
  if (document.size() + 3 <= offset) document += filler(offset - document.size());
}

// Three units across each block end, moved on by `shift`.
void cross_block_ends(const std::string& unit, std::size_t shift, std::size_t most,
                      std::string (*filler)(std::size_t), std::string& document) {
  for (const std::size_t end : block_ends(most)) {
    if (end < document.size() + (2 * unit.size()) + 3) continue;
    fill_to(end - (2 * unit.size()) + shift, filler, document);
    document += repeated(unit, 3);
  }
}

void add_tokens(const Ground& ground, Catalog& catalog) {
  std::vector<Named> tokens = {
      {"zero", "0"},
      {"integer", "1234567"},
      {"negative-integer", "-98765"},
      {"long-integer", "9007199254740991"},
      {"fraction", "0.125"},
      {"negative-fraction", "-12.5"},
      {"exponent", "25E+2"},
      {"negative-exponent", "-3e-2"},
      {"fraction-and-exponent", "1.25e10"},
      {"negative-fraction-and-exponent", "-0.5E-10"},
      {"long-fraction", "0.30000000000000004"},
      {"longest-float", "-2.2250738585072014e-308"},
      {"float-written-out", "-1.23456789012345e20"},
      {"least-int64", "-9223372036854775808"},
      {"true", "true"},
      {"false", "false"},
      {"null", "null"},
      {"empty-string", R"("")"},
      {"string", R"("abcde")"},
      {"syntax-in-string", R"("],{:\\")"},
      {"containers", "[[],{}]"},
      {"member", R"({"":1,"abcde":"f"})"},
  };
  if (!ground.compact_only) tokens.push_back({"whitespace", " { \"a\"\t:\r\n[ 1 ] } "});
  for (const auto& [name, text] : special_characters()) {
    if (text.size() == 1) continue;
    tokens.push_back({name, in_quotes(text)});
    tokens.push_back({name + "-in-name", filled(R"({"a@b":0})", text)});
  }
  for (const auto& [name, text] : tokens) catalog.push_back(sliding_text(name, ground.adapt(text)));

  const std::string unit =
      ground.adapt("-3e-2,\"" + character(0x1F600) + escape(0xE9) + "\",true,");
  const auto far = [=](std::size_t shift) {
    std::string document = "[";
    cross_block_ends(unit, shift, mebibyte, text_filler, document);
    return document + "0]";
  };
  catalog.push_back({.name = "offset/far",
                     .why = "Tokens cross each block end up to 1 MiB, moved on by N bytes.",
                     .numbers = each(0, unit.size() - 1),
                     .document = far,
                     .native = true});
}

// A reader that takes these converts them by the block, before it parses.
void add_encodings(Catalog& catalog) {
  const std::string unit = in_quotes(character(0xE9) + character(0x1F600)) + ',';
  const auto text = [=](std::size_t shift) {
    return '[' + text_filler(3 + shift) + repeated(unit, every_offset_to / 5) + "0]";
  };
  const std::string why = "Wide characters fall on every offset, moved on by N.";
  catalog.push_back({"offset/after-byte-order-mark", why, each(0, unit.size()),
                     [=](auto n) { return std::string(utf8_byte_order_mark) + text(n); }});
  for (const WideEncoding encoding : {WideEncoding{2, false}, WideEncoding{2, true},
                                      WideEncoding{4, false}, WideEncoding{4, true}}) {
    const std::string name =
        "utf-" + std::to_string(8 * encoding.unit_size) + (encoding.big_endian ? "be" : "le");
    catalog.push_back({"offset/in-" + name, why, each(0, 5),
                       [=](auto n) { return encode_wide(text(n), encoding); }});
    const std::string whole = encode_wide('[' + unit + "1]", encoding);
    catalog.push_back({"defect/truncated-" + name, "A document is cut after N bytes.",
                       each(1, whole.size() - 1), [=](auto n) { return whole.substr(0, n); }});
  }
}

void add_within_strings(Catalog& catalog) {
  for (const auto& [name, text] : special_characters()) {
    const std::string piece = text;
    // A writer may spell it in 12 bytes, and the letter keeps two of them apart.
    const auto long_string = [=](std::size_t shift) {
      const std::string content = letters(shift) + repeated(piece + 'x', every_offset_to / 2);
      return filled(R"({"@":"@"})", content);
    };
    catalog.push_back(
        {"offset/" + name + "-in-long-string",
         "After N letters, this character falls on every offset of a name and a string.",
         each(0, 12), long_string, 1, true});
    const auto each_place = [=](std::size_t length) {
      Texts strings;
      for (std::size_t at = 0; at <= length; ++at) {
        strings.push_back(filled(R"({"@":"@"})", letters(length).insert(at, piece)));
      }
      return array_of(strings);
    };
    catalog.push_back({"offset/" + name + "-in-short-strings",
                       "This character at each place among N letters: in each lane of a block, and "
                       "in the tail after the last.",
                       merged(each(0, 72), each(126, 130)), each_place, 0, true});
  }
}

// A reader stops at the first defect, so each needs a document of its own.
void add_defects(Catalog& catalog) {
  const Numbers offsets = merged(each(8, 140), around_block_ends(every_offset_to, 6, 0));
  const std::string why =
      "This defect is at offset N. One lane, or one side of a refill, is not checked.";
  const std::vector<Named> in_strings = {
      {"raw-control", "\x1F"},
      {"raw-newline", "\n"},
      {"unknown-escape", "\\x"},
      {"bad-hex", "\\u12g4"},
      {"lone-high", escape(0xD83D)},
      {"lone-low", escape(0xDE00)},
      {"continuation", "\x80"},
      {"cut-character", "\xF0\x9F\x98"},
      {"overlong", "\xE0\x9F\xBF"},
      {"raw-surrogate", "\xED\xA0\x80"},
      {"past-unicode", "\xF4\x90\x80\x80"},
  };
  for (const auto& [name, text] : in_strings) {
    const std::string defect = text;
    catalog.push_back({"defect/" + name, why, offsets, [=](std::size_t n) {
                         return filled(R"(["@"])", letters(n - 2) + defect + repeated("x", 70));
                       }});
    catalog.push_back({"defect/" + name + "-ending-name", why, each(2, 140), [=](std::size_t n) {
                         return filled(R"({"@":0})", letters(n - 2) + defect);
                       }});
  }
  const std::vector<Named> between_tokens = {
      {"leading-zero", "01]"},     {"bare-minus", "-]"},
      {"bare-point", "1.]"},       {"bare-exponent", "1e+]"},
      {"cut-literal", "fals]"},    {"long-literal", "nullx]"},
      {"trailing-comma", "]"},     {"missing-comma", "1 2]"},
      {"wrong-closer", "1}"},      {"trailing-content", "1]x"},
      {"second-document", "1][]"}, {"nul-then-content", std::string("1]\0x", 4)},
  };
  for (const auto& [name, text] : between_tokens) {
    const std::string defect = text;
    catalog.push_back({"defect/" + name, why, offsets, [=](std::size_t n) {
                         std::string document = "[";
                         fill_to(n, text_filler, document);
                         return document + defect;
                       }});
  }
  catalog.push_back({"defect/content-after-spaces", why, offsets,
                     [](std::size_t n) { return "[1]" + repeated(" ", n - 3) + "x"; }});
  catalog.push_back(
      {"defect/unclosed-string", why, offsets, [](std::size_t n) { return '"' + letters(n - 1); }});
  catalog.push_back({"defect/unclosed-escape", why, offsets,
                     [](std::size_t n) { return '"' + letters(n - 2) + '\\'; }});
  for (const auto& [name, text] : std::vector<Named>{
           {"integer", "@:"}, {"fraction", "0.@/"}, {"exponent", "0.@e"}, {"point", "@."}}) {
    const std::string pattern = '[' + text + ']';
    catalog.push_back({"defect/after-long-" + name,
                       "A defect follows N digits. The path for long numbers lacks a check.",
                       each(1, 140), [=](std::size_t n) { return filled(pattern, digits(n)); }});
  }
}

void add_endings(Catalog& catalog) {
  for (const auto& [name, text] :
       std::vector<Named>{{"number", "-12.5e1"}, {"integer", "123"}, {"literal", "false"}}) {
    const std::string token = text;
    catalog.push_back({"offset/" + name + "-at-end",
                       "The input ends at offset N, with a token that nothing closes.",
                       merged(each(8, every_length_to), around_block_ends(65'536, 1, 7)),
                       [=](std::size_t n) { return repeated(" ", n - token.size()) + token; }});
  }
  catalog.push_back(truncations("json", R"({"a\n":[-1.5e+2,true,null,false,")" + escape(0x1F600) +
                                            character(0x1F600) + R"("]})"));
}

}  // namespace

Series sliding(const std::string& name, const std::string& unit,
               std::string (*filler)(std::size_t size), const std::string& ending) {
  const auto document = [=](std::size_t shift) {
    std::string text = '[' + filler(3 + shift);
    text += repeated(unit, (every_offset_to / unit.size()) + 1);
    cross_block_ends(unit, shift % unit.size(), 65'536, filler, text);
    return text + ending;
  };
  return {.name = "offset/" + name,
          .why =
              "This token is repeated to offset 8,200 and across the block ends to 65,536, moved "
              "on by N bytes. A reader refills its buffer inside it, or a writer flushes.",
          .numbers = each(0, unit.size() + 7),  // a writer may spell it in more bytes
          .document = document,
          .encodes = true,
          .native = true};
}

Series sliding_text(const std::string& name, const std::string& token) {
  return sliding(name, token + ',', text_filler, "0]");
}

Series truncations(const std::string& name, const std::string& seed) {
  constexpr std::size_t shifts = 64;
  return {"defect/truncated-" + name,
          "A document is cut at each byte, at each offset in a block. A reader looks past the end.",
          each(0, (shifts * seed.size()) - 1), [=](std::size_t n) {
            return '[' + text_filler(3 + (n / seed.size())) + seed.substr(0, (n % seed.size()) + 1);
          }};
}

void add_offset_sweeps(const Ground& ground, Catalog& catalog) {
  add_tokens(ground, catalog);
  add_encodings(catalog);
  add_within_strings(catalog);
  add_defects(catalog);
  add_endings(catalog);
}

}  // namespace jsonassay
