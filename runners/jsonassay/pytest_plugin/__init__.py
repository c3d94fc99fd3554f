"""The pytest plugin's entry point. Every pytest run loads it, so its imports wait until needed."""

from pathlib import Path

import pytest


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "jsonassay: a conformance case from jsonassay.toml")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.name != "jsonassay.toml" and not file_path.name.endswith(".jsonassay.toml"):
        return None
    from jsonassay.pytest_plugin.items import SettingsFile

    return SettingsFile.from_parent(parent, path=file_path)
