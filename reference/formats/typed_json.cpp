#include "formats/typed_json.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base_encoding.hpp"
#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

// In the order of NumberKind.
constexpr std::array<std::string_view, 10> number_names = {
    "int",       "number",  "binary16",  "binary32",  "float",
    "binary128", "intel80", "decimal32", "decimal64", "decimal128"};

// An exponent is tolerated in an int because JavaScript prints 10^21 with one.
bool spells_an_int(const Numeral& numeral) {
  return numeral.number().is_whole() &&
         magnitude(split_number(numeral.text).exponent.value_or(0)) <= 308;
}

std::optional<Numeral> read_number(NumberKind kind, const Text& text) {
  if (kind == NumberKind::decimal) return parse_json_numeral(text);
  const std::optional<Numeral> numeral = parse_float_text(text);
  if (!numeral || (kind == NumberKind::integer && !spells_an_int(*numeral))) return std::nullopt;
  return Numeral(kind, text, Author::typed_json);
}

void map_from_json(Value& value, Notes& notes);

Map read_map(Value& payload, Notes& notes) {
  auto* pairs = payload.as<List>();
  if (pairs == nullptr) throw Rejection(reason::typed_bad_map, payload.offset);
  Map map;
  for (Value& entry : *pairs) {
    auto* pair = entry.as<List>();
    if (pair == nullptr || pair->size() != 2 || !pair->front().is<Text>()) {
      throw Rejection(reason::typed_bad_map, entry.offset);
    }
    map_from_json(pair->back(), notes);
    map.push_back({std::move(*pair->front().as<Text>()), std::move(pair->back())});
  }
  if (const Member* repeat = find_duplicate(map)) {
    notes.add(reason::duplicate_name, repeat->value.offset);
  }
  return map;
}

Value read_wrapper(Map& wrapper, std::size_t offset, Notes& notes) {
  if (wrapper.size() != 1) throw Rejection(reason::typed_unknown_wrapper, offset);
  auto& [name, payload] = wrapper.front();
  if (name == "map") return {read_map(payload, notes), offset};

  const auto* text = payload.as<Text>();
  if (name == "bytes" || name == "link") {
    std::optional<std::string> data = text != nullptr ? from_hex(*text) : std::nullopt;
    if (!data) throw Rejection(reason::typed_bad_hex, payload.offset);
    if (name == "link") return {Link{std::move(*data)}, offset};
    return {Bytes{std::move(*data)}, offset};
  }
  const auto* found = std::ranges::find(number_names, name == "binary64" ? "float" : name);
  if (found == number_names.end()) throw Rejection(reason::typed_unknown_wrapper, offset);
  const auto kind = static_cast<NumberKind>(found - number_names.begin());
  std::optional<Numeral> number = text != nullptr ? read_number(kind, *text) : std::nullopt;
  if (!number) throw Rejection(reason::typed_bad_number, payload.offset);
  return {std::move(*number), offset};
}

void map_from_json(Value& value, Notes& notes) {
  if (value.is<Numeral>()) throw Rejection(reason::typed_bare_number, value.offset);
  if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_from_json(element, notes);
  } else if (auto* wrapper = value.as<Map>()) {
    value = read_wrapper(*wrapper, value.offset, notes);
  }
}

std::string number_text(const Number& number, const Options& options) {
  if (number.kind == NumberKind::decimal) return json_number_text(number);
  if (number.kind == NumberKind::integer) return integer_text(number);
  return options.float_text != nullptr ? options.float_text(number) : float_text(number);
}

void append_wrapper(std::string& out, std::string_view name, std::string_view payload) {
  out.append("{\"").append(name).append("\":\"").append(payload).append("\"}");
}

void append_value(std::string& out, const Value& value, const Options& options) {
  if (const auto number = value.number()) {
    append_wrapper(out, typed_name(number->kind), number_text(*number, options));
  } else if (const auto* bytes = value.as<Bytes>()) {
    append_wrapper(out, "bytes", to_hex(bytes->data));
  } else if (const auto* link = value.as<Link>()) {
    append_wrapper(out, "link", to_hex(link->cid));
  } else if (const auto* list = value.as<List>()) {
    out += '[';
    for (const Value& element : *list) {
      if (&element != &list->front()) out += ',';
      append_value(out, element, options);
    }
    out += ']';
  } else if (const auto* map = value.as<Map>()) {
    out += "{\"map\":[";
    for (const Member& member : *map) {
      out.append(&member == &map->front() ? "[" : ",[").append(json_string_text(member.name));
      out += ',';
      append_value(out, member.value, options);
      out += ']';
    }
    out += "]}";
  } else {
    out += write_json(value, {});
  }
  check_size(out.size());
}

}  // namespace

std::string_view typed_name(NumberKind kind) {
  return number_names.at(static_cast<std::size_t>(kind));
}

Value read_typed_json(std::string_view bytes, const Options& /*options*/, Notes& notes) {
  // A map takes three levels, and MemoDB's lists may nest twice as deep as others.
  Value value = read_json_to_depth(bytes, (3 * limits::depth) + 7, notes);
  map_from_json(value, notes);
  return value;
}

std::string write_typed_json(const Value& value, const Options& options) {
  std::string out;
  append_value(out, value, options);
  return out;
}

}  // namespace jsonassay
