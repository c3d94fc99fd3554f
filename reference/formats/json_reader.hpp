// The one JSON grammar (RFC 7159). Every text format reads through it, and JSON-B extends it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/cursor.hpp"
#include "core/limits.hpp"
#include "core/notes.hpp"
#include "core/unicode.hpp"
#include "core/value.hpp"
#include "formats/json_reasons.hpp"
#include "formats/options.hpp"

namespace jsonassay {

Value read_json(std::string_view bytes, const Options& options, Notes& notes);
// For a format that spends several levels of JSON on each of its own, or that has raw controls.
Value read_json_to_depth(std::string_view bytes, std::size_t depth_limit, Notes& notes,
                         Controls controls = Controls::escaped);

// Nothing unless all of `text` is one JSON number.
std::optional<Numeral> parse_json_numeral(std::string_view text);
std::optional<Number> parse_json_number(std::string_view text);
// The same, or one of NaN, Infinity and -Infinity.
std::optional<Numeral> parse_float_text(std::string_view text);

struct WideText {
  WideEncoding encoding;
  std::string utf8;  // offsets in values, notes and rejections count in this
};
// Nothing unless the bytes start as JSON does in UTF-16 or UTF-32, and are well formed in it.
std::optional<WideText> as_wide_text(std::string_view bytes);

constexpr bool is_json_whitespace(int byte) {
  return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

void note_characters(std::string_view text, std::size_t offset, Notes& notes);
void check_size(std::size_t size);

class JsonReader {
 public:
  JsonReader(std::string_view utf8, std::size_t depth_limit, Notes& found,
             Controls controls = Controls::escaped)
      : in(utf8), notes(found), depth_limit_(depth_limit), controls_(controls) {}
  JsonReader(const JsonReader&) = delete;
  JsonReader& operator=(const JsonReader&) = delete;
  virtual ~JsonReader() = default;

  Value read_text();

 protected:
  // The three places where JSON-B's grammar differs.
  virtual Value read_value();
  virtual Text read_name_and_separator();
  virtual bool read_separator_or_end(char closer);

  bool skip_whitespace();
  [[nodiscard]] bool follows_whitespace() const { return whitespace_end_ == in.offset(); }

  Cursor in;
  Notes& notes;

 private:
  Value read_literal();
  Map read_object();
  List read_array();
  bool open_container(char closer);
  Text read_string();
  char32_t read_escape();
  [[noreturn]] void reject_token(const Reason& reason) const;

  std::size_t depth_limit_;
  Controls controls_;
  std::size_t depth_ = 0;
  std::optional<std::size_t> whitespace_end_;
};

}  // namespace jsonassay
