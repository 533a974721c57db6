import json
import re

import matplotlib
import pytest

from sublis.plots.fonts import fonts_for
from sublis.plots.page import page
from sublis.plots.results import ResultError, load_sweep

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")

HOSTILE = '<script>alert("x")</script>'


def test_the_bytes_depend_on_the_results_alone(cell, stored, monkeypatch, report):
    cells = [cell(), cell(algorithm={"name": "guided"})]
    first, second = (stored(cells, name) for name in ("first", "second"))
    report(first)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    with matplotlib.rc_context({"axes.facecolor": "red"}):
        report(second)
    for name in ("report.html", *(f"figures/heat_map.{end}" for end in ("pdf", "svg", "png"))):
        assert (first / name).read_bytes() == (second / name).read_bytes(), name


def test_the_page_is_self_contained_and_labels_stay_text(cell, stored, report):
    folder = stored([cell(instance={"label": HOSTILE}, truth_source="asymptotic"), cell()],
                    config={"label": HOSTILE}, cpu=HOSTILE)
    claim = {"name": HOSTILE, "verdict": "too_few_trials", "statement": HOSTILE, "reason": HOSTILE,
             "cells": 1, "runs": 3, "worst": {"value": 0.25, "replay": HOSTILE}}
    (folder / "verdicts.json").write_text(
        json.dumps({"schema": 1, "tier": HOSTILE, "claims": [claim]}))
    report(folder, "png")
    text = (folder / "report.html").read_text()
    assert "<script" not in text and 'alert("' not in text
    assert "&lt;script&gt;" in text and "too few trials" in text and ": 0 of 1." in text
    assert {link[0] for link in re.findall(r'(?:src|href)="(.*?)"', text)
            if not link.startswith("data:")} == {"#"}
    assert [path.name for path in (folder / "figures").iterdir()] == ["heat_map.png"]


def test_the_table_has_the_summarys_numbers_and_no_empty_column(cell, stored):
    success = {"rate": 1, "lower": 0.29, "upper": 1}
    text = page(load_sweep(stored([cell(error=-0.125, success=success)], config={"claims": [{}]})),
                [])
    assert "<td>0.3750</td><td>-0.1250</td>" in text and "1.00 [0.29, 1.00]" in text
    assert "interval coverage" not in text
    assert "have not been judged" in text


def test_the_table_rounds_no_share_to_all_or_nothing(cell, stored):
    success = {"rate": 0.999, "lower": 0.994, "upper": 0.99997}
    cells = [cell(error=0.49999, success=success), cell(n=2048, error=-3e-6)]
    text = page(load_sweep(stored(cells)), [])
    assert "<td>0.99999</td>" in text and "<td>-3e-06</td>" in text
    assert "0.999 [0.99, 0.99997]" in text


@pytest.mark.parametrize("options", [{"ok": 0}, {"error": None}, {"queries": 0, "seconds": 0}])
def test_a_sweep_with_little_to_show_gets_a_page(cell, stored, options, report):
    folder = stored([cell(n, **options) for n in (0, 1, 2, 4)])
    report(folder, "svg")
    assert "Cells: 4." in (folder / "report.html").read_text()


@pytest.mark.parametrize(("n", "drawn"), [(0, False), (8, True)])
def test_a_distance_without_reads_is_drawn_without_a_warning(cell, stored, n, drawn, report):
    folder = stored([cell(n, algorithm={"name": "distance", "tau": 0.5}, queries=0,
                          distance_ratio={"count": 3, "q05": 1, "median": 1, "q95": 1})])
    report(folder, "svg")
    assert (folder / "figures/distance.svg").exists() == drawn


def test_a_letter_that_no_font_has_gets_one_note(cell, stored, monkeypatch, report):
    monkeypatch.setattr("sublis.plots.fonts._font_files", list)
    folder = stored([cell(n, instance={"label": "日本語"}) for n in (8, 16)])
    assert " ".join(report(folder, "png").notes).count("No installed font has 日 本 語") == 1


def test_a_letter_is_taken_from_another_font():
    """The house font has no script g, but matplotlib brings one that does."""
    with fonts_for("\N{SCRIPT SMALL G}") as notes:
        assert notes == [] and len(matplotlib.rcParams["font.family"]) == 2


def test_a_wrong_folder_is_refused(tmp_path, report):
    with pytest.raises(ResultError, match="has no manifest.json"):
        report(tmp_path)


def test_a_config_gets_its_own_figures_and_tables(cell, stored, report):
    figure = {"name": "levels", "x": "levels", "y": "queries", "width": "3.3", "caption": False}
    axis = {"entry": "algorithms[0]", "steps": 2, "keys": {"levels": ["1", "2"]},
            "derived": {"samples": ["8", "16"]}}
    folder = stored([cell(algorithm={"levels": t}) for t in (1, 2)], axes=[axis], config={
        "figures": [figure, {**figure, "name": "absent", "x": "block"}],
        "tables": [{"name": "cost", "rows": "levels", "columns": "name", "value": "queries"}]})
    warnings = report(folder, "svg").warnings
    assert 'width="237.6pt"' in (folder / "figures/levels.svg").read_text()
    assert (folder / "tables/cost.csv").read_text().endswith("\n2,100,10\n")
    assert "The figure absent is left out: x: these results have no key" in warnings[0]
    text = (folder / "report.html").read_text()
    assert text.count("<figcaption>levels<") == 1 and "<td>100 ± 10</td>" in text
    assert "samples: 8, 16" in text and "The figure absent is left out" in text


def test_a_declared_figure_replaces_every_page_of_the_usual_one(cell, stored, report):
    cells = [cell(instance={"label": label}, algorithm={"levels": t})
             for label in "abcde" for t in (1, 2)]
    figure = {"name": "levels", "x": "levels", "y": "queries", "panels": "instance"}
    for name, figures, pages in (("usual", [], 2), ("own", [figure], 1)):
        folder = stored(cells, name, config={"figures": figures})
        report(folder, "svg")
        assert len(list(folder.glob("figures/levels*"))) == pages
