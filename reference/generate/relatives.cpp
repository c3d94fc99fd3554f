#include "generate/relatives.hpp"

#include <algorithm>

#include "core/cid.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

Value related_number(Number number, Dice& dice) {
  if (!number.is_finite() || number.is_zero()) return {make_integer(false, "1")};
  const bool is_text = number.kind == NumberKind::integer || number.kind == NumberKind::decimal;
  const std::size_t change = is_text ? dice.below(4) : 0;
  if (change == 0) {
    number.negative = !number.negative;
  } else if (change == 1) {
    return {json_number_text(number)};
  } else if (change == 2 && number.kind == NumberKind::decimal) {
    number.exponent -= dice.pick({1, 10});
  } else {
    number.digits.back() = number.digits.back() == '1' ? '2' : '1';
  }
  return {std::move(number)};
}

Text related_text(Text text, Dice& dice) {
  const std::size_t place = dice.below(text.size() + 1);
  if (place == text.size() || static_cast<unsigned char>(text[place]) >= 0x80) return text + 'a';
  text[place] = text[place] == 'b' ? 'a' : 'b';
  return text;
}

Value related_link(Link link, Dice& dice) {
  const std::optional<Cid> cid = parse_cid(link.cid);
  if (!cid || cid->digest_length == 0 || dice.one_in(3)) return {Bytes{std::move(link.cid)}};
  link.cid.back() = static_cast<char>(link.cid.back() ^ 1);
  return {std::move(link)};
}

void change_map(Map& map, Dice& dice) {
  Member& member = map[dice.below(map.size())];
  if (dice.one_in(3)) {
    dice.shuffle(map);
  } else if (dice.one_in(2)) {
    member.value = any_relative(std::move(member.value), dice);
  } else {
    Text name = related_text(member.name, dice);
    if (std::ranges::find(map, name, &Member::name) == map.end()) member.name = std::move(name);
  }
}

}  // namespace

Value any_relative(Value value, Dice& dice) {
  if (auto number = value.number()) return related_number(std::move(*number), dice);
  if (auto* text = value.as<Text>()) return {related_text(std::move(*text), dice)};
  if (auto* link = value.as<Link>()) return related_link(std::move(*link), dice);
  if (auto* bytes = value.as<Bytes>()) bytes->data += '\0';
  if (auto* map = value.as<Map>(); map != nullptr && !map->empty()) change_map(*map, dice);
  if (auto* list = value.as<List>(); list != nullptr && !list->empty()) {
    Value& element = (*list)[dice.below(list->size())];
    element = any_relative(std::move(element), dice);
  }
  return value;
}

}  // namespace jsonassay
