#include "generate/edits.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <optional>

#include "core/unicode.hpp"
#include "formats/bcd.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

// In a document larger than this, single bytes and characters are not yet worth a run each.
constexpr std::size_t small_document = 4096;

// Cutting a CID's text rarely leaves a CID. These are the shortest right one, the shortest with a
// byte too many and the shortest with one too few, in base32 and in base64url, then a typed link.
constexpr auto short_cids = std::to_array<std::string_view>(
    {"bafkqaaa", "bafkqaaaa", "bafkqaai", "uAVUAAA", "uAVUAAAA", "uAVUAAQ", "01550000"});

// Calls `take` on all of `count` things, then on each half, each quarter and so on.
template <typename Take>
void for_each_block(std::size_t count, const Take& take) {
  constexpr std::size_t most_blocks = 4096;
  for (std::size_t size = count; size > 0 && count / size <= most_blocks;
       size = size == 1 ? 0 : (size + 1) / 2) {
    for (std::size_t first = 0; first < count; first += size)
      take(first, std::min(first + size, count));
  }
}

// Where each character or escape starts, then the end.
std::vector<std::size_t> character_starts(std::string_view text, bool has_escapes) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < text.size();) {
    starts.push_back(at);
    if (has_escapes && text[at] == '\\') {
      at += text.substr(at).starts_with("\\u") ? 6 : 2;
    } else {
      at += std::max<std::size_t>(utf8_sequence_length(text.substr(at)), 1);
    }
  }
  starts.push_back(text.size());
  return starts;
}

