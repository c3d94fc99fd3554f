"""Where the paths of a case's input and output go in a command (docs/programs.md)."""

import os
import re
from collections.abc import Sequence

# A path of these characters is plain text in a shell's script, in SQL and in any string literal.
PLAIN_PATH = re.compile(r"[-\w./]+", re.ASCII)

_OPTION = re.compile(r"(?:[-\w.]+=|-\w|@)?\{\}")
_IN_SCRIPT = re.compile(r"""(?:(?<![^\s<=(@])|(?<=\s-\w))(["']?)\{\}\1(?![^\s;|&)>`])""")
_QUOTED = re.compile(r"""(?<=["'/:])\{\}(?=\\?["']|$)""")
_ANY = re.compile(r"\{\}")
_OUTPUT = re.compile(r"(?<![$#])\{out\}")
_ASSIGNS_OUT = re.compile(r"""(?<![-\w])out\s*:?=(?!\s*["']?\{out\})""")
_READS_ARGUMENTS = re.compile(r"\$\{?[0-9@*]")
_SHELLS = ("sh", "bash", "dash", "zsh", "ksh", "ash")
_SCRIPT_FLAG = re.compile(r"-[A-Za-z]*c[A-Za-z]*")
_FLAG_WITH_VALUE = re.compile(r"[-+][A-Za-z]*[oO]")

# No argument can hold these.
_INPUT_MARK, _OUTPUT_MARK = "\0i", "\0o"


class Arguments:
    """A command with a mark wherever a path goes."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = list(words)
        self._marked = [place for place, word in enumerate(words) if "\0" in word]
        self.has_output = any(_OUTPUT_MARK in word for word in words)
        # Whether a path lands in text that the program will parse.
        self.in_text = any(not _OPTION.fullmatch(_unmarked(words[n])) for n in self._marked)

    def filled(self, input_path: str, output_path: str = "") -> list[str]:
        words = self._words.copy()
        for place in self._marked:
            words[place] = (
                words[place].replace(_INPUT_MARK, input_path).replace(_OUTPUT_MARK, output_path)
            )
        return words


def readings(command: Sequence[str], stdin: bool) -> list[Arguments]:
    """The ways to read the command, the likeliest first.

    `{}` is a path as a word of its own, as an option's value, or as a word of a shell's script.
    In other text it may be the program's own, as in `node -e 'try {} ...'`, so that reading is
    tried only if the command does not work with the path at its end.
    """
    words = [command[0], *map(_with_output_marked, command[1:])]
    if stdin:
        return [Arguments(words)]
    marked = [words[0], *(w[:-2] + _INPUT_MARK if _OPTION.fullmatch(w) else w for w in words[1:])]
    if marked != words:
        return [Arguments(marked)]
    for place in _scripts(words):
        if len(words) == 3 or not _READS_ARGUMENTS.search(words[place]):
            marked[place] = _IN_SCRIPT.sub(rf"\g<1>{_INPUT_MARK}\g<1>", words[place])
    candidates = [marked if marked != words else [*words, _INPUT_MARK]]
    for braces in (_QUOTED, _ANY):
        in_text = [words[0], *(braces.sub(_INPUT_MARK, word) for word in words[1:])]
        if in_text != words and in_text not in candidates:
            candidates.append(in_text)
    return list(map(Arguments, candidates))


def _with_output_marked(word: str) -> str:
    """A script with a variable named `out` keeps its braces."""
    return word if _ASSIGNS_OUT.search(word) else _OUTPUT.sub(_OUTPUT_MARK, word)


def _unmarked(word: str) -> str:
    return word.replace(_INPUT_MARK, "{}").replace(_OUTPUT_MARK, "{}")


def _scripts(words: Sequence[str]) -> list[int]:
    """The place of the script of each `SHELL [OPTION]... -c SCRIPT`, behind any wrapper."""
    places = []
    for start, word in enumerate(words):
        if os.path.basename(word) not in _SHELLS:
            continue
        place, has_script = start + 1, False
        while place < len(words) and words[place].startswith(("-", "+")):
            has_script |= bool(_SCRIPT_FLAG.fullmatch(words[place]))
            place += 2 if _FLAG_WITH_VALUE.fullmatch(words[place]) else 1
        if has_script and place < len(words):
            places.append(place)
    return places
