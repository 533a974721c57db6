import pytest

from sublis.plots.results import ResultError, load_estimates, load_sweep


def test_reads_a_cell(cell, sweep_of):
    instance = {"generator": "inflate", "label": "tiles", "inner": {"generator": "f", "n": 8}}
    [read] = sweep_of([cell(2**52 - 1, instance, error=-0.25)]).cells
    assert (read.instance.kind, read.instance.label) == ("inflate", "tiles")
    assert (read.instance.given["inner.n"], read.instance.resolved["inner.n"]) == ("8", 8)
    assert (read.n, read.get("error"), read.get("queries", "q95")) == (2**52 - 1, -0.25, 200)
    assert read.loss == pytest.approx(0.5)


@pytest.mark.parametrize("text, cause", [
    (b'{"schema": 1, "ce', "summary.json: cannot be read"),
    (b'{"schema": 1}', "'cells' is missing"),
    (b'{"schema": 2}', "schema is 2"),
    (b"[1]", "summary.json: cannot be read"),
    (b"\xff\x80", "summary.json: cannot be read"),
    (b'{"schema": 1, "cells": [{"id": "other"}]}', "different sweeps"),
])
def test_a_damaged_summary_is_refused(cell, stored, text, cause):
    folder = stored([cell()])
    (folder / "summary.json").write_bytes(text)
    with pytest.raises(ResultError, match=cause):
        load_sweep(folder)


def test_an_unfinished_sweep_is_refused(cell, stored):
    manifest = stored([cell()]) / "manifest.json"
    manifest.write_text(manifest.read_text().replace('"2024-01-01T00:00:02Z"', "null"))
    with pytest.raises(ResultError, match="unfinished"):
        load_sweep(manifest.parent)


def test_estimates_are_those_of_the_finished_runs_of_a_cell(cell, sweep_of):
    sweep = sweep_of([cell()])
    assert load_estimates(sweep.folder, sweep.cells) == {"0": []}
    lines = ('{"cell": "0", "status": "ok", "estimate": 5}\n{"cell": "0", "status": "limit"}\n'
             '{"cell": "gone", "status": "ok", "estimate": 6}\n')
    (sweep.folder / "runs.jsonl").write_text(lines)
    assert load_estimates(sweep.folder, sweep.cells) == {"0": [5]}
    (sweep.folder / "runs.jsonl").write_text(lines + '{"cell')
    with pytest.raises(ResultError, match="runs.jsonl:4"):
        load_estimates(sweep.folder, sweep.cells)


def test_a_damaged_line_of_a_summary_is_refused_when_it_is_read(swept):
    folder = swept({"instances": [{"generator": "f", "n": [6, 12]}],
                    "algorithms": [{"name": "exact"}]}).folder
    summary = folder / "summary.json"
    summary.write_text(summary.read_text().replace('"asked_n":12', '"asked_n":'))
    first, second = load_sweep(folder).cells
    assert first.get("queries") == 6
    with pytest.raises(ResultError, match="summary.json: cannot be read"):
        second.get("queries")
