"""The Python package as another project gets it: installed, beside an old pytest."""

import json
import os
import shutil
import subprocess
import sys

from conftest import RUNNERS

CHECKOUT = RUNNERS.parent


def test_the_example_and_the_plugin_against_the_installed_package(reference_path, tmp_path):
    def call(*command, cwd=tmp_path):
        ours = ("JSONASSAY_REFERENCE", "PYTHONPATH")
        env = {name: value for name, value in os.environ.items() if name not in ours}
        done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
        return done.stdout

    # The reference that is already built stands in for compiling it again.
    (tmp_path / "tree").mkdir()
    shutil.copy(reference_path, tmp_path / "tree")
    prebuilt = [
        f"--config-settings={s}" for s in ("build.targets=help", f"build-dir={tmp_path}/tree")
    ]
    call(sys.executable, "-m", "venv", "--without-pip", "venv")
    python = tmp_path / "venv" / "bin" / "python"
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--no-compile"]
    call(*install, *prebuilt, CHECKOUT, "pytest==6.2.5")
    shutil.rmtree(tmp_path / "tree")

    project = shutil.copytree(CHECKOUT / "docs" / "examples" / "python", tmp_path / "project")
    assert "1 passed" in call(python, "-m", "pytest", cwd=project)
    (project / "jsonassay.toml").write_text(
        'format = "json"\nadapter = "reference"\nonly = "json/names/duplicate"\n'
    )
    assert "2 passed" in call(python, "-m", "pytest", "-m", "jsonassay", cwd=project)

    command = tmp_path / "venv" / "bin" / "jsonassay"
    call(command, "export", "json", "--layout", "kit", "--out", "kit")
    kit = json.loads((tmp_path / "kit" / "vectors.json").read_text())["vectors"]
    catches = (CHECKOUT / "vectors" / "json" / ".kit").read_text().split()
    assert set(catches) <= {vector["id"] for vector in kit}
