// Every short sequence of tokens, and of the pieces of a token, valid or not.
#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

void add_tokens(Catalog& catalog) {
  const Texts tokens = {"7", R"("a")", ",", ":", "[", "]", "{", "}", "null"};
  Texts spaced;
  // Some readers have a second parser for indented text.
  for (const std::string& token : tokens) spaced.push_back(filled("\n  @ ", token));
  catalog.push_back(sequences("at-top", "@", tokens, 4));
  catalog.push_back(sequences("in-array", "[@]", tokens, 4));
  catalog.push_back(sequences("in-object", "{@}", tokens, 4));
  catalog.push_back(sequences("after-name", R"({"k":@})", tokens, 4));
  catalog.push_back(sequences("after-member", R"({"A":0,@})", tokens, 3));
  catalog.push_back(sequences("in-inner-object", "[{@},1]", tokens, 3));
  catalog.push_back(sequences("in-inner-array", R"({"k":[@],"l":1})", tokens, 3));
  catalog.push_back(sequences("spaced-in-array", "[@]", spaced, 3));
  catalog.push_back(sequences("spaced-in-object", "{@}", spaced, 3));
  catalog.push_back(two_edits("object", R"({"b":1,"c":2})", tokens, Syntax::text));
}

// What one token leaves behind, such as a flag or a scratch buffer, can spoil the next.
void add_pairs(Catalog& catalog) {
  // clang-format off
  const Texts edges = {
      "", "0", "-0", "-1", "0.5", "-0.0", "1e2", "1E-2", "2147483648", "9007199254740991",
      "-9223372036854775808", "18446744073709551616", "0.1234567890123456789012", "1e400", "5e-324",
      "true", "null", "[]", "{}", R"("")", R"("a")", R"("\\")", R"("\"")", in_quotes(escape(0)),
      in_quotes(character(0xE9)), in_quotes(escape(0x1F600)), in_quotes(escape(0xD83D)),
      in_quotes(escape(0xDE00)), in_quotes(letters(40)),
      "-", "01", "1.", ".5", "+1", "1e", "tru", "NaN", "a", "'a'", "\"", R"("\x")", "\"\xC3\"",
      "/**/", "//\n", "\xEF\xBB\xBF", std::string(1, '\0'),
  };
  // clang-format on
  for (const auto& [name, text] : std::vector<Named>{{"elements", "[@,#]"},
                                                     {"members", R"({"a":@,"b":#})"},
                                                     {"name-and-value", "{@:#}"},
                                                     {"names", "{@:1,#:2}"},
                                                     {"unseparated", "[@#]"},
                                                     {"at-top", "@ #"}}) {
    const std::string pattern = text;
    const std::size_t second = pattern.find('#');
    catalog.push_back({"sequence/pair-" + name,
                       "Pair number N of edge values and defects. One hides or spoils the other.",
                       each(0, (edges.size() * edges.size()) - 1), [=](std::size_t n) {
                         return filled(pattern.substr(0, second), edges[n / edges.size()]) +
                                edges[n % edges.size()] + pattern.substr(second + 1);
                       }});
  }
}

void add_pieces(Catalog& catalog) {
  const Texts of_numbers = {"1", "0", "-", ".", "e", "+"};
  catalog.push_back(sequences("number", "[@]", of_numbers, 5));
  catalog.push_back(sequences("number-at-top", "@", of_numbers, 4));
  catalog.push_back(sequences("number-as-member", R"({"a":@})", {"1", "0", "-", ".", "E", " "}, 4));
  const Texts of_strings = {
      "a",          "\\",      "\"",           "\\n",          "\\u",           "00",
      escape(0x41), escape(0), escape(0xD83D), escape(0xDE00), character(0xE9), character(0x1F600),
      "\xC3",       "\xA9"};
  catalog.push_back(sequences("string", R"(["@"])", of_strings, 3));
  // A reader may check less where plenty of input remains.
  const std::string room = letters(70);
  catalog.push_back(sequences("number-with-room", "[@," + in_quotes(room) + ']', of_numbers, 4));
  catalog.push_back(sequences("string-with-room", in_quotes(room + '@' + room), of_strings, 2));
  catalog.push_back(sequences("name", R"({"@":0})", of_strings, 3));
  catalog.push_back(sequences("surrogates", R"(["@"])",
                              {"a", "\\\\", escape(0xDBFF), escape(0xDC00), escape(0xE000)}, 4));
  catalog.push_back(sequences("comments", "[1@]", {"/", "*", "\n", "#", ",2"}, 4));
}

}  // namespace

Series sequences(const std::string& name, const std::string& pattern, const Texts& pieces,
                 std::size_t longest) {
  std::size_t last = 0;
  for (std::size_t length = 0; length < longest; ++length) last = (last + 1) * pieces.size();
  return {"sequence/" + name,
          "Sequence number N of a few pieces. A state of the parser lacks a check, or two defects "
          "cancel out.",
          each(0, last), [=](std::size_t n) {
            std::string text;
            for (; n > 0; n = (n - 1) / pieces.size())
              text.insert(0, pieces[(n - 1) % pieces.size()]);
            return filled(pattern, text);
          }};
}

Series two_edits(const std::string& name, const std::string& seed, Texts pieces, Syntax syntax) {
  Texts tokens;
  for (const Token& token : scan_tokens(seed, syntax)) tokens.emplace_back(token.bytes);
  pieces.emplace_back();
  std::vector<std::pair<std::size_t, std::size_t>> places;
  for (std::size_t second = 1; second < tokens.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) places.emplace_back(first, second);
  }
  const std::size_t ways = pieces.size() * pieces.size();
  return {"sequence/two-edits-of-" + name,
          "Way number N to replace or drop two tokens of a valid document. The defects cancel out.",
          each(0, (places.size() * ways) - 1), [=](std::size_t n) {
            Texts edited = tokens;
            edited[places[n / ways].first] = pieces[n % ways / pieces.size()];
            edited[places[n / ways].second] = pieces[n % pieces.size()];
            std::string text;
            for (const std::string& token : edited) text += token;
            return text;
          }};
}

void add_sequence_sweeps(Catalog& catalog) {
  add_tokens(catalog);
  add_pairs(catalog);
  add_pieces(catalog);
}

}  // namespace jsonassay
