// The values of every format.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/numeral.hpp"

namespace jsonassay {

struct Value;
struct Member;

struct Null {};
// UTF-8, except that a lone surrogate takes three bytes as its neighbours do. So bytewise order is
// code point order.
using Text = std::string;
struct Bytes {
  std::string data;
};
struct Link {
  std::string cid;  // binary
};
using List = std::vector<Value>;
using Map = std::vector<Member>;  // as written: in order, with any duplicates

// 48 bytes, and twice that while the list that holds it grows.
struct Value {
  [[no_unique_address]] std::variant<Null, bool, Numeral, Text, Bytes, Link, List, Map> content;
  std::size_t offset : 32 = 0;  // where it starts in its document

  [[nodiscard]] std::optional<Number> number() const {
    const auto* numeral = as<Numeral>();
    return numeral != nullptr ? std::optional(numeral->number()) : std::nullopt;
  }

  template <typename Kind>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Kind>(content);
  }
  template <typename Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&content);
  }
  template <typename Kind>
  [[nodiscard]] Kind* as() {
    return std::get_if<Kind>(&content);
  }
};

struct Member {
  Text name;
  Value value;
};

// A map of one member.
Value wrap(std::string_view name, Value payload);

// Whether `left` comes before `right`.
using NameOrder = bool (*)(std::string_view left, std::string_view right);
bool by_code_points(std::string_view left, std::string_view right);
bool by_utf16_units(std::string_view left, std::string_view right);
bool by_length_then_bytes(std::string_view left, std::string_view right);

// Members with equal names keep their order. With no `order`, they all do.
std::vector<const Member*> sorted_members(const Map& map, NameOrder order);
// The first member whose name an earlier one has, if there is one.
const Member* find_duplicate(const Map& map);

// Calls `visit` on a value and on everything in it.
template <typename Visitor>
void for_each_value(const Value& value, const Visitor& visit) {
  visit(value);
  if (const auto* list = value.as<List>()) {
    for (const Value& element : *list) for_each_value(element, visit);
  } else if (const auto* map = value.as<Map>()) {
    for (const Member& member : *map) for_each_value(member.value, visit);
  }
}

}  // namespace jsonassay
