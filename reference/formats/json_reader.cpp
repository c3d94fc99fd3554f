#include "formats/json_reader.hpp"

#include <algorithm>
#include <utility>

#include "core/base_encoding.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {
namespace {

// §6: the integer part is a single zero, or starts with 1 to 9.
void read_integer_part(Cursor& in) {
  const std::size_t start = in.offset();
  const std::string_view digits = in.take_while(is_digit);
  if (digits.empty()) in.reject(reason::number_without_digits);
  if (digits.size() > 1 && digits.front() == '0') {
    throw Rejection(reason::number_with_leading_zero, start);
  }
}

// §6: a fraction is a point and at least one digit. Returns whether there is one.
bool read_fraction(Cursor& in) {
  if (!in.take('.')) return false;
  if (in.take_while(is_digit).empty()) in.reject(reason::fraction_without_digits);
  return true;
}

// §6: an exponent is e or E, an optional sign and at least one digit. It may start with zeros.
// Returns whether there is one.
bool read_exponent(Cursor& in) {
  if (!in.take('e') && !in.take('E')) return false;
  if (!in.take('+')) in.take('-');
  if (!is_digit(in.peek())) in.reject(reason::exponent_without_digits);
  in.take_while([](int byte) { return byte == '0'; });
  const std::string_view digits = in.take_while(is_digit);
  if (digits.size() > limits::exponent_digits) throw ExponentTooLong(in.offset() - digits.size());
  return true;
}

// §6: number = [ minus ] int [ frac ] [ exp ]
Numeral read_number(Cursor& in) {
  const std::size_t start = in.offset();
  in.take('-');
  read_integer_part(in);
  const bool has_fraction = read_fraction(in);
  const bool has_exponent = read_exponent(in);
  const NumberKind kind = has_fraction || has_exponent ? NumberKind::decimal : NumberKind::integer;
  return {kind, in.since(start), Author::document};
}

// The code unit of a \uXXXX escape at the start of `text`.
std::optional<char32_t> unicode_escape_at(std::string_view text) {
  if (!text.starts_with("\\u") || text.size() < 6) return std::nullopt;
  const std::optional<std::string> unit = from_hex(text.substr(2, 4));
  if (!unit) return std::nullopt;
  return static_cast<char32_t>(from_big_endian(*unit));
}

// §8.1. A text starts with an ASCII character or a byte order mark, so its first bytes tell.
std::optional<WideEncoding> guess_wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 2) return std::nullopt;
  if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
  if (bytes[0] == '\0' || bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
  // A string that starts with a raw U+0000. In UTF-16 or UTF-32 its last quote would end in NUL.
  if (bytes.starts_with('"') && bytes.ends_with('"')) return std::nullopt;
  if (bytes[1] != '\0' && !bytes.starts_with("\xFF\xFE")) return std::nullopt;
  return WideEncoding{bytes.substr(2, 2) == "\0\0"sv ? 4U : 2U, false};
}

}  // namespace

// §2: a text is one value, with optional whitespace around it.
Value JsonReader::read_text() {
  if (in.take(utf8_byte_order_mark)) notes.add(reason::byte_order_mark, 0);
  skip_whitespace();
  Value value = read_value();
  skip_whitespace();
  if (!in.at_end()) reject_token(reason::trailing_content);
  return value;
}

bool JsonReader::skip_whitespace() {
  if (!is_json_whitespace(in.peek())) return false;
  notes.add(reason::whitespace, in.offset());
  in.take_while(is_json_whitespace);
  whitespace_end_ = in.offset();
  return true;
}

// Names the likelier mistake when the wrong token looks like something meant to be skipped.
void JsonReader::reject_token(const Reason& reason) const {
  const int byte = in.peek();
  const bool skippable = byte == '/' || byte == '#' || (byte >= 0 && byte < 0x20);
  in.reject(skippable ? reason::false_whitespace : reason);
}

// §3: a value is an object, an array, a number, a string or one of three names.
Value JsonReader::read_value() {
  const std::size_t start = in.offset();
  const int first = in.peek();
  if (first == '{') return {read_object(), start};
  if (first == '[') return {read_array(), start};
  if (first == '"') return {read_string(), start};
  if (is_letter(first) || (first == '-' && in.rest().starts_with("-Infinity"))) {
    return read_literal();
  }
  if (is_digit(first) || first == '-' || first == '+' || first == '.') {
    return {read_number(in), start};
  }
  reject_token(in.at_end() ? reason::missing_value : reason::not_a_value);
}

Value JsonReader::read_literal() {
  const std::size_t start = in.offset();
  if (in.take("false")) return {false, start};
  if (in.take("null")) return {Null{}, start};
  if (in.take("true")) return {true, start};
  const bool non_finite = in.take("NaN") || in.take("Infinity") || in.take("-Infinity");
  throw Rejection(non_finite ? reason::non_finite_literal : reason::unknown_literal, start);
}

// Returns whether there is anything to read inside.
bool JsonReader::open_container(char closer) {
  if (++depth_ > depth_limit_) throw LimitExceeded("nesting deeper than 10,000", in.offset());
  notes.depth = std::max(notes.depth, depth_);
  in.skip(1);
  skip_whitespace();
  return !in.take(closer);
}

// §4 and §5: one comma stands between neighbours. Returns whether another one follows.
bool JsonReader::read_separator_or_end(char closer) {
  skip_whitespace();
  if (in.take(closer)) return false;
  if (!in.take(',')) {
    reject_token(closer == '}' ? reason::object_not_continued : reason::array_not_continued);
  }
  skip_whitespace();
  return true;
}

