"""Round 15: reading JSON text."""

import re
import unicodedata

from jsonbcd.text import END, TextReader
from jsonbcd.values import Member, RejectedError, Value

from power.implementation import Crash, Program
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MUST,
    SHOULD,
    TEXT,
    but,
    fault,
    roundtrip,
    validate,
)

LENIENT = but(TEXT, CANONICAL)
ROOM = " " * 40


@fault(ALL, MUST, roundtrip(r'["a\ud83d\ude00"]'))
class PairsSoughtAtEvenOffsetsOnly(TextReader):
    """The pass that joins surrogates always steps by two units."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        if b"\\u" not in self.data[start : self.position]:
            return text
        parts, offset = [], 0
        for char in text:
            astral = char > "\uffff"
            parts.append("\ufffd\ufffd" if astral and offset % 2 else char)
            offset += 1 + astral
        return "".join(parts)


@fault(ALL, MUST, roundtrip('["' + r"\u00e9" * 63 + r'\ud83d\ude00"]'))
class RunOfHexEscapesConvertedInBatchesOf64(TextReader):
    """A pair that straddles two batches is converted as two lone halves."""

    run_end = -1
    units = 0

    def unescape(self, text: str) -> str:
        self.run_end = -1
        return super().unescape(text)

    def escape(self, match: re.Match[str]) -> str:
        if match.start() != self.run_end or match[4]:
            self.units = 0
        self.run_end = match.end()
        self.units += len(match[0]) // 6
        return "\ufffd\ufffd" if match[1] and self.units % 64 == 1 else super().escape(match)


@fault(ALL, MUST, roundtrip('["a' + "\\" * 126 + '"]'))
class BlockOfOnlyBackslashesDropsItsCarry(TextReader):
    """The parity of a run is taken from the last block alone, and a full block is even."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        body = self.data[start : self.position - 1]
        run = len(body) - len(body.rstrip(b"\\"))
        tail = (self.position - 1) % 64
        if run > 64 + tail and tail % 2:
            self.reject("a string does not end")
        return text


