"""The docs' commands run and print what the pages say, and their links lead somewhere.

A fence with a title is a file. A `console` fence is commands after `$ `, then lines of their
output in order, where `...` stands for anything. A `pycon` fence is a doctest.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from markdown_it import MarkdownIt

from conftest import RUNNERS

ROOT = RUNNERS.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("**/*.md"))]


def parse(page):
    return MarkdownIt("gfm-like", {"linkify": False}).parse(page.read_text())


def fences(name):
    return [token for token in parse(ROOT / "docs" / name) if token.type == "fence"]


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def follow(name, folder, runners=RUNNERS):
    """Does what the page says, and returns all that was printed."""
    python = shlex.quote(sys.executable)
    for command in ("jsonassay", "pytest"):
        if not (folder / ".bin" / command).exists():
            script(folder / ".bin" / command, f'exec {python} -m {command} "$@"')
    env = os.environ | {
        "PATH": f"{folder}/.bin:{os.path.dirname(sys.executable)}:{os.environ['PATH']}",
        "PYTHONPATH": str(runners),
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    printed = []
    for fence in fences(name):
        if title := re.search(r'title="(.*)"', fence.info):
            (folder / title[1]).parent.mkdir(parents=True, exist_ok=True)
            (folder / title[1]).write_text(fence.content)
        elif fence.info == "console":
            lines = fence.content.splitlines()
            commands = "\n".join(["exec 2>&1", *(x[2:] for x in lines if x.startswith("$ "))])
            done = subprocess.run(
                ["sh", "-c", commands], cwd=folder, env=env, stdout=subprocess.PIPE, text=True
            )
            output = iter(done.stdout.splitlines())
            for line in (x for x in lines if not x.startswith("$ ") and x != "..."):
                pattern = ".*".join(map(re.escape, re.split(r" ?\.\.\. ?", line)))
                assert any(re.fullmatch(pattern, found) for found in output), (line, done.stdout)
            printed.append(done.stdout)
    assert printed
    return printed


def test_the_tutorial(tmp_path):
    follow("tutorial.md", tmp_path)


def test_the_python_page(tmp_path):
    follow("python.md", tmp_path)
    examples = "\n".join(fence.content for fence in fences("python.md") if fence.info == "pycon")
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


@pytest.mark.skipif(
    not all(map(shutil.which, ["jq", "sqlite3", "javac", "jar"])), reason="needs jq, sqlite3, a JDK"
)
def test_the_recipes_accept_what_is_valid_and_reject_what_is_not(tmp_path, documents):
    source = RUNNERS / "tests" / "programs" / "Pretty.java"
    subprocess.run(["javac", "-d", tmp_path, source], check=True)
    subprocess.run(["jar", "cfe", "pretty.jar", "Pretty", "Pretty.class"], cwd=tmp_path, check=True)
    few = shlex.join(documents(valid=b"[1,2]", cut=b"[1,", two=b"[] []"))
    run = f'shift; exec {shlex.quote(sys.executable)} -m jsonassay run {few} "$@"'
    script(tmp_path / ".bin" / "jsonassay", run)
    for printed in follow("programs.md", tmp_path):
        assert "3 cases: 3 pass" in printed


def test_the_page_on_contributing(tmp_path, reference_path, monkeypatch):
    for part in ("docs", "reference", "runners", "scripts", "vectors"):
        ignored = shutil.ignore_patterns("tests", "node_modules", "target")
        shutil.copytree(ROOT / part, tmp_path / part, ignore=ignored)
    # The launcher has tests of its own. Here it would build everything again.
    launcher = f'exec {shlex.quote(sys.executable)} -m jsonassay "$@"'
    script(tmp_path / "scripts" / "jsonassay", launcher)
    monkeypatch.setenv("JSONASSAY_REFERENCE", reference_path)
    follow("contributing.md", tmp_path, tmp_path / "runners")


def anchors(page):
    tokens = parse(page)
    titles = [
        b.content for a, b in zip(tokens, tokens[1:], strict=False) if a.type == "heading_open"
    ]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for token in (child for block in parse(page) for child in block.children or []):
            link = token.attrs.get("href") or token.attrs.get("src")
            if link and "://" not in link:
                name, _, anchor = link.partition("#")
                target = page.parent / name if name else page
                if not target.exists() or (anchor and anchor not in anchors(target)):
                    broken.append(f"{page.name}: {link}")
    assert broken == []
