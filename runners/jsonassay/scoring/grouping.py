"""Which smallest inputs show one bug. It needs no program, so that `merge` can use it too."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.model.cases import OP_LETTERS, severity
from jsonassay.model.findings import Signature
from jsonassay.scoring.signatures import as_id

# Two slips in one scanner are two bugs. From three on, the scanner itself is the bug.
_FAMILY_SIZE = 3


class Form(NamedTuple):
    """One smallest input."""

    signature: Signature
    result: str
    op: str
    data: bytes
    malformed: bool

    def rank(self) -> tuple[int, bool, bool, int, int, bytes]:
        """The first makes the best example: a valid input says more than a malformed one."""
        typed, order = self.op == "encode", list(OP_LETTERS).index(self.op)
        return -severity(self.result), typed, self.malformed, len(self.data), order, self.data


class Group(NamedTuple):
    id: str
    title: str
    marks: list[str]
    members: list[int]  # places among the forms, with the best example first


def group_forms(forms: Sequence[Form]) -> list[Group]:
    """Failures first, and then by their examples."""
    wider = _wider_bugs(forms)
    families = _full_families([form for place, form in enumerate(forms) if place not in wider])
    marks = [
        {wider[place]} if place in wider else _own_marks(form.signature, families)
        for place, form in enumerate(forms)
    ]
    groups = []
    for members in _connected(marks):
        members.sort(key=lambda place: (place in wider, forms[place].rank()))
        lead = forms[members[0]].signature
        id_, title = lead.id, lead.title
        if lead.family in families:
            id_ = as_id(lead.family)
            # A failure keeps its own title, which says why it is more than a warning.
            title = title if forms[members[0]].result == "fail" else lead.family
        groups.append(Group(id_, title, sorted({m for p in members for m in marks[p]}), members))
    return sorted(groups, key=lambda group: forms[group.members[0]].rank())


def _own_marks(signature: Signature, families: set[str]) -> set[str]:
    return {*signature.marks, *([as_id(signature.family)] if signature.family in families else [])}


def _wider_bugs(forms: Sequence[Form]) -> dict[int, str]:
    """The forms that another explains, such as `01` by a reader that stops after the 0."""
    worst: dict[str, int] = defaultdict(int)
    wider = {}
    # The wider a bug, the fewer it can follow from, so it is seen before those that follow it.
    for place in sorted(range(len(forms)), key=lambda p: len(forms[p].signature.follows_from)):
        signature, result = forms[place][:2]
        causes = [id_ for id_ in signature.follows_from if worst[id_] >= severity(result)]
        if causes:
            wider[place] = causes[0]
        else:
            worst[signature.id] = max(worst[signature.id], severity(result))
    return wider


def _full_families(forms: Sequence[Form]) -> set[str]:
    ids = defaultdict(set)
    for form in forms:
        ids[form.signature.family].add(form.signature.id)
    return {family for family, found in ids.items() if family and len(found) >= _FAMILY_SIZE}


def _connected(marks: Sequence[set[str]]) -> list[list[int]]:
    groups: list[tuple[set[str], list[int]]] = []
    for place, own in enumerate(marks):
        joined = [group for group in groups if group[0] & own]
        groups = [group for group in groups if not group[0] & own]
        members = [member for _, others in joined for member in others]
        groups.append((own.union(*(shared for shared, _ in joined)), [*members, place]))
    return [members for _, members in groups]
