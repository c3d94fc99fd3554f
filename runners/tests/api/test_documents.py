"""judge, convert, check and vectors, from Python."""

import pytest

import jsonassay


def test_every_public_name_is_there():
    assert all(hasattr(jsonassay, name) for name in jsonassay.__all__)
    assert not hasattr(jsonassay, "nothing")


def test_judge():
    with jsonassay.one_reference():
        assert jsonassay.judge("json", b"[1e400]", b"[Infinity]").result == "fail"
        assert jsonassay.judge("json", b"[1e400]", None).result == "noted"
        assert jsonassay.judge("json", "[1]", "[ 1 ]").result == "pass"
        assert jsonassay.judge("json", b"[1,]", b"", op="validate").basis == "advice"
        deep = b"[" * 9 + b"]" * 9
        assert jsonassay.judge("json", deep, None).result == "fail"
        assert jsonassay.judge("json", deep, None, limits={"depth": 8}).result == "noted"


@pytest.mark.parametrize(
    "mistake", [{"op": "all"}, {"op": "parse"}, {"profile": "v9"}, {"limits": {"width": 1}}]
)
def test_a_wrong_option_is_named(mistake):
    with pytest.raises(jsonassay.NoVerdict, match=next(iter(mistake))):
        jsonassay.judge("json", b"[]", b"[]", **mistake)


def test_convert():
    assert jsonassay.convert(b'{"b":1,"a":2}', "json", "canonical-json") == b'{"a":2,"b":1}'
    with pytest.raises(jsonassay.Rejected) as bad:
        jsonassay.convert(b"[1, 02]", "json", "jcs")
    assert bad.value.offset in (4, 5, 6) and bad.value.clause == "numbers"
    with pytest.raises(jsonassay.Rejected, match="cannot hold") as unfit:
        jsonassay.convert(b'{"bytes":"00"}', "typed-json", "json")
    assert unfit.value.offset is None


def test_check():
    assert jsonassay.check("json", b"[]") and not jsonassay.check("json", b"[")
    spaced = jsonassay.check("canonical-json", b"[ ]")
    assert (spaced.valid, spaced.canonical, spaced.defect.offset) == (True, False, 1)
    twice = b'{"a":1,"a":2}'
    assert jsonassay.check("json", twice).open_points[0].clause == "duplicate-names"
    assert not jsonassay.check("json", twice, strict=True)


def test_vectors():
    by_id = {vector.id: vector for vector in jsonassay.vectors("json")}
    nul = by_id["json/strings/nul-alone"]
    assert (nul.input, nul.expect, nul.level) == (b'["\\u0000"]', "accept", "should") and nul.why
