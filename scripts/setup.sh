# shellcheck shell=sh
# Set-up for a checkout. Source it with $root set to the checkout, then call what you need:
#
#   need_packages NAME...   installs the Debian packages that are missing
#   need_venv [dev]         makes .venv, with the driver's or the developers' requirements
#   need_actionlint         puts actionlint on PATH, from conda-forge if it has to
#   need_reference          builds build/jsonassay-reference, unless JSONASSAY_REFERENCE is set
#
# Each is silent when there is nothing to do. Otherwise it says so first, on standard error,
# and exits 2 if it fails.

build_packages="g++ cmake ninja-build nlohmann-json3-dev libboost-dev libmbedtls-dev libcli11-dev
libfast-float-dev librapidcheck-dev libutf8proc-dev"
# GoogleTest, the libraries of the C and C++ adapters, and what runs the others and the page.
test_packages="libgtest-dev libcjson-dev libjansson-dev libjq-dev libjson-c-dev libjsoncpp-dev
libsimdjson-dev libyajl-dev rapidjson-dev jq sqlite3 nodejs npm lua5.4 php-cli ruby chromium"
# For libFuzzer and libc++. Debian 12's own clang is 14, whose libc++ has no ranges.
clang_packages="clang-19 libclang-rt-19-dev libc++-19-dev libc++abi-19-dev"

say() { printf 'jsonassay: %s\n' "$*" >&2; }

give_up() {
  say "$@"
  exit 2
}

# Runs a function while no other set-up does, away from the caller's input and output.
exclusively() {
  (
    if command -v flock >/dev/null && ! flock -n 9; then
      say "waiting for another set-up to finish"
      flock 9
    fi
    "$@" 9<&-
  ) 9<"$root/scripts/setup.sh" </dev/null >&2 || exit 2
}

has_package() {
  case $1 in
    g++ | cmake | chromium | clang | jq | npm | sqlite3) command -v "$1" >/dev/null ;;
    nodejs) command -v node >/dev/null ;;
    ninja-build) command -v ninja >/dev/null ;;
    python3-venv) python3 -c 'import ensurepip, venv' 2>/dev/null ;;
    *) [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ] ;;
  esac
}

install_packages() {
  # Elsewhere, CMake names what it cannot find or fetch.
  command -v apt-get >/dev/null || return 0
  missing=
  for package; do
    has_package "$package" || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  say "installing with ${sudo:+sudo }apt-get:$missing"
  $sudo apt-get update -qq || say "apt-get update failed; trying the package lists at hand"
  # shellcheck disable=SC2086
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120 install -y -qq \
    --no-install-recommends $missing ||
    say "that failed. If the next step does too, run as root: apt-get install$missing"
}

need_packages() { exclusively install_packages "$@"; }

# Debian has no actionlint. Without micromamba, the test that needs it is skipped.
need_actionlint() {
  PATH=$PATH:$root/build/actionlint/bin
  ! command -v actionlint >/dev/null && command -v micromamba >/dev/null || return 0
  say "installing actionlint into $root/build/actionlint"
  micromamba create --yes --quiet --prefix "$root/build/actionlint" --override-channels \
    --channel conda-forge actionlint >&2 || say "that failed, so the workflows are not checked"
}

venv_is_current() {
  [ -x "$root/.venv/bin/python" ] && [ -e "$root/.venv/.has-$1" ] &&
    ! [ "$root/pyproject.toml" -nt "$root/.venv/.has-$1" ]
}

make_venv() {
  venv_is_current "$1" && return
  install_packages python3-venv
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
    give_up "python3 must be Python 3.11 or later. Install it, and put it first on PATH."
  say "installing the Python requirements into $root/.venv"
  python="$root/.venv/bin/python"
  "$python" -I -m pip --version >/dev/null 2>&1 || python3 -m venv --clear "$root/.venv" ||
    give_up "cannot make $root/.venv. Check that the checkout is writable."
  "$python" -I - "$root" "$1" <<'PYTHON' || give_up "pip failed. Check the network, and try again."
import os, subprocess, sys, sysconfig, tomllib
from pathlib import Path

root, extra = Path(sys.argv[1]), sys.argv[2]
project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]
wanted = project["dependencies"] + project["optional-dependencies"].get(extra, [])
# A relative path, so that the checkout can move. PYTHONPATH would leak into tested programs.
site = Path(sysconfig.get_path("purelib")).resolve()
(site / "jsonassay.pth").write_text(os.path.relpath(root.resolve() / "runners", site) + "\n")
pip = [sys.executable, "-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
sys.exit(subprocess.call(pip + wanted))
PYTHON
  touch "$root/.venv/.has-$1" "$root/.venv/.has-run"
}

need_venv() { venv_is_current "${1:-run}" || exclusively make_venv "${1:-run}"; }

reference_is_current() {
  [ -x "$root/build/jsonassay-reference" ] &&
    [ -z "$(find "$root/CMakeLists.txt" "$root/reference" -name tests -prune -o \
      -type f -newer "$root/build/jsonassay-reference" -print -quit)" ]
}

build_reference() {
  reference_is_current && return
  # shellcheck disable=SC2086
  install_packages $build_packages
  command -v cmake >/dev/null || give_up "cmake is missing. Install it, and a C++20 compiler."
  # A tree of its own, so that `cmake -B build` keeps its choice of generator, and its tests.
  tree="$root/build/launcher"
  say "building the reference in $tree; the first time takes a few minutes"
  mkdir -p "$tree" || give_up "cannot make $tree. Check that the checkout is writable."
  generator="Unix Makefiles"
  command -v ninja >/dev/null && generator=Ninja
  configure() {
    cmake -S "$root" -B "$tree" -G "$generator" -DCMAKE_BUILD_TYPE=Release -DJSONASSAY_TESTS=OFF
  }
  # A cache from another place or generator cannot be reused.
  if ! { configure || { rm -rf "$tree/CMakeCache.txt" "$tree/CMakeFiles" && configure; }; } \
    >"$tree/build.log" 2>&1 ||
    ! cmake --build "$tree" --target jsonassay-reference \
      --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" \
      >>"$tree/build.log" 2>&1; then
    tail -n 40 "$tree/build.log"
    give_up "the build failed. The whole log is $tree/build.log"
  fi
  cp "$tree/jsonassay-reference" "$tree/finished" &&
    mv -f "$tree/finished" "$root/build/jsonassay-reference"
}

need_reference() {
  [ -n "${JSONASSAY_REFERENCE:-}" ] || reference_is_current || exclusively build_reference
}
