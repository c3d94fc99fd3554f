"""The files of a new adapter: a template, its helper and, for a format, typed JSON and settings."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass

from jsonassay.adapters.building import source_files
from jsonassay.adapters.toolchains import TOOLCHAINS
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict


@dataclass(frozen=True)
class Starter:
    language: str
    aliases: tuple[str, ...]
    file_to_edit: str
    build: str
    run: str
    # Whether the language has no JSON library of its own for the template to call.
    echoes: bool = False


_CXX = "c++ -std=c++17 -O2 -o adapter adapter.cpp"
STARTERS = (
    Starter("c", (), "adapter.c", "cc -O2 -o adapter adapter.c", "./adapter", echoes=True),
    Starter("cpp", ("c++", "cxx"), "adapter.cpp", _CXX, "./adapter", echoes=True),
    Starter("python", ("py", "python3"), "adapter.py", "", "python3 adapter.py"),
    Starter("javascript", ("js", "node", "nodejs"), "adapter.mjs", "", "node adapter.mjs"),
    Starter("go", ("golang",), "adapter.go", "go build -o adapter .", "./adapter"),
    Starter(
        "rust",
        ("rs",),
        "adapter.rs",
        "cargo build --release",
        "target/release/adapter",
        echoes=True,
    ),
    Starter("java", (), "Adapter.java", "javac *.java", "java -cp ./ Adapter", echoes=True),
    Starter("ruby", ("rb",), "adapter.rb", "", "ruby adapter.rb"),
    Starter("perl", ("pl",), "adapter.pl", "", "perl adapter.pl"),
    Starter("php", (), "adapter.php", "", "php adapter.php"),
    Starter("lua", (), "adapter.lua", "", "lua adapter.lua", echoes=True),
)

_SETTINGS = """\
# `jsonassay run` in this folder scores the adapter.
schema = 1

[implementations.mylib]
format = {format}
command = {command}
stream = true
op = "all"  # roundtrip, decode and encode. Start with "roundtrip" if you like
# library = "mylib"  # what reports call it
# limits = {{ depth = 64 }}  # those that it documents
# baseline = "{{format}}.baseline"  # known findings, which `--update-baseline` records
"""


def find(spelling: str) -> Starter:
    for starter in STARTERS:
        if spelling.lower() in (starter.language, *starter.aliases):
            return starter
    languages = ", ".join(starter.language for starter in STARTERS)
    raise NoVerdict(
        f"There is no template for {spelling!r}. Choose one of {languages}, "
        "or see docs/adapters.md for the protocols, which any language can speak."
    )


def files(starter: Starter, format_name: str, kinds: Collection[str]) -> dict[str, bytes]:
    """`kinds` are those of the format's typed JSON. With no format there is none of it."""
    toolchain = TOOLCHAINS[starter.language]
    templates = paths.adapters_dir() / "templates"
    found = source_files(templates / starter.language)
    if format_name:
        found |= source_files(templates / "typed_json" / toolchain.helper)
    facts = dict.fromkeys(kinds, True)
    facts["typed"] = bool(format_name)
    # Whether the format needs numbers that a float cannot hold.
    facts["exact"] = "bytes" in kinds or "float" not in kinds
    written = {name: _render(content.decode(), facts) for name, content in found.items()}
    if format_name:
        command = json.dumps([*starter.run.split(), "--stream"])
        written["jsonassay.toml"] = _SETTINGS.format(
            format=json.dumps(format_name), command=command
        )
    encoded = {name: text.encode() for name, text in written.items()}
    return encoded | source_files(toolchain.helper_dir())


def _render(source: str, facts: dict[str, bool]) -> str:
    """A template is source code in which comments such as `// % if link` are Jinja statements."""
    from jinja2 import Template

    parts = re.split(r"(?m)^[ \t]*(?://|#|--) % (.*)\n", source)
    statements = "".join(
        f"{{% {part} %}}" if place % 2 else f"{{{{ parts[{place}] }}}}"
        for place, part in enumerate(parts)
    )
    text: str = Template(statements).render(facts, parts=parts)
    return text
