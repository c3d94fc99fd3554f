"""JCS output. A test checks every one against Node's JSON.stringify."""

from ..for_canonical_json.cases import ExactCases
from ..for_canonical_json.writer import Style, split_number


def ecmascript_number(text: str) -> str:
    """ECMA-262's Number to String, from the shortest digits, which Python's repr also gives."""
    sign, digits, power = split_number(repr(float(text)))
    if not digits:
        return "0"
    point = len(digits) + power
    if not -6 < point <= 21:
        return f"{sign}{digits[0]}.{digits[1:]}".removesuffix(".") + f"e{point - 1:+}"
    if power >= 0:
        return sign + digits + "0" * power
    if point > 0:
        return f"{sign}{digits[:point]}.{digits[point:]}"
    return f"{sign}0.{'0' * -point}{digits}"


class JcsCases(ExactCases):
    style = Style("utf-16-be", "04x", ecmascript_number)