@fault(TEXT, MUST, roundtrip('["' + "word " * 40 + '"]'))
class BlockWithoutQuotesMinifiedAsOutsideString(TextReader):
    """The shortcut for a block with no quote forgets that a string is still open."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        first, last = (start // 64 + 1) * 64, (self.position - 1) // 64 * 64
        if first >= last:
            return text
        blocks = [self.data[at : at + 64] for at in range(first, last, 64)]
        middle = b"".join(block if b'"' in block else block.replace(b" ", b"") for block in blocks)
        raw = self.data[start + 1 : first] + middle + self.data[last : self.position - 1]
        return self.unescape(self.decode_utf8(raw))


@fault(but(TEXT, DAG), MUST, roundtrip("12" + ROOM))
@fault(DAG, SHOULD, roundtrip("12" + ROOM))
class RootIntegerCopiedWithItsTrailingWhitespace(TextReader):
    """Everything up to the next token has to fit the buffer for the longest int64."""

    def number(self) -> Value:
        start = self.position
        value = super().number()
        short = isinstance(value, int) and self.position - start <= 21
        if short and not self.depth and len(self.data) - start > 21:
            self.reject("a number is too long")
        return value


@fault(but(TEXT, DAG), MUST, roundtrip("true\n"))
@fault(DAG, SHOULD, roundtrip("true\n"))
class RootLiteralComparedWithAllThatRemains(TextReader):
    def literal(self) -> Value:
        value = super().literal()
        if not self.depth and self.peek() != END:
            self.reject("expected true, false or null")
        return value


@fault(ALL, MUST, roundtrip(r'{"map":{"1\u0030":true}}'))
class IndexScannerLosesDigitsBeforeAnEscape(TextReader):
    """When a name proves to need the general scanner, the cursor is not moved back."""

    index_pattern = re.compile(rb'"([1-9][0-9]*)\\')

    def key(self) -> str:
        digits = self.index_pattern.match(self.data, self.position)
        return super().key()[len(digits[1]) if digits else 0 :]


@fault(ALL, MUST, roundtrip('["\\n\u0301"]'))
class EscapeLetterJoinsCombiningMark(TextReader):
    """A scanner that steps by grapheme clusters sees an accented letter after the backslash."""

    def escape(self, match: re.Match[str]) -> str:
        following = match.string[match.end() : match.end() + 1]
        if following and unicodedata.category(following) in ("Mn", "Me", "Mc"):
            self.reject("unknown escape")
        return super().escape(match)


@fault(ALL, MUST, roundtrip('{"map":{"text/plain":1}}'))
class NameLosesItsNamespaceAsInClojure(TextReader):
    """Names become keywords, and only the part after the slash is written back."""

    def key(self) -> str:
        name = super().key()
        space, _, local = name.partition("/")
        return local if space and local else name


@fault(ALL, MUST, validate('{"map":{"a":{"map":{"b":?}}}}'))
class NameOfOuterMemberFreedTwiceOnError(TextReader):
    """Both the failing child and its parent release the name that awaits the child."""

    open_objects = 0

    def members(self) -> list[Member]:
        self.open_objects += 1
        try:
            return super().members()
        except RejectedError:
            if self.open_objects > 1:
                raise Crash from None
            raise
        finally:
            self.open_objects -= 1


@fault(LENIENT, SHOULD, validate(b"\xef\xbb\xbf\xef\xbb\xbf[]"))
@fault(CANONICAL, MUST, validate(b"\xef\xbb\xbf\xef\xbb\xbf[]"))
class EveryLeadingByteOrderMarkTrimmed(TextReader):
    def document(self) -> Value:
        while self.data.startswith(b"\xef\xbb\xbf", self.position):
            self.position += 3
        return super().document()


@fault(LENIENT, SHOULD, validate("[]" + " " * 4096 + "x"))
@fault(CANONICAL, MUST, validate("[]" + " " * 4096 + "x"))
class TrailingCheckDoesNotRefillTheBuffer(TextReader):
    def finish(self) -> None:
        last = len(self.data[: self.position].rstrip(b" \t\n\r")) - 1
        if self.position // 4096 == last // 4096:
            super().finish()


@fault(LENIENT, SHOULD, validate("[-true]"))
@fault(CANONICAL, MUST, validate("[-true]"))
class MinusConsumedBeforeTheKindIsKnown(TextReader):
    def value(self) -> Value:
        if self.peek() == ord("-"):
            following = self.data[self.position + 1 : self.position + 2]
            self.position += following in (b"t", b"f", b"n", b'"', b"[", b"{")
        return super().value()


@fault(LENIENT, SHOULD, validate(b'["\xff' + b"a" * 70 + b'"]'))
@fault(CANONICAL, SHOULD, validate(b'["\xff' + b"a" * 70 + b'"]'))
class EachBlockOverwritesTheValidatorsError(TextReader):
    """The error is assigned where it should be ored, so only the last 32 bytes count."""

    def decode_utf8(self, raw: bytes) -> str:
        start = max(len(raw) - 1, 0) // 32 * 32
        for _ in range(3):
            start -= start > 0 and raw[start] & 0xC0 == 0x80
        super().decode_utf8(raw[start:])
        return raw.decode("utf-8", "replace")


@fault(LENIENT, SHOULD, validate(r'["\u00g0"]'))
@fault(CANONICAL, MUST, validate(r'["\u00g0"]'))
class MarkerOfBadHexDigitShiftedIntoRange(TextReader):
    """The table gives FF for a bad digit, and only a total above FFFF counts as an error."""

    escape_pattern = re.compile(
        TextReader.escape_pattern.pattern.replace(
            r"|\\u([0-9a-fA-F]{4})|", r"|\\u([0-9a-fA-F][ -\[\]-~]{3})|"
        )
    )

    def escape(self, match: re.Match[str]) -> str:
        if not match[3]:
            return super().escape(match)
        unit = 0
        for char in match[3]:
            unit = unit << 4 | (int(char, 16) if char in "0123456789abcdefABCDEF" else 0xFF)
        return self.code_unit(unit)


@fault(TEXT, SHOULD, validate(b'["\xe2\x82\xec"]'))
class ContinuationBytesAndedBeforeTheirTest(TextReader):
    """One test of `b1 & b2` passes a lead byte, as long as the other byte is a continuation."""

    mixed = re.compile(rb"[\xe1-\xec\xee\xef](?:[\x80-\xbf][\xc0-\xff]|[\xc0-\xff][\x80-\xbf])")

    def decode_utf8(self, raw: bytes) -> str:
        def mend(match: re.Match[bytes]) -> bytes:
            return match[0][:1] + bytes(byte & 0xBF for byte in match[0][1:])

        return super().decode_utf8(self.mixed.sub(mend, raw))


@fault(LENIENT, SHOULD, validate("[[}]"))
@fault(CANONICAL, MUST, validate("[[}]"))
class TestForEmptyContainerTakesAnyEndToken(TextReader):
    def enter(self, closer: int) -> bool:
        # The two closers differ in one bit.
        return super().enter(closer) and not self.leave(closer ^ 0x20)


@fault(JSON + JCS, SHOULD, validate("[012]" + ROOM))
@fault(CANONICAL, MUST, validate("[012]" + ROOM))
class NumberPathForAmpleInputAllowsLeadingZero(TextReader):
    """With 32 bytes left the digits are counted by vector, and that copy lacks the check."""

    padding = re.compile(rb"0+(?=[0-9])")

    def number(self) -> Value:
        zeros = self.padding.match(self.data, self.position)
        if zeros and len(self.data) - self.position >= 32:
            self.position = zeros.end()
        return super().number()


@fault(JSON + JCS, SHOULD, validate("[1.]" + ROOM))
@fault(CANONICAL, MUST, validate("[1.]" + ROOM))
class NumberPathForAmpleInputAllowsEmptyFraction(TextReader):
    def number(self) -> Value:
        ample = len(self.data) - self.position >= 32
        value = super().number()
        if ample and isinstance(value, int):
            self.accept(ord("."))
        return value


@fault(JSON, MUST, roundtrip('["\U0001f600"]'.encode("utf-32-le")))
class Utf32InputNarrowedToSixteenBits(Program):
    def read(self, data: bytes) -> Value:
        for encoding, zeros in (("utf-32-le", data[1:4]), ("utf-32-be", data[:3])):
            if zeros == bytes(3):
                text = "".join(chr(ord(char) & 0xFFFF) for char in data.decode(encoding, "replace"))
                return super().read(text.encode("utf-8", "replace"))
        return super().read(data)


@fault(JSON, MUST, roundtrip('["\u4e2d"]'.encode("utf-16-le")))
class Utf16InputReadByDroppingZeroBytes(Program):
    def read(self, data: bytes) -> Value:
        if len(data) % 2 == 0 and data[:2].count(0) == 1:
            data = data.replace(b"\0", b"").decode("latin-1").encode()
        return super().read(data)


@fault(JSON, SHOULD, validate("[1]".encode("utf-16-le") + b"x"))
class OddLastByteOfUtf16InputDropped(Program):
    def read(self, data: bytes) -> Value:
        if data[:2].count(0) == 1 and len(data) > 1:
            encoding = "utf-16-le" if data[0] else "utf-16-be"
            try:
                data = data[: len(data) // 2 * 2].decode(encoding).encode()
            except UnicodeDecodeError:
                raise RejectedError("the input is not UTF-16") from None
        return super().read(data)
