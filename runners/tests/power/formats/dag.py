"""DAG-JSON."""

from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.links import Link, LinkReader, LinkWriter


def reserved_form(members: list[Member], sort: bool) -> str:
    """Gives "link", "bytes", one of the three forbidden forms, or "" for an ordinary map."""

    def first(pairs: list[Member]) -> Member:
        return min(pairs, key=lambda pair: pair[0]) if sort else pairs[0]

    if not members:
        return ""
    name, value = first(members)
    if name != "/":
        return ""
    if isinstance(value, str):
        return "link" if len(members) == 1 else "link-with-sibling"
    if not isinstance(value, Map) or not value.members:
        return ""
    name, payload = first(value.members)
    if name != "bytes" or not isinstance(payload, str):
        return ""
    if len(members) > 1:
        return "bytes-with-sibling"
    return "bytes" if len(value.members) == 1 else "bytes-with-inner-sibling"


class DagReader(LinkReader):
    def skip_whitespace(self) -> None:
        if self.peek() in self.whitespace:
            self.check_whitespace()
            super().skip_whitespace()

    def check_whitespace(self) -> None:
        if self.settings.profile == "strict":
            self.reject("whitespace")

    def members(self) -> list[Member]:
        members = super().members()
        if self.settings.profile == "strict":
            self.check_order([name for name, _ in members])
        return members

    def check_order(self, names: list[str]) -> None:
        if names != sorted(names):
            self.reject("keys are not sorted")

    def object(self) -> Value:
        members = self.resolve_duplicates(self.members())
        form = self.form(members)
        if not form:
            return Map(members)
        payload = dict(members)["/"]
        if form == "link":
            return self.link(str(payload))
        if form == "bytes" and isinstance(payload, Map):
            return self.byte_string(str(dict(payload.members)["bytes"]))
        return self.forbidden(form, members)

    def form(self, members: list[Member]) -> str:
        return reserved_form(members, sort=True)

    def forbidden(self, form: str, members: list[Member]) -> Value:
        self.reject(f"forbidden form: {form}")

    def byte_string(self, text: str) -> Value:
        return self.base64(text)

    def link(self, text: str) -> Value:
        if text.startswith("b"):
            return self.cid_v1(self.base32(text[1:]))
        return self.cid_v0(text) if text.startswith("Qm") else self.other_multibase(text)

    def cid_v0(self, text: str) -> Link:
        if len(text) != 46 or not (cid := Link(self.base58(text))).is_v0:
            self.reject("not a CIDv0")
        return cid

    def other_multibase(self, text: str) -> Value:
        self.reject("a link is in neither base32 nor base58")


class DagWriter(LinkWriter):
    def object(self, members: list[Member]) -> bytes:
        if form := self.form(members):
            raise RejectedError(f"a map has a reserved form: {form}")
        return super().object(members)

    def form(self, members: list[Member]) -> str:
        return reserved_form(members, sort=True)

    def float_text(self, value: float) -> str:
        mantissa, e, power = repr(value).partition("e")
        return (mantissa if "." in mantissa else mantissa + ".0") + e + power

    def byte_string(self, value: bytes) -> bytes:
        return self.wrap("/", self.wrap("bytes", self.string(self.bytes_text(value))))

    def bytes_text(self, value: bytes) -> str:
        return self.base64(value).rstrip("=")

    def link(self, cid: Link) -> bytes:
        return self.wrap("/", self.string(self.link_text(cid)))

    def link_text(self, cid: Link) -> str:
        return self.base58(cid) if cid.is_v0 else "b" + self.base32(cid)
