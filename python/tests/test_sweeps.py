"""`load` and `plot`."""

import io
import json
import subprocess
import sys

import matplotlib
import pytest
from matplotlib.backends.backend_pdf import PdfPages

import sublis
from sublis.plots.output import PRINT_DPI, rendered

CONFIG = {"trials": 3, "exact_up_to": 0, "limits": {"queries": 5000},
          "instances": [{"generator": "f", "n": [600, 6000]},
                        {"generator": "jitter", "spread": 9, "n": [600, 6000]}],
          "algorithms": [{"name": "exact"}, {"name": "naive_sample", "samples": 50}]}


@pytest.fixture
def folder(swept):
    return swept(CONFIG).folder


def test_the_frames_hold_every_record_and_cell(folder):
    results = sublis.load(str(folder))
    records = [json.loads(line) for line in (folder / "runs.jsonl").open()]
    assert results.runs["seed"].tolist() == [record["seed"] for record in records]
    assert results.runs["truth.lis"].count() == 12 and "truth" not in results.runs
    assert set(results.runs["status"]) == {"ok", "limit"}
    medians = results.runs[results.runs["status"] == "ok"].groupby("cell")["estimate"].median()
    assert results.cells.set_index("id")["estimate.median"].dropna().to_dict() == dict(medians)
    assert len(results.cells) == 8 and results.manifest["config"]["trials"] == 3


def test_a_shard_loads_with_a_warning(folder, program, tmp_path):
    subprocess.run([program, "run", "c.json", "--shard=0/2", "--out=part"], cwd=tmp_path,
                   check=True)
    with pytest.warns(UserWarning, match="lacks 12 of its runs"):
        assert len(sublis.load(tmp_path / "part").runs) == 12


def test_a_damaged_or_missing_folder_is_refused(folder):
    with (folder / "runs.jsonl").open("a") as runs:
        runs.write("{\n")
    with pytest.raises(ValueError, match="runs.jsonl:25"):
        sublis.load(folder)
    with pytest.raises(ValueError, match="has no manifest.json"):
        sublis.load(folder / "absent")


@pytest.mark.filterwarnings("ignore:Of 12 runs, 3 hit a limit")
def test_a_figure_is_the_programs_and_leaves_matplotlib_as_it_was(folder, program, tmp_path,
                                                                  monkeypatch):
    monkeypatch.setenv("SUBLIS_PYTHON", sys.executable)
    subprocess.run([program, "plot", folder, "--x=n", "--y=queries", "--by=name", "--width=3",
                    "--where=generator=f", "--out", tmp_path / "a.png"], check=True)
    before = dict(matplotlib.rcParams)
    figure = sublis.plot(sublis.load(folder), "n", ["queries"], by="name", width=3,
                         where={"generator": ("f",)})
    assert dict(matplotlib.rcParams) == before
    assert rendered(figure, ["png"], PRINT_DPI)["png"] == (tmp_path / "a.png").read_bytes()


@pytest.mark.parametrize("keys", [{"y": "queries", "by": "name"},
                                  {"y": "name", "value": "queries"}])
def test_a_saved_figure_has_no_font_of_type_3(folder, keys):
    figure = sublis.plot(folder, "n", x_label=r"$\sqrt{n}$", where={"generator": "f", "n": 600},
                         **keys)
    pages, pdf, postscript = io.BytesIO(), io.BytesIO(), io.BytesIO()
    with PdfPages(pages) as book:
        book.savefig(figure)
    figure.savefig(pdf, format="pdf")
    figure.savefig(postscript, format="ps")
    assert b"/Type3" not in pages.getvalue() + pdf.getvalue()
    assert b"/FontFile2" in pdf.getvalue() and b"/FontType 42" in postscript.getvalue()


def test_the_programs_warnings_are_pythons(folder):
    with pytest.warns(UserWarning, match="pooled over name"):
        sublis.plot(folder, "n", "queries", where={"n": 600, "generator": "f"})


@pytest.mark.parametrize("arguments, error, cause", [
    ({"y": "querys"}, ValueError, "querys"), ({"where": {"n": 5}}, ValueError, "no cell"),
    ({"x": 3}, TypeError, "x must"), ({"x": []}, ValueError, "x must"),
    ({"width": 0}, ValueError, "width"), ({"x_scale": "ln"}, ValueError, "x_scale"),
    ({"where": {"n": []}}, ValueError, "empty"), ({"where": "n=5"}, TypeError, "where"),
    ({"fit": "line"}, ValueError, "fit must"), ({"y_label": 3}, TypeError, "y_label must"),
    ({"x_label": "$n^$"}, ValueError, "x_label: cannot set"),
    ({"results": []}, ValueError, "no result folder")])
def test_a_bad_figure_is_refused(folder, arguments, error, cause):
    with pytest.raises(error, match=cause):
        sublis.plot(**{"results": folder, "x": "n", "y": "queries", "by": "name",
                       "panels": "generator", **arguments})