// A string token with no needless escape. Nothing if it has no escape, or is malformed.
std::optional<std::string> respelled_plainly(std::string_view token) {
  if (token.find('\\') == std::string_view::npos) return std::nullopt;
  try {
    Notes notes;
    return write_json(read_json(token, {}, notes), {});
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

class EditFinder {
 public:
  EditFinder(std::string_view document, Syntax syntax, bool parts_only)
      : document_(document),
        parts_only_(parts_only),
        tokens_(scan_tokens(document, syntax)),
        containers_(outline(tokens_)) {}

  std::vector<Edit> find() {
    for (const Container& container : containers_) edit_container(container);
    edit_root();
    for (const Token& token : tokens_) edit_token(token);
    remove_definitions();
    if (document_.size() <= small_document) rename_together();
    // Blind cuts are for what has no structure left, so they wait behind edits of their size.
    for_each_block(document_.size(),
                   [&](std::size_t first, std::size_t last) { rewrite({first, last}, "", 8); });
    std::ranges::stable_sort(edits_, std::greater{}, &Edit::boldness);
    return std::move(edits_);
  }

 private:
  void add(Edit edit, std::size_t doubt = 1) {
    const std::size_t added = edit.before.size() + edit.kept.size() + edit.after.size();
    if (added > edit.removed.size()) return;
    // Making a stretch uniform saves nothing, but then the many ways to cut it are one.
    const std::size_t saved = edit.removed.size() - added;
    const std::size_t worth = saved > 0 ? saved * 8 : added * 2;
    // Thousands of such edits would be tried before the document halved.
    if (document_.size() > small_document && worth / 8 < document_.size() / small_document) return;
    edit.boldness = worth / doubt;
    edits_.push_back(std::move(edit));
  }

  void remove(Span span) { add({span, "", {0, 0}, ""}); }

  // Unlike a removal, this may make a name or value that the document did not have.
  void rewrite(Span span, std::string text, std::size_t doubt = 1) {
    if (!parts_only_) add({span, std::move(text), {0, 0}, ""}, doubt);
  }

  void edit_container(const Container& container) {
    const std::vector<Span>& items = container.items;
    for_each_block(items.size(), [&](std::size_t first, std::size_t last) {
      // A separator goes with the items: the one after them, or at the end the one before.
      if (last < items.size()) {
        remove({items[first].start, items[last].start});
      } else {
        remove({first > 0 ? items[first - 1].end : items[0].start, items.back().end});
      }
    });
    for (const Span& value : container.values) {
      if (items.size() <= 3 && container.depth > 1) add({container.span, "", value, ""});
      add({value, "0", {0, 0}, ""}, 2);  // as near as a member comes to losing its value
      for (const char* simplest : {"[]", "\xB2"}) rewrite(value, simplest, 2);
    }
    for (const Span& name : container.names) rewrite(name, "\"\"", 2);
  }

  // A scalar stays in an array, since some readers take no other top level.
  void edit_root() {
    const Span all{0, document_.size()};
    const bool few = containers_.size() <= 40;
    std::size_t deepest = 0;
    for (const Container& container : containers_) deepest = std::max(deepest, container.depth);
    for (const Container& container : containers_) {
      const bool on_a_long_path = deepest > 40 && std::has_single_bit(container.depth - 1);
      const bool is_large = container.span.size() > document_.size() / 4 && container.depth <= 40;
      if (few || on_a_long_path || is_large)
        add({all, "", container.span, ""}, on_a_long_path ? 2 : 1);
      if (tokens_.size() > 200) continue;
      for (const Span& value : container.values) add({all, "[", value, "]"});
      for (const Span& name : container.names) add({all, "[", name, "]"}, 2);
    }
    if (containers_.empty() && !parts_only_) edits_.push_back({all, "[", all, "]", SIZE_MAX});
    if (document_.starts_with(utf8_byte_order_mark)) remove({0, utf8_byte_order_mark.size()});
    std::string compact;
    for (const Token& token : tokens_) {
      if (token.kind != TokenKind::whitespace) compact += token.bytes;
    }
    if (compact.size() < document_.size()) rewrite(all, std::move(compact));
  }

  // A repeated name stays repeated only if each use of it changes at once.
  void rename_together() {
    std::map<std::string_view, int> uses;
    for (const Container& container : containers_) {
      for (const Span& name : container.names) ++uses[document_.substr(name.start, name.size())];
    }
    for (const auto& [name, count] : uses) {
      if (count < 2) continue;
      for (const std::string_view simple : {"\"\"", "\"a\""}) {
        std::string renamed(document_);
        for (std::size_t at = 0; (at = renamed.find(name, at)) != std::string::npos;
             at += simple.size()) {
          renamed.replace(at, name.size(), simple);
        }
        rewrite({0, document_.size()}, std::move(renamed));
      }
    }
  }

  // A definition is two tokens, and neither stands without the other.
  void remove_definitions() {
    for (std::size_t i = 0; i + 1 < tokens_.size(); ++i) {
      if (tokens_[i].kind != TokenKind::binary) continue;
      if (find_tag(static_cast<unsigned char>(tokens_[i].bytes.front()))->role ==
          Role::definition) {
        remove({tokens_[i].offset, tokens_[i + 1].offset + tokens_[i + 1].bytes.size()});
      }
    }
  }

  void edit_token(const Token& token) {
    const Span span{token.offset, token.offset + token.bytes.size()};
    if (token.kind == TokenKind::string && token.bytes.size() > 2) {
      if (auto plain = respelled_plainly(token.bytes)) rewrite(span, std::move(*plain));
      edit_string(token.bytes.substr(1, token.bytes.size() - 2), token.offset + 1);
    } else if (token.kind == TokenKind::binary) {
      edit_binary(token, span);
    } else if (token.kind == TokenKind::number) {
      edit_bytes(span, "01");
    }
    rewrite(span, "", 4);
  }

  void edit_string(std::string_view text, std::size_t offset) {
    const std::vector<std::size_t> starts = character_starts(text, true);
    for_each_block(starts.size() - 1, [&](std::size_t first, std::size_t last) {
      const Span span{offset + starts[first], offset + starts[last]};
      remove(span);
      rewrite(span, std::string(last - first, 'a'));
      if (last - first > 1) return;
      const std::string quoted = '"' + std::string(text.substr(starts[first], span.size())) + '"';
      if (auto plain = respelled_plainly(quoted))
        rewrite(span, plain->substr(1, plain->size() - 2));
      for (const char* simple : {"b", "0", "1"}) rewrite(span, simple);
    });
    for (const std::string_view cid : short_cids) {
      if (text.starts_with(cid.front())) rewrite({offset, offset + text.size()}, std::string(cid));
    }
  }

  // Tries each of `simple` in place of each byte, and the span without it.
  void edit_bytes(Span span, std::string_view simple) {
    for_each_block(span.size(), [&](std::size_t first, std::size_t last) {
      const Span block{span.start + first, span.start + last};
      rewrite(block, "");
      for (const char byte : simple) rewrite(block, std::string(block.size(), byte));
    });
  }

  void edit_binary(const Token& token, Span span) {
    const Tag& tag = *find_tag(static_cast<unsigned char>(token.bytes.front()));
    if (token.bytes.size() <= tag.width) return;
    const Span payload{span.start + 1 + tag.width, span.end};
    if (is_string(tag.role) || is_data(tag.role) || is_bignum(tag.role)) {
      edit_counted(tag, span, payload);
    } else if (tag.role != Role::floating && tag.role != Role::dictionary) {
      const Uint128 field = from_big_endian(token.bytes.substr(1));
      for (const Uint128 smaller : {Uint128{1}, field >> 8, field}) {
        rewrite(span, tagged_field(tag.role, std::min(smaller, field)));
      }
    }
    if (payload.size() == 0) edit_bytes({span.start + 1, span.end}, std::string_view("\0\x01", 2));
  }

  // Cutting a payload means writing its length again.
  void edit_counted(const Tag& tag, Span span, Span payload) {
    const std::string_view bytes = document_.substr(payload.start, payload.size());
    const std::vector<std::size_t> starts = character_starts(bytes, false);
    add({span, tagged_field(tag.role, bytes.size()), payload, ""});
    for_each_block(starts.size() - 1, [&](std::size_t first, std::size_t last) {
      const std::size_t cut = starts[last] - starts[first];
      rewrite({payload.start + starts[first], payload.start + starts[last]}, std::string(cut, 'a'));
      const std::string header =
          static_cast<char>(tag.byte) + to_big_endian(bytes.size() - cut, tag.width);
      add({{span.start, payload.start + starts[last]},
           header,
           {payload.start, payload.start + starts[first]},
           ""});
    });
    if (is_string(tag.role) && bytes.size() > 1) rewrite(span, tagged_field(tag.role, 1) + 'a');
    if (tag.role == Role::string_chunk || tag.role == Role::data_chunk) join_chunks(span, payload);
  }

  // A chunk's bytes move into the next one.
  void join_chunks(Span chunk, Span payload) {
    const auto next = std::ranges::lower_bound(tokens_, chunk.end, {}, &Token::offset);
    if (next == tokens_.end() || next->kind != TokenKind::binary) return;
    const Tag& tag = *find_tag(static_cast<unsigned char>(next->bytes.front()));
    if (!(is_string(tag.role) || is_data(tag.role)) || next->bytes.size() <= tag.width) return;
    const std::string_view rest = next->bytes.substr(1 + tag.width);
    add({{chunk.start, chunk.end + next->bytes.size()},
         tagged_field(tag.role, payload.size() + rest.size()),
         payload,
         std::string(rest)});
  }

  std::string_view document_;
  bool parts_only_;
  std::vector<Token> tokens_;
  std::vector<Container> containers_;
  std::vector<Edit> edits_;
};

}  // namespace

std::string Edit::applied_to(std::string_view document) const {
  return std::string(document.substr(0, removed.start))
      .append(before)
      .append(document.substr(kept.start, kept.size()))
      .append(after)
      .append(document.substr(removed.end));
}

std::vector<Edit> find_edits(std::string_view document, Syntax syntax) {
  return EditFinder(document, syntax, false).find();
}

std::vector<Edit> find_parts(std::string_view document, Syntax syntax) {
  return EditFinder(document, syntax, true).find();
}

}  // namespace jsonassay
