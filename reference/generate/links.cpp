#include "generate/links.hpp"

#include <algorithm>

#include "core/base_encoding.hpp"
#include "core/cid.hpp"

namespace jsonassay {
namespace {

std::string make_cid(std::uint64_t codec, std::uint64_t hash, const std::string& digest) {
  return '\x01' + encode_varint(codec) + encode_varint(hash) + encode_varint(digest.size()) +
         digest;
}

}  // namespace

std::string any_cid(Dice& dice, Codes codecs, Codes hashes) {
  const std::uint64_t codec = dice.pick(codecs);
  const std::uint64_t hash = dice.pick(hashes);
  const std::size_t length = hash == multicodec::identity
                                 ? dice.below(dice.pick<std::size_t>({1, 6, 33}))
                                 : usual_digest_length(hash);
  return make_cid(codec, hash, dice.one_in(8) ? std::string(length, '\0') : dice.bytes(length));
}

std::string any_uncommon_cid(Dice& dice) {
  if (!dice.one_in(3)) {
    return any_cid(dice, {0x00, 0x51, 0x55, 0x72, 0x7F, 0x80, 0x0200, 0x3FFF, 0x4000, 0x300001},
                   {0x00, 0x11, 0x12, 0x14, 0x16, 0x1b, 0x1e, 0xb240});
  }
  const auto hash = dice.pick<std::uint64_t>({0x00, 0x12, 0xb220});
  return make_cid(multicodec::raw, hash,
                  dice.bytes(dice.pick<std::size_t>({0, 20, 33, 65, 127, 128, 300})));
}

std::string break_cid(std::string cid, Dice& dice) {
  switch (dice.below(5)) {
    case 0: return cid + dice.bytes(1);
    case 1: return cid.substr(0, dice.one_in(2) ? cid.size() - 1 : dice.below(cid.size()));
    case 2: cid[0] = dice.pick({'\x00', '\x02', '\x03', '\x12'}); return cid;
    case 3: {
      // A needless byte on the end of one of the four varints.
      std::size_t last = 0;
      for (std::size_t skipped = dice.below(4); skipped > 0; --skipped) {
        for (++last; (cid[last] & 0x80) != 0;) ++last;
      }
      cid[last] = static_cast<char>(cid[last] | 0x80);
      return cid.insert(last + 1, 1, '\0');
    }
    default: return cid + '\0';
  }
}

std::string break_base_text(std::string text, Dice& dice) {
  const std::size_t place = dice.below(text.size() + 1);
  switch (dice.below(11)) {
    case 8:
      return text.replace(place, 1, dice.pick({"\xC5\x81", "\xC5\xA1"}));  // A and a, in 8 bits
    case 0: return text + dice.pick<const char*>({"=", "==", "===", "====", "======"});
    case 1: return text.substr(0, text.size() - std::min<std::size_t>(text.size(), 1));
    case 6: return text.substr(0, text.find('='));
    case 7: return text.replace(place, 1, 1, dice.pick(std::string_view("-_+/")));
    case 2: return text.insert(place, 1, dice.pick(std::string_view(" \n\r\t=")));
    case 3: return text.replace(place, 1, 1, dice.pick(std::string_view("-_+/!.@[`{0189A\x7F")));
    case 4: return ascii_upper(text);
    case 5: return text + 'a';
    default:
      // The next digit, which sets a spare bit if there is one.
      if (const std::size_t last = text.find_last_not_of('='); last != std::string::npos)
        ++text[last];
      return text;
  }
}

}  // namespace jsonassay
