"""Talking to an adapter as the driver does, and building what `init` writes."""

import io
import os
import re
import shutil
import subprocess

import pytest
from click.testing import CliRunner

from jsonassay.adapters import starters
from jsonassay.cli.commands.init import init

LANGUAGES = [starter.language for starter in starters.STARTERS]


def frames(*inputs):
    return b"".join(b"%d\n%s" % (len(data), data) for data in inputs)


def replies(output):
    stream, found = io.BytesIO(output), []
    while header := stream.readline():
        word, size = header.decode().split()
        found.append((word, stream.read(int(size))))
    return found


def start(command, *arguments, stdin=b"", op="roundtrip", cwd=None):
    environment = {**os.environ, "JSONASSAY_OP": op}
    return subprocess.run(
        [*command, *arguments], input=stdin, capture_output=True, env=environment, cwd=cwd
    )


def crashed(done):
    return done.returncode < 0 or done.returncode > 128


def initialize(language, folder, *options, edit=lambda source: source):
    """Runs `init`, edits the adapter, builds it as `init` says, and returns the last command."""
    starter = starters.find(language)
    program = (starter.build or starter.run).split()[0]
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed")
    arguments = [language, "--out", str(folder), *options]
    printed = CliRunner().invoke(init, arguments, catch_exceptions=False).output
    adapter = folder / starter.file_to_edit
    adapter.write_text(edit(adapter.read_text()))
    *build, score = re.findall(r"^  (.*)", printed, re.MULTILINE)
    subprocess.run(" && ".join(build), shell=True, check=True)
    return score
