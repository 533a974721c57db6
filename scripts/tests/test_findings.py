"""The tables of the findings are written from result folders."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SWEEP = "<!-- table: sweeps a b --rows folder --value estimate -->\n| old |\n"


@pytest.fixture
def written(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(ROOT / "build/bin"), prepend=os.pathsep)
    monkeypatch.setenv("SUBLIS_PYTHON", sys.executable)
    monkeypatch.chdir(tmp_path)

    def write(page, *names):
        Path("page.md").write_text(page)
        subprocess.run([sys.executable, ROOT / "scripts/lib/findings.py", "page.md", ".", *names],
                       check=True)
        return Path("page.md").read_text()
    return write


def sweep(name, n):
    Path("c.json").write_text(json.dumps({
        "trials": 1, "instances": [{"generator": "sorted", "n": n}],
        "algorithms": [{"name": "exact"}]}))
    subprocess.run(["sublis", "run", "c.json", "--out", name], check=True, capture_output=True)


def test_a_table_is_written_once_a_folder_is_remade_and_none_is_missing(written):
    sweep("a", 12)
    assert written(SWEEP, "a") == SWEEP
    sweep("b", 34)
    assert written(SWEEP, "c") == SWEEP
    page = written(f"Before.\n\n{SWEEP}\nAfter.\n", "a")
    assert page.startswith("Before.\n\n<!-- table: sweeps a b") and "| old" not in page
    assert page.endswith("| a | 12 |\n| b | 34 |\n\nAfter.\n")


def test_a_search_is_given_by_the_fresh_runs_of_its_worst_find(written):
    Path("s").mkdir()
    Path("s/search.json").write_text(json.dumps({
        "quest": {"algorithm": {"name": "guided"}}, "evaluations": 4500,
        "finds": [{"runs": [{"score": 0.01}, {"score": 0.04}]}, {"runs": []}]}))
    assert written("<!-- table: searches s -->\n", "s").endswith(
        "| `guided`, from random arrays | 4,500 | 2 | 0.025 | 0.040 |\n")


def test_exponents_have_a_column_for_each_number_of_levels(written):
    Path("e").mkdir()
    Path("e/rows.json").write_text(json.dumps({"rows": [
        {"array": "f", "variant": "basic", "levels": t, "exponent": t + 0.26} for t in (1, 2)]}))
    assert written("<!-- table: exponents e -->\n", "e").endswith("| f | basic | 1.3 | 2.3 |\n")
