#include "judge/dag_json_leniency.hpp"

#include <algorithm>
#include <array>

#include "core/cid.hpp"
#include "formats/json_reader.hpp"
#include "judge/points.hpp"
#include "judge/reading.hpp"

namespace jsonassay {
namespace {

// The URL alphabet, wrong padding or whitespace, and nothing worse.
bool looks_like_lenient_base64(std::string_view text) {
  const std::string tolerated = "-_= \t\n\r\f\v";
  return text.find_first_of(tolerated) != std::string_view::npos &&
         text.find_first_not_of(tolerated + std::string(alphabet::base64)) ==
             std::string_view::npos;
}

// Whether a general multibase decoder might find a CID here. The shortest CID has five digits.
bool looks_like_other_multibase(std::string_view text) {
  struct Multibase {
    std::string_view prefixes;
    std::string_view digits;
  };
  constexpr std::array multibases = {
      Multibase{"079", "0123456789"},
      Multibase{"fF", alphabet::base16},
      Multibase{"cC", alphabet::base32},
      Multibase{"vVtT", "0123456789abcdefghijklmnopqrstuv"},
      Multibase{"h", "ybndrfg8ejkmcpqxot1uwisza345h769"},
      Multibase{"kKzZ", "0123456789abcdefghijklmnopqrstuvwxyz"},
      Multibase{"mM", alphabet::base64},
      Multibase{"uU", alphabet::base64url},
  };
  if (text.starts_with("\xF0\x9F\x9A\x80")) return true;  // base256emoji
  const std::string lower = ascii_lower(without_padding(text));
  return lower.size() > 5 && std::ranges::any_of(multibases, [&](const Multibase& base) {
           return base.prefixes.find(text.front()) != std::string_view::npos &&
                  lower.find_first_not_of(base.digits, 1) == std::string::npos;
         });
}

const Reason& classify(const Rejection& rejection) {
  const std::string_view text = rejection.text;
  if (rejection.reason == &reason::dag_not_base64 && looks_like_lenient_base64(text)) {
    return reason::dag_lenient_base64;
  }
  if (rejection.reason == &reason::dag_not_a_cid &&
      (decode_dag_link(without_padding(text)) || looks_like_other_multibase(text))) {
    return reason::dag_other_multibase;
  }
  return *rejection.reason;
}

std::string describe_bad_link(std::string_view text) {
  if (text.empty()) return "it is empty";
  if (text.starts_with("Qm")) {
    if (text.size() != 46) {
      return "a version 0 CID has 46 characters, and it has " + std::to_string(text.size());
    }
    return decode_base58(text) ? "it does not hold a whole SHA-256 digest" : "it is not base58";
  }
  const std::string lower = ascii_lower(text);
  if (!lower.starts_with('b')) return "it starts with neither b nor Qm";
  const std::optional<Decoded> decoded = decode_base(lower.substr(1), alphabet::base32);
  return decoded ? describe_cid_defect(decoded->bytes) : "what follows the b is not base32";
}

// The CID, where its varints are padded, a zero byte is in front, or version 0 is written out.
std::optional<std::string> mend_cid(std::string_view bytes) {
  if (bytes.starts_with('\0')) bytes.remove_prefix(bytes.substr(1).starts_with('\x70') ? 2 : 1);
  if (parse_cid(bytes)) return std::string(bytes);
  std::string minimal;
  for (int field = 0; field < 4; ++field) {
    std::size_t last = 0;
    while (last < bytes.size() && (bytes[last] & 0x80) != 0) ++last;
    if (last == bytes.size()) return std::nullopt;
    std::string varint(bytes.substr(0, last + 1));
    bytes.remove_prefix(varint.size());
    while (varint.size() > 1 && varint.back() == '\0') {
      varint.pop_back();
      varint.back() = static_cast<char>(varint.back() & 0x7F);
    }
    minimal += varint;
  }
  minimal += bytes;
  return parse_cid(minimal) ? std::optional(minimal) : std::nullopt;
}

// The right JSON string for a link with whitespace, a path in front, no prefix or a mendable CID.
std::optional<std::string> mend_link(Text text) {
  std::erase_if(text, is_json_whitespace);
  for (const std::string_view path : {"/ipfs/", "ipfs://"}) {
    if (text.starts_with(path)) text.erase(0, path.size());
  }
  std::string digits = ascii_lower(text);
  if (digits.starts_with('b')) digits.erase(0, 1);
  // No bytes end in such a digit, so a lenient decoder drops it.
  if (digits.ends_with('a') && !decode_base(digits, alphabet::base32)) digits.pop_back();
  constexpr std::size_t longest_base58 = 200;
  const std::array candidates = {
      decode_base(digits, alphabet::base32).value_or(Decoded{}).bytes,
      text.size() <= longest_base58 ? decode_base58(text).value_or("") : ""};
  for (const std::string& bytes : candidates) {
    if (const std::optional<std::string> cid = mend_cid(bytes)) {
      const std::string form = write_dag_json({Link{*cid}}, {});
      const std::size_t start = form.find(':') + 1;
      return form.substr(start, form.size() - start - 1);
    }
  }
  return std::nullopt;
}

}  // namespace

Value read_and_classify_dag_json(std::string_view bytes, const Options& options, Notes& notes) {
  try {
    return read_dag_json(bytes, options, notes);
  } catch (Rejection& rejection) {
    rejection.reason = &classify(rejection);
    if (rejection.reason != &reason::dag_not_a_cid) throw;
    throw ExplainedRejection(rejection, describe_bad_link(rejection.text));
  }
}

std::string mend_links(std::string_view document) {
  std::string mended;
  bool follows_slash = false;
  for (Cursor in(document); !in.at_end();) {
    const Token token = take_token(in, Syntax::text);
    std::string spelling(token.bytes);
    if (token.kind == TokenKind::string) {
      const std::optional<Value> string = read_document({read_json, nullptr}, spelling, {}).value;
      const Text text = string ? *string->as<Text>() : "";
      if (follows_slash && !decode_dag_link(text)) spelling = mend_link(text).value_or(spelling);
      follows_slash = text == "/";
    } else if (token.kind != TokenKind::whitespace && token.bytes != ":") {
      follows_slash = false;
    }
    mended += spelling;
  }
  return mended;
}

}  // namespace jsonassay
