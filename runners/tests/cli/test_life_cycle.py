"""The example project, from its first run to its last fix, with a bare `jsonassay run`."""

import json


def test_the_life_of_a_baseline(cli, example_project, tmp_path):
    baseline = tmp_path / "tinyjson.baseline"
    done = cli("run")
    assert done.returncode == 2 and "--update-baseline" in done.stderr
    assert cli("run", "--update-baseline").returncode == 0
    example_project(baseline.name, "\nfail ", "\n# To be mended.\nfail ")

    done = cli("run", "--json", "old.json", "--badge", "badge.svg")
    assert done.returncode == 0 and "AS EXPECTED" in done.stdout
    assert json.loads((tmp_path / "old.json").read_text())["verdict"] == "fails"
    assert "conforms" not in (tmp_path / "badge.svg").read_text()

    regression = "data.decode()", "data.decode().replace('false', 'true')"
    example_project("tinyjson.py", *regression)
    done = cli("run", "--json", "new.json")
    assert done.returncode == 1 and "New finding" in done.stdout
    assert "garbles-overflow" not in done.stdout, "known findings stay out of the way"
    assert cli("compare", "old.json", "new.json").returncode == 1
    example_project("tinyjson.py", *regression[::-1])

    example_project("tinyjson.py", "allow_nan=True", "allow_nan=False")
    done = cli("run")
    assert done.returncode == 1 and "Mended finding" in done.stdout
    assert "--update-baseline" in done.stdout and "New finding" not in done.stdout
    assert cli("run", "--update-baseline").returncode == 0
    assert "\nfail " not in baseline.read_text() and "# To be mended." in baseline.read_text()

    done = cli("run", "--json", "new.json")
    assert done.returncode == 0 and "CONFORMS" in done.stdout
    assert cli("compare", "old.json", "new.json").returncode == 0
    assert cli("verify", "new.json").returncode == 0
