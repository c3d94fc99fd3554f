#include "generate/outline.hpp"

#include <optional>

#include "formats/bcd_tags.hpp"

namespace jsonassay {
namespace {

struct Open {
  std::size_t start;       // of the bracket
  std::size_t item_start;  // of any definitions before it
  bool is_object;
  std::vector<Span> parts;  // names and values, in turn
};

Container close(const Open& open, std::size_t end, std::size_t depth) {
  Container container{{open.start, end}, depth, {}, {}, {}};
  const std::size_t stride = open.is_object ? 2 : 1;
  for (std::size_t i = 0; i + stride <= open.parts.size(); i += stride) {
    const Span value = open.parts[i + stride - 1];
    container.items.push_back({open.parts[i].start, value.end});
    if (open.is_object) container.names.push_back(open.parts[i]);
    container.values.push_back(value);
  }
  return container;
}

std::optional<Role> role_of(const Token& token) {
  if (token.kind != TokenKind::binary) return std::nullopt;
  return find_tag(static_cast<unsigned char>(token.bytes.front()))->role;
}

}  // namespace

std::vector<Container> outline(std::span<const Token> tokens) {
  std::vector<Container> containers;
  std::vector<Open> open;
  std::size_t start = 0;  // of the name or value that is being read
  bool continues = false;
  bool defining = false;
  for (const Token& token : tokens) {
    if (token.kind == TokenKind::whitespace || token.bytes == "," || token.bytes == ":") continue;
    if (!continues) start = token.offset;
    const std::size_t end = token.offset + token.bytes.size();
    const std::optional<Role> role = role_of(token);
    const bool leads_on = role == Role::string_chunk || role == Role::data_chunk ||
                          role == Role::defining_code || (role && is_definition(*role));
    continues = leads_on || (defining && role);
    defining =
        role == Role::definition || role == Role::dictionary_definition || (defining && leads_on);
    if (continues) continue;

    if (token.bytes == "[" || token.bytes == "{") {
      open.push_back({token.offset, start, token.bytes == "{", {}});
      continue;
    }
    if ((token.bytes == "]" || token.bytes == "}") && !open.empty()) {
      containers.push_back(close(open.back(), end, open.size()));
      start = open.back().item_start;
      open.pop_back();
    }
    if (!open.empty()) open.back().parts.push_back({start, end});
  }
  return containers;
}

}  // namespace jsonassay