// §4: an object is any number of members between braces. Their names should be unique.
Map JsonReader::read_object() {
  Map map;
  for (bool more = open_container('}'); more; more = read_separator_or_end('}')) {
    Text name = read_name_and_separator();
    if (in.peek() == ',' || in.peek() == '}') in.reject(reason::member_without_value);
    map.push_back({std::move(name), read_value()});
  }
  // §8.3: names are compared after unescaping.
  if (const Member* repeat = find_duplicate(map)) {
    notes.add(reason::duplicate_name, repeat->value.offset);
  }
  --depth_;
  return map;
}

// §4: a name is a string, and one colon follows it.
Text JsonReader::read_name_and_separator() {
  if (in.peek() != '"') reject_token(reason::name_not_a_string);
  Text name = read_string();
  skip_whitespace();
  if (!in.take(':')) reject_token(reason::missing_colon);
  skip_whitespace();
  return name;
}

// §5: an array is any number of values between square brackets.
List JsonReader::read_array() {
  List list;
  for (bool more = open_container(']'); more; more = read_separator_or_end(']')) {
    if (in.peek() == ',' || in.peek() == ']') in.reject(reason::missing_element);
    list.push_back(read_value());
  }
  --depth_;
  return list;
}

// §7: between the quotes, every character stands for itself but the quote, the backslash and the
// control characters.
Text JsonReader::read_string() {
  const std::size_t start = in.offset();
  in.skip(1);
  Text text;
  while (!in.take('"')) {
    if (in.at_end()) throw Rejection(reason::unclosed_string, start);
    if (in.peek() < 0x20) {
      if (controls_ == Controls::escaped) in.reject(reason::raw_control_character);
      notes.add(reason::raw_control_character, in.offset());
    }
    if (in.peek() == '\\') {
      append_code_point(text, read_escape());
    } else {
      const std::size_t length = utf8_sequence_length(in.rest());
      if (length == 0) in.reject(reason::invalid_utf8);
      text += in.take_bytes(length, reason::invalid_utf8);
    }
  }
  note_characters(text, start, notes);
  return text;
}

// §7: eight short escapes, and \uXXXX. A high surrogate directly before a low one makes one
// character; §8.2 lets the grammar hold either alone.
char32_t JsonReader::read_escape() {
  if (const std::optional<char32_t> unit = unicode_escape_at(in.rest())) {
    in.skip(6);
    if (!is_high_surrogate(*unit)) return *unit;
    const char32_t next = unicode_escape_at(in.rest()).value_or(0);
    if (!is_low_surrogate(next)) return *unit;
    in.skip(6);
    return join_surrogates(*unit, next);
  }
  if (in.take("\\\"")) return '"';
  if (in.take("\\\\")) return '\\';
  if (in.take("\\/")) return '/';
  if (in.take("\\b")) return '\b';
  if (in.take("\\f")) return '\f';
  if (in.take("\\n")) return '\n';
  if (in.take("\\r")) return '\r';
  if (in.take("\\t")) return '\t';
  in.reject(in.rest().starts_with("\\u") ? reason::short_unicode_escape : reason::unknown_escape);
}

void note_characters(std::string_view text, std::size_t offset, Notes& notes) {
  while (!text.empty()) {
    const char32_t code_point = take_code_point(text);
    if (code_point == 0) notes.add(reason::nul, offset);
    if (is_surrogate(code_point)) notes.add(reason::lone_surrogate, offset);
    if (is_noncharacter(code_point)) notes.add(reason::noncharacter, offset);
  }
}

void check_size(std::size_t size) {
  if (size > limits::size) throw LimitExceeded("a document of more than 256 MiB");
}

std::optional<WideText> as_wide_text(std::string_view bytes) {
  const std::optional<WideEncoding> encoding = guess_wide_encoding(bytes);
  if (!encoding) return std::nullopt;
  std::optional<std::string> utf8 = decode_wide(bytes, *encoding);
  if (!utf8) return std::nullopt;
  return WideText{*encoding, std::move(*utf8)};
}

Value read_json_to_depth(std::string_view bytes, std::size_t depth_limit, Notes& notes,
                         Controls controls) {
  check_size(bytes.size());
  const std::optional<WideText> wide = as_wide_text(bytes);
  if (wide) notes.add(reason::wide_encoding, 0);
  const std::string_view utf8 = wide ? wide->utf8 : bytes;
  check_value_count(utf8, Syntax::text);
  try {
    return JsonReader(utf8, depth_limit, notes, controls).read_text();
  } catch (const Rejection&) {
    // Decoding comes before the grammar: what bad bytes mean to it depends on the decoder.
    if (const auto offset = find_invalid_utf8(bytes)) {
      throw Rejection(reason::invalid_utf8, wide ? 0 : *offset);
    }
    throw;
  }
}

Value read_json(std::string_view bytes, const Options& /*options*/, Notes& notes) {
  return read_json_to_depth(bytes, limits::depth, notes);
}

std::optional<Numeral> parse_json_numeral(std::string_view text) {
  Cursor in(text);
  try {
    Numeral numeral = read_number(in);
    if (in.at_end()) return numeral;
    return std::nullopt;
  } catch (const Rejection&) {
    return std::nullopt;
  }
}

std::optional<Number> parse_json_number(std::string_view text) {
  const std::optional<Numeral> numeral = parse_json_numeral(text);
  return numeral ? std::optional(numeral->number()) : std::nullopt;
}

std::optional<Numeral> parse_float_text(std::string_view text) {
  if (text == "NaN" || text == "Infinity" || text == "-Infinity") {
    return Numeral(NumberKind::binary64, text, Author::document);
  }
  return parse_json_numeral(text);
}

}  // namespace jsonassay
