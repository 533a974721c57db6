import bisect
import doctest
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import sublis
from sublis.plots.results import load_sweep

ROOT = Path(__file__).parents[2]
ORDERS = ["non_decreasing", "increasing", "non_increasing", "decreasing"]
MANIFEST = {"schema": 1, "name": "trial", "version": "1", "commit": "abc", "dirty": False,
            "compiler": "GNU", "flags": "-O3", "cpu": "CPU", "cores": 2, "jobs": 2,
            "started": "2024-01-01T00:00:00Z", "finished": "2024-01-01T00:00:02Z",
            "seconds": 1.5, "config": {}}

# It needs pyarrow and polars, so it runs only if it is named, as scripts/test-arrow does.
collect_ignore = ["test_columns.py"]


def textbook(items, order="non_decreasing"):
    items = list(items)[::-1 if order in ("non_increasing", "decreasing") else 1]
    find = bisect.bisect_right if order.startswith("non") else bisect.bisect_left
    tops = []
    for item in items:
        place = find(tops, item)
        tops[place:place + 1] = [item]
    return len(tops)


def sessions(with_arrow):
    """The Python sessions of the manual that need pyarrow or polars, or else the others."""
    for page in ("README.md", "docs/python.md", "docs/recipes.md"):
        for section in (ROOT / page).read_text().split("\n## "):
            if ">>> " in section and with_arrow == bool(
                    re.search(">>> import .*(pyarrow|polars)", section)):
                yield pytest.param(section.replace("\n```", "\n\n"), id=section.split("\n")[0])


def holds(session):
    names = {"np": np, "sublis": sublis}
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, names, "the manual", None, 0))
    return tried and not failed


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
    def store(cells, name="results", fits=(), **manifest):
        folder = tmp_path / name
        folder.mkdir(exist_ok=True)
        cells = [{"id": str(k), **each} for k, each in enumerate(cells)]
        (folder / "summary.json").write_text(
            json.dumps({"schema": 1, "fits": fits, "cells": cells}))
        (folder / "manifest.json").write_text(json.dumps({**MANIFEST, **manifest, "cells": cells}))
        return folder
    return store


@pytest.fixture
def sweep_of(stored):
    return lambda cells, **options: load_sweep(stored(cells, **options))


@pytest.fixture(scope="session")
def program():
    path = ROOT / "build/bin/sublis"
    if not path.exists():
        pytest.skip("the program is not built")
    return path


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
def package_on_path(monkeypatch):
    """Makes `python3` this interpreter, with the package that the tests import."""
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(Path(sublis.__file__).parents[1]))


@pytest.fixture
def record_of(program):
    """The record that a command of the program prints."""
    return lambda *words: json.loads(subprocess.check_output([program, *words, "--json"]))
