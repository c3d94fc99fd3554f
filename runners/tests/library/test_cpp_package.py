"""The C++ library as another project gets it: installed, or as a part of its build."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from conftest import RUNNERS

CHECKOUT = RUNNERS.parent
CLANG = shutil.which("clang++-19") or shutil.which("clang++")

# No vector holds such a string, so only a search that follows the branches can find the bug.
PLANTED = r"""
#include <iostream>
#include <iterator>
#include <jsonassay/fuzz.hpp>

static std::optional<std::string> round_trip(std::string_view input) try {
  std::string output = jsonassay::convert(input, "json", "json");
  const char* text = output.c_str();
  if (text[0] == '"' && text[1] / 8 == 'P' / 8 && text[2] / 8 == 'p' / 8) output[1] = '?';
  return output;
} catch (const jsonassay::Rejected&) {
  return std::nullopt;
}

#ifdef FUZZER
JSONASSAY_FUZZ_TARGET("json", round_trip);
#else
int main() {
  const auto output = round_trip(std::string(std::istreambuf_iterator<char>(std::cin), {}));
  std::cout << output.value_or("");
  return output ? 0 : 1;
}
#endif
"""
PLANTED_TARGETS = """
add_executable(planted planted.cpp)
target_link_libraries(planted jsonassay::jsonassay)
add_executable(planted-fuzzer planted.cpp)
target_link_libraries(planted-fuzzer jsonassay::fuzz -fsanitize=fuzzer)
target_compile_options(planted-fuzzer PRIVATE -DFUZZER -fsanitize=fuzzer)
"""


def call(*command, cwd=None, succeeds=True, env=None):
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env={**os.environ, **(env or {})},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
        timeout=900,
    )
    assert (done.returncode == 0) == succeeds, done.stdout[-4000:]
    return done.stdout


@pytest.mark.skipif(not CLANG, reason="libFuzzer needs Clang")
def test_the_example_against_the_installed_package(cpp_tree, tmp_path, cli):
    call("cmake", "--install", cpp_tree, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved here")
    for file in prefix.rglob("*.cmake"):
        assert str(CHECKOUT) not in file.read_text() and str(cpp_tree) not in file.read_text()
    assert (prefix / "share/jsonassay/vectors/json/clauses.json").is_file()

    project = shutil.copytree(CHECKOUT / "docs/examples/cpp", tmp_path / "project")
    (project / "planted.cpp").write_text(PLANTED)
    with (project / "CMakeLists.txt").open("a") as lists:
        lists.write(PLANTED_TARGETS)
    build = project / "build"
    call("cmake", project, "-B", build, f"-DCMAKE_PREFIX_PATH={prefix}", env={"CXX": CLANG})
    call("cmake", "--build", build)
    assert "0 tests failed out of 2" in call("ctest", "--output-on-failure", cwd=build)
    assert "json/numbers/zero_padded_exponent" in call(build / "conformance", "--gtest_list_tests")

    check_that_a_crash_file_works(build, tmp_path, cli)


def check_that_a_crash_file_works(build, folder, cli):
    fuzzer = build / "planted-fuzzer"
    log = call(fuzzer, "-seed=1", "-runs=2000000", "-max_len=8", cwd=folder, succeeds=False)
    assert "known as  keep-strings" in log and "Dictionary: " in log and "INITED" in log
    (crash,) = folder.glob("crash-*")
    call(fuzzer, crash, env={"JSONASSAY_KNOWN": "utf8;keep-*"})

    command = "--stdin", "--", build / "planted"
    assert cli("run", "json", "--vectors", crash, "--json", "report", *command).returncode == 1
    cases = json.loads((folder / "report").read_text())["cases"]
    assert [case["clause"] for case in cases if case["result"] == "fail"] == ["keep-strings"]
    reduced = cli("reduce", "json", crash, *command)
    assert reduced.returncode == 1 and "keep-strings" in reduced.stdout + reduced.stderr


@pytest.mark.parametrize(
    "inclusion",
    [
        "add_subdirectory([[{}]] jsonassay)",
        "include(FetchContent)\nFetchContent_Declare(jsonassay SOURCE_DIR [[{}]])\n"
        "FetchContent_MakeAvailable(jsonassay)",
    ],
    ids=["add_subdirectory", "FetchContent"],
)
def test_a_parent_project_gets_the_targets_and_nothing_else(cpp_tree, tmp_path, inclusion):
    project = shutil.copytree(CHECKOUT / "docs/examples/cpp", tmp_path / "project")
    lists = project / "CMakeLists.txt"
    found = "find_package(jsonassay CONFIG REQUIRED)"
    lists.write_text(lists.read_text().replace(found, inclusion.format(CHECKOUT)))
    build = project / "build"
    call("cmake", project, "-B", build, "-G", "Ninja", env={"CXX": "g++"})

    # Building it all would repeat the build of the reference, so this reads the plan.
    plan = call("ninja", "-t", "commands", cwd=build).splitlines()
    assert "libjsonassay_library.a" in plan[-1] and "gtest_main" in plan[-1]
    assert not [step for step in plan if "reference/tests" in step or "tool/main.cpp" in step]
    (own,) = [step for step in plan if step.endswith("/conformance.cpp")]
    assert "++20" not in own and "-Dnlohmann" not in own and " -w " not in own
    assert "Total Tests: 1" in call("ctest", "-N", cwd=build)


def test_the_public_headers_include_no_dependency():
    for header in Path(CHECKOUT, "reference/include/jsonassay").iterdir():
        lines = [line for line in header.read_text().splitlines() if line.startswith("#include")]
        foreign = [line for line in lines if "." in line and '"jsonassay/' not in line]
        assert foreign == (["#include <gtest/gtest.h>"] if header.name == "gtest.hpp" else [])
