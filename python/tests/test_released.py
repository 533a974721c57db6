"""Folders that earlier releases wrote. They must never be regenerated."""

import json
import shutil
import subprocess

import pytest
from helpers import ROOT

import sublis
from sublis.plots.earlier_records import with_metrics

STORED = ROOT / "experiments/tests"
LAST = STORED / "release_1f3860f"


@pytest.mark.parametrize("name", ["schema_1", "release_0_1", "release_1f3860f/sweep"])
def test_every_record_and_cell_loads(name):
    results = sublis.load(STORED / name)
    assert len(results.runs) == len((STORED / name / "runs.jsonl").read_text().splitlines())
    assert len(results.cells) == len(
        json.loads((STORED / name / "summary.json").read_text())["cells"])
    assert results.runs["metrics.abs_error"].max() == results.runs["error"].abs().max()


def test_pooled_runs_give_the_table_that_their_release_gave(program):
    metrics = ("abs_error,estimate_share,true_distance,distance_ratio,interval_width,"
               "total_queries.q75,success,coverage,certified,grids_built")
    table = subprocess.check_output([program, "table", LAST / "sweep", "--rows=algorithm",
                                     f"--value={metrics}", "--pool=instance", "--format=csv"])
    assert table == (LAST / "pooled.csv").read_bytes()


@pytest.mark.parametrize("name, figures", [
    ("search", "find_1 search_progress"),
    ("sweep",
     "algorithm_samples distance heat_map phases plane pooled recursion scaling")])
def test_a_report_has_the_figures_that_it_had(report, tmp_path, name, figures):
    folder = shutil.copytree(LAST / name, tmp_path / name)
    report(folder, "svg")
    assert sorted(path.stem for path in (folder / "figures").iterdir()) == figures.split()


def test_an_earlier_record_gets_the_metrics_that_the_program_writes(program, tmp_path):
    subprocess.run([program, "run", LAST / "config.json", "--out", tmp_path], check=True)
    seen = set()
    for line in (tmp_path / "runs.jsonl").open():
        record = json.loads(line)
        written = {name: value for name, value in record.pop("metrics").items()
                   if name not in ("relative_error", "estimate_over_root")}  # These came later.
        assert with_metrics(record)["metrics"] == pytest.approx(written)
        seen |= written.keys()
    assert len(seen) == 12
