"""The pytest plugin's entry point. Every pytest run loads it, so its imports wait until needed.

It has to load under any pytest, since it comes with the package.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pytest


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "jsonassay: a conformance case from jsonassay.toml")


def _collector(name: str, parent: pytest.Collector, **location: Any) -> pytest.Collector | None:
    if name != "jsonassay.toml" and not name.endswith(".jsonassay.toml"):
        return None
    from jsonassay.pytest_plugin.items import SettingsFile

    return SettingsFile.from_parent(parent, **location)


# The hook's argument was renamed in pytest 7, which also brought `version_tuple`.
if hasattr(pytest, "version_tuple"):

    def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
        return _collector(file_path.name, parent, path=file_path)

else:

    def pytest_collect_file(path: Path, parent: pytest.Collector) -> pytest.Collector | None:  # type: ignore[misc]
        return _collector(Path(path).name, parent, fspath=path)
