"""The shapes that the specification's examples show, and an event as a server signs it."""

from .cases import MatrixCases

EVENT = """{
  "type": "m.room.message", "sender": "@zoë:example.org", "room_id": "!a1:example.org",
  "origin_server_ts": 1700000000123, "depth": 12, "prev_events": ["$b/+=", "$a"],
  "content": {"msgtype": "m.text", "body": "<b>1 & 2</b>\\n\\u2028😀", "m.mentions": {}},
  "hashes": {"sha256": "q/8+"}, "unsigned": {"age": -1}, "signatures": {}
}"""


# fmt: off
def build() -> MatrixCases:
    cases = MatrixCases("matrix-json", "examples")
    cases.canonical("accept", "The specification gives an example of this shape.", {
        "empty": "{}", "sorted": '{\n    "one": 1,\n    "two": "Two"\n}',
        "unsorted": '{"b":"2","a":"1"}', "japanese": '{"a": "日本語"}',
        "japanese-names": '{"本": 2, "日": 1}', "escaped": r'{"a": "\u65E5"}',
        "null": '{"a": null}',
    }, encode=True)
    cases.canonical("integer-spellings", "The specification's last example.", {
        "minus-zero-and-exponent": '{"a": -0, "b": 1e10}',
    }, stance="free")
    cases.canonical("keep-members", "Signing strips some members, but canonical JSON keeps all.", {
        "event": EVENT,
    }, encode=True)
    return cases
# fmt: on
