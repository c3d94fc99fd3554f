"""The pytest plugin and the CMake function."""

import json
import shlex
import shutil
import sys

import pytest


@pytest.mark.parametrize("workers", ["0", "2"])
def test_cases_become_tests(run_pytest, documents, lookup, tmp_path, workers):
    documents(
        one=b'["one"]', two=b'["two"]', three=b'["three"]', four=b"[4]", five=b"[5]", bad=b"x"
    )
    command = json.dumps(lookup(one="echo 0", two="echo 0")[1:])
    (tmp_path / "b").write_text("json/d/one\njson/d/three\n")
    (tmp_path / "jsonassay.toml").write_text(
        f'command = {command}\nformat = "json"\nvectors = "d"\nbaseline = "b"\nskip = "*/five"\n'
    )
    done = run_pytest("-p", "xdist.plugin", "-n", workers)
    assert "2 failed, 4 passed, 1 skipped, 1 xfailed" in done.stdout
    assert "New failure: json/d/two" in done.stdout and "now passes: json/d/three" in done.stdout


def test_one_selected_test_still_shows_kept_state(run_pytest, documents, misbehaving, tmp_path):
    documents(a=b'["prime"]', b=b'["reject-if-primed"]')
    (tmp_path / "jsonassay.toml").write_text(
        f"command = {json.dumps([*misbehaving, '--stream'])}\n"
        'format = "json"\nvectors = "d"\nstream = true\n'
    )
    done = run_pytest("-k", "json/d/b")
    assert "1 failed, 2 deselected" in done.stdout and "(stateless;" in done.stdout


def test_a_mistake_in_the_settings_has_no_traceback(run_pytest, tmp_path):
    (tmp_path / "jsonassay.toml").write_text('format = "json"\ncomand = "x"\n')
    done = run_pytest()
    assert done.returncode == 2 and "jsonassay.toml:2: " in done.stdout
    assert "NoVerdict" not in done.stdout


@pytest.mark.skipif(not (shutil.which("cmake") and shutil.which("cc")), reason="needs CMake and cc")
def test_the_cmake_function(tool, cli, documents, tmp_path):
    documents(good=b"[1]", hard=b"{}", bad=b"x")
    launcher = tmp_path / "jsonassay"
    launcher.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m jsonassay "$@"\n')
    launcher.chmod(0o755)
    (tmp_path / "lists.c").write_text(
        "#include <stdio.h>\nint main(void) { return getchar() != '['; }"
    )
    (tmp_path / "CMakeLists.txt").write_text("""
        cmake_minimum_required(VERSION 3.16)
        project(lists C)
        enable_testing()
        include(Jsonassay)
        add_executable(lists lists.c)
        jsonassay_add_test(NAME conformance FORMAT json OP validate STDIN BASELINE "known faults"
                           OPTIONS --vectors ${CMAKE_SOURCE_DIR}/d COMMAND lists)
    """)
    modules = f"-DCMAKE_MODULE_PATH={cli('--cmake-dir').stdout.strip()}"
    assert (
        tool("cmake", "-B", "build", modules, f"-DJSONASSAY_EXECUTABLE={launcher}").returncode == 0
    )
    assert tool("cmake", "--build", "build", "-t", "conformance-update-baseline").returncode == 0
    assert "json/d/hard op=validate" in (tmp_path / "known faults").read_text()
    assert tool("ctest", "--test-dir", "build", "--no-tests=error").returncode == 0
    (tmp_path / "known faults").write_text("")
    done = tool("ctest", "--test-dir", "build", "--output-on-failure")
    assert done.returncode != 0 and "New failure" in done.stdout
