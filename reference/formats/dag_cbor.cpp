#include "formats/dag_cbor.hpp"

#include <utility>

#include "core/binary_float.hpp"
#include "core/cid.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

// RFC 8949 §3.1
enum class Major : std::uint8_t { positive, negative, bytes, text, list, map, tag, simple };

constexpr unsigned link_tag = 42;
constexpr unsigned simple_false = 20;
constexpr unsigned simple_true = 21;
constexpr unsigned simple_null = 22;

struct Head {
  Major major;
  std::uint64_t argument;
  std::size_t width;  // of the argument, in bytes after the first
  std::size_t offset;
};

class CborReader {
 public:
  CborReader(std::string_view bytes, const Options& options, Notes& notes)
      : in_(bytes), options_(options), notes_(notes) {}

  Value read_document() {
    Value value = read_item(0);
    if (!in_.at_end()) in_.reject(reason::cbor_trailing_bytes);
    return value;
  }

 private:
  // §3: three bits of major type, and five that hold the argument or give its width.
  Head read_head() {
    const std::size_t offset = in_.offset();
    if (++item_count_ > limits::values) throw TooManyValues(offset);
    const auto first = static_cast<unsigned char>(in_.take_bytes(1, reason::cbor_truncated)[0]);
    const auto major = static_cast<Major>(first >> 5);
    const unsigned info = first & 0x1FU;
    if (info < 24) return {major, info, 0, offset};
    if (info > 27) throw Rejection(reason::cbor_unsupported_item, offset);
    const std::size_t width = std::size_t{1} << (info - 24);
    const Uint128 argument = from_big_endian(in_.take_bytes(width, reason::cbor_truncated));
    return {major, static_cast<std::uint64_t>(argument), width, offset};
  }

  Value read_item(std::size_t depth) {
    const Head head = read_head();
    switch (head.major) {
      case Major::positive: return {make_integer(false, to_digits(head.argument)), head.offset};
      case Major::negative:
        return {make_integer(true, to_digits(Uint128{head.argument} + 1)), head.offset};
      case Major::bytes: return {Bytes{read_payload(head)}, head.offset};
      case Major::text: return {read_text(head), head.offset};
      case Major::list: return {read_list(head, deeper(depth)), head.offset};
      case Major::map: return {read_map(head, deeper(depth)), head.offset};
      case Major::tag: return {read_link(head), head.offset};
      default: return read_simple(head);
    }
  }

  std::size_t deeper(std::size_t depth) {
    if (depth == limits::depth) throw LimitExceeded("nesting deeper than 10,000", in_.offset());
    notes_.depth = std::max(notes_.depth, depth + 1);
    return depth + 1;
  }

  std::string read_payload(const Head& head) {
    return std::string(in_.take_bytes(head.argument, reason::cbor_truncated));
  }

  // An implementation that keeps a lone surrogate has no other way to show it here.
  Text read_text(const Head& head) {
    Text text = read_payload(head);
    if (find_invalid_utf8(text, Surrogates::allowed)) {
      throw Rejection(reason::cbor_invalid_text, head.offset);
    }
    note_characters(text, head.offset, notes_);
    return text;
  }

  List read_list(const Head& head, std::size_t depth) {
    List list;
    while (list.size() < head.argument) list.push_back(read_item(depth));
    return list;
  }

  Map read_map(const Head& head, std::size_t depth) {
    Map map;
    while (map.size() < head.argument) {
      const Head key = read_head();
      if (key.major != Major::text) throw Rejection(reason::cbor_key_not_text, key.offset);
      Text name = read_text(key);
      map.push_back({std::move(name), read_item(depth)});
    }
    if (find_duplicate(map) != nullptr) notes_.add(reason::duplicate_name, head.offset);
    return map;
  }

