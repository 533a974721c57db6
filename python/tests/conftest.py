import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import sublis
from helpers import ROOT
from sublis.plots.results import load_sweep

MANIFEST = {"schema": 1, "name": "trial", "version": "1", "commit": "abc", "dirty": False,
            "compiler": "GNU", "flags": "-O3", "cpu": "CPU", "cores": 2, "jobs": 2,
            "started": "2024-01-01T00:00:00Z", "finished": "2024-01-01T00:00:02Z",
            "seconds": 1.5, "config": {}}

# It needs pyarrow and polars, so it runs only if it is named, as scripts/test-arrow does.
collect_ignore = ["test_columns.py"]


def spread(median, count):
    if median is None:
        return None
    return {"count": count, "sd": abs(median) / 10, "min": min(median, 0),
            "q05": median / 2, "median": median, "mean": median, "rms": abs(median),
            "q95": 2 * median, "max": 3 * abs(median)}


@pytest.fixture
def cell():
    """Makes a cell of a summary; `instance` and `algorithm` add to the default ones."""
    def make(n=1024, instance=(), algorithm=(), error=0.01, queries=100, seconds=0.1, ok=3,
             entry=0, **fields):
        instance = {"generator": "f", "n": n, **dict(instance)}
        algorithm = {"name": "basic", **dict(algorithm)}
        numbers = {"estimate": n * (0.5 + (error or 0)), "error": error, "queries": queries,
                   "abs_error": error and abs(error), "seconds": seconds}
        return {"instance": instance, "algorithm": {**algorithm, "derived": n}, "runs": max(ok, 3),
                "status": {"ok": ok, "limit": max(3 - ok, 0), "error": 0},
                "given": {"instance": {"entry": f"instances[{entry}]", "values": instance},
                          "algorithm": {"entry": f"algorithms[{entry}]", "values": algorithm}},
                **{key: spread(value if ok else None, ok) for key, value in numbers.items()},
                **fields}
    return make


@pytest.fixture
def stored(tmp_path):
    """Writes cells to a result folder, and returns it. Their ids count from "0"."""
    def store(cells, name="results", fits=(), delta_fits=(), **manifest):
        folder = tmp_path / name
        folder.mkdir(exist_ok=True)
        cells = [{"id": str(k), **each} for k, each in enumerate(cells)]
        (folder / "summary.json").write_text(
            json.dumps({"schema": 1, "fits": fits, "delta_fits": delta_fits, "cells": cells}))
        (folder / "manifest.json").write_text(json.dumps({**MANIFEST, **manifest, "cells": cells}))
        return folder
    return store


@pytest.fixture
def sweep_of(stored):
    return lambda cells, **options: load_sweep(stored(cells, **options))


@pytest.fixture(scope="session")
def program():
    return ROOT / "build/bin/sublis"


@pytest.fixture
def swept(program, tmp_path):
    """Has the program run a config, and returns the sweep."""
    def run(config, name="results"):
        (tmp_path / "c.json").write_text(json.dumps(config))
        subprocess.run([program, "run", "c.json", "--out", name], cwd=tmp_path, check=True,
                       capture_output=True)
        return load_sweep(tmp_path / name)
    return run


@pytest.fixture
def report():
    """Writes a folder's report into it, and returns what the user is told."""
    from sublis.plots.output import FORMATS, write_file
    from sublis.plots.report import write_report
    return lambda folder, *formats: write_report(
        folder, lambda name, content: write_file(folder / name, content), formats or list(FORMATS))


@pytest.fixture
def package_on_path(monkeypatch):
    """Makes `python3` this interpreter, with the package that the tests import."""
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(Path(sublis.__file__).parents[1]))


@pytest.fixture
def record_of(program):
    """The record that a command of the program prints."""
    return lambda *words: json.loads(subprocess.check_output([program, *words, "--json"]))