  Link read_link(const Head& tag) {
    if (tag.argument != link_tag) throw Rejection(reason::cbor_unsupported_item, tag.offset);
    const Head head = read_head();
    if (head.major != Major::bytes || in_.peek() != 0 || head.argument == 0) {
      throw Rejection(reason::cbor_bad_link, head.offset);
    }
    return {read_payload(head).substr(1)};
  }

  [[nodiscard]] Value read_simple(const Head& head) const {
    if (head.width < 2) {
      if (head.argument == simple_null) return {Null{}, head.offset};
      if (head.argument == simple_true) return {true, head.offset};
      if (head.argument == simple_false) return {false, head.offset};
      throw Rejection(reason::cbor_unsupported_item, head.offset);
    }
    NumberKind kind = NumberKind::binary64;
    if (head.width == 2) kind = NumberKind::binary16;
    if (head.width == 4) kind = NumberKind::binary32;
    const Number number = decode_binary_float(kind, head.argument);
    if (!number.is_finite() && !options_.non_finite_floats) {
      throw Rejection(reason::cbor_non_finite, head.offset);
    }
    return {round_to(NumberKind::binary64, number), head.offset};
  }

  Cursor in_;
  const Options& options_;
  Notes& notes_;
  std::size_t item_count_ = 0;
};

// §4.2.1: the shortest argument that holds the value.
std::string head(Major major, Uint128 argument) {
  const unsigned top = static_cast<unsigned>(major) << 5;
  if (argument < 24) return to_big_endian(top | argument, 1);
  unsigned info = 24;
  std::size_t width = 1;
  for (; argument >> (8 * width) != 0; width *= 2) ++info;
  return to_big_endian(top | info, 1) + to_big_endian(argument, width);
}

std::string text_item(const Text& text) {
  require_unicode(text);
  return head(Major::text, text.size()) + text;
}

std::string number_item(const Number& number, const Options& options) {
  if (number.kind != NumberKind::integer) {
    if (!options.non_finite_floats) require_finite(number);
    return '\xFB' + to_big_endian(encode_binary_float(require_binary64(number)), 8);
  }
  const bool negative = number.negative && !number.is_zero();
  if (number.scientific_exponent() < 20) {
    const Uint128 argument = from_digits(whole_digits(number)) - (negative ? 1 : 0);
    if (argument <= UINT64_MAX) return head(negative ? Major::negative : Major::positive, argument);
  }
  throw Unrepresentable("an integer outside -2^64 to 2^64-1");
}

void append_item(std::string& out, const Value& value, const Options& options) {
  if (const auto* truth = value.as<bool>()) {
    out += head(Major::simple, *truth ? simple_true : simple_false);
  } else if (const auto number = value.number()) {
    out += number_item(*number, options);
  } else if (const auto* text = value.as<Text>()) {
    out += text_item(*text);
  } else if (const auto* bytes = value.as<Bytes>()) {
    out += head(Major::bytes, bytes->data.size()) + bytes->data;
  } else if (const auto* link = value.as<Link>()) {
    if (!parse_cid(link->cid)) throw Unrepresentable("a link that is not a CID");
    out += head(Major::tag, link_tag) + head(Major::bytes, link->cid.size() + 1) + '\0' + link->cid;
  } else if (const auto* list = value.as<List>()) {
    out += head(Major::list, list->size());
    for (const Value& element : *list) append_item(out, element, options);
  } else if (const auto* map = value.as<Map>()) {
    require_unique_names(*map);
    out += head(Major::map, map->size());
    for (const Member* member : sorted_members(*map, by_length_then_bytes)) {
      out += text_item(member->name);
      append_item(out, member->value, options);
    }
  } else {
    out += head(Major::simple, simple_null);
  }
  check_size(out.size());
}

}  // namespace

Value read_dag_cbor(std::string_view bytes, const Options& options, Notes& notes) {
  check_size(bytes.size());
  return CborReader(bytes, options, notes).read_document();
}

std::string write_dag_cbor(const Value& value, const Options& options) {
  std::string out;
  append_item(out, value, options);
  return out;
}

}  // namespace jsonassay
