import itertools
import json

import numpy as np
import pytest

from sublis.plots import style
from sublis.plots.captions import RANDOM_PERMUTATION, caveats
from sublis.plots.figures import figures_of, growth, picks, recursion, tracy_widom

SIZES = (2**20, 2**30)
LEVEL = {"level": 2, "splitters_found": 9, "grids_built": 0, "phases": [5, 0, 1],
         "queries": {"classify": 10, "build_grid": 20}}


def lines(axes):
    return [line.get_xydata().tolist() for line in axes.get_lines()]


def texts(axes):
    return [text.get_text() for text in axes.texts]


def picked(sweep):
    return dict(picks.draw(sweep))


def test_scaling_shows_absolute_error_and_queries(cell, sweep_of):
    figures = picked(sweep_of([cell(n, error=-0.25, queries=n / 8) for n in SIZES]))
    errors, queries = figures["scaling"].axes
    assert lines(errors) == [[[n, 0.25] for n in SIZES]]
    assert lines(queries)[0] == [[n, n / 8] for n in SIZES]


@pytest.mark.parametrize("key, values, names", [
    ("delta", (0.1, 0.2), ["delta"]),
    ("query_budget", (1e3, 1e4), ["budget"]),
    ("samples", (1, 2, 3), ["algorithm_samples"]),
    ("samples", (1, 2), ["algorithm_samples"]),
    ("scoring", ("a", "b", "c"), []),
])
def test_an_axis_that_varies_gets_a_figure(cell, sweep_of, key, values, names):
    sweep = sweep_of([cell(algorithm={key: value}) for value in values])
    assert list(picked(sweep)) == [*names, "heat_map"]


def test_a_third_axis_is_held_at_one_value_and_the_caption_says_so(cell, sweep_of):
    sweep = sweep_of([cell(algorithm={"levels": t, "delta": delta, "samples": samples})
                      for t in range(1, 6) for delta in (0.3, 0.2, 0.1)
                      for samples in (1, 2, 3, 4)])
    figures = picked(sweep)
    assert [text.get_text() for text in figures["levels"].legends[0].get_texts()][:3] == [
        "basic, delta=0.3", "basic, delta=0.2", "basic, delta=0.1"]
    assert "Only cells with samples=3." in style.caption_of(figures["levels"])
    assert len(texts(figures["plane"].axes[0])) == 5 * 3


def test_many_instances_go_to_several_figures_that_each_fit_a_screen(cell, sweep_of):
    figures = picked(sweep_of([cell(n, {"label": f"shape {k}"}) for n in SIZES for k in range(6)]))
    assert [axes.get_title() for axes in figures["scaling_2"].axes[::2]] == [
        "shape 3", "shape 4", "shape 5"]
    assert all(figure.get_figheight() < 5 for figure in figures.values())


def test_a_derived_value_is_never_held(swept):
    sweep = swept({"instances": [{"generator": "sorted", "n": ["2^10", "2^12", "2^25"]}],
                   "algorithms": [{"name": "auto"}, {"name": "exact"},
                                  {"name": "naive_sample", "samples": [1, 2]},
                                  {"name": "basic", "delta": [0.5, 0.4, 0.3]}]})
    figure = picked(sweep)["scaling"]
    assert "Only cells with delta=0.4." in style.caption_of(figure)
    assert [len(line.get_xdata()) for line in figure.axes[1].get_lines()
            if line.get_label() in ("auto", "exact")] == [3, 3]


def test_a_paired_axis_is_not_held(cell, sweep_of):
    sweep = sweep_of([cell(algorithm={"label": f"a{k}", "levels": t, "samples": 8 * t})
                      for k in range(7) for t in (1, 2, 3)])
    assert [x for x, _ in lines(picked(sweep)["levels"].axes[1])[0]] == [1, 2, 3]


def test_levels_are_drawn_beside_each_variants_own_bound(cell, sweep_of):
    cells = [cell(2**40, algorithm={"name": name, "levels": t, "delta": 0.05})
             for name in ("basic", "improved") for t in (0, 1, 8)]
    *_, basic, improved = lines(picked(sweep_of(cells))["levels"].axes[0])
    assert np.allclose(basic, [[1, 1], [8, 4 / 8 * 0.5 + 8 / 40]])
    assert np.allclose(improved, [[1, 1], [8, 4 / 8 * 0.5 + 0.025]])


def test_growth_shows_the_better_fit_and_the_crossover(cell, sweep_of):
    sizes = (2**10, 2**20, 2**30)
    cells = [cell(n, seconds=2**15) for n in sizes]
    cells += [cell(n, algorithm={"name": "exact"}, seconds=n) for n in sizes]
    fit = {"cells": ["0", "1", "2"], "better": "polylog",
           "polylog": {"coefficient": 3, "exponent": 2}, "power": {}}
    [(_, figure)] = growth.draw(sweep_of(cells, fits=[fit]))
    queries, times = figure.axes
    assert lines(queries)[-1] == [[2**10, 300], [2**20, 1200], [2**30, 2700]]
    assert (texts(queries), texts(times)) == (["c=2.00"], ["n=$2^{15.0}$"])


@pytest.mark.parametrize("better, poor, notes", [
    (("polylog", "power", "power"), False, ["b=0.500"] * 3),
    (("tie", "power", "tie"), False, ["c=2.00"] * 3),
    (("polylog", "polylog", "power"), True, ["b=0.500"] * 3)])
def test_a_figure_has_one_growth_model(cell, sweep_of, better, poor, notes):
    cells = [cell(n, {"label": str(k)}) for k in range(3) for n in (2**10, *SIZES)]
    fits = [{"cells": [str(3 * k + step) for step in range(3)], "better": model,
             "polylog": {"coefficient": 3, "exponent": 2, "poor": poor and model == "power"},
             "power": {"coefficient": 1, "exponent": 0.5}} for k, model in enumerate(better)]
    [(_, figure)] = growth.draw(sweep_of(cells, fits=fits))
    assert [text for axes in figure.axes for text in texts(axes)] == notes


def test_queries_against_delta_have_their_fit(cell, sweep_of):
    cells = [cell(algorithm={"delta": delta}) for delta in (0.5, 0.25, 0.125)]
    fit = {"cells": ["0", "1", "2"], "power": {"coefficient": 3, "exponent": 2}}
    figure = picked(sweep_of(cells, delta_fits=[fit]))["delta"]
    assert lines(figure.axes[1])[-1] == [[0.125, 192], [0.25, 48], [0.5, 12]]
    assert texts(figure.axes[1]) == ["k=2.00"]
    assert "a·(1/delta)^k" in style.caption_of(figure)


@pytest.mark.parametrize("seconds, expected", [
    ((2, 0.5, 2, 0.5), 2**3.5), ((0.5, 0.5, 0.5, 0.5), None), ((2, 0.5, 0.5, 2), None)])
def test_the_crossover_is_the_last_one(cell, sweep_of, seconds, expected):
    rival = sweep_of([cell(2**k, seconds=time) for k, time in enumerate(seconds, 1)]).cells
    exact = sweep_of([cell(2**k, seconds=1) for k in range(1, 5)]).cells
    assert growth.crossover(rival, exact) == pytest.approx(expected)


def test_the_heat_map_marks_stopped_runs(cell, sweep_of):
    cells = [cell(instance={"label": str(ok)}, ok=ok, queries=999_900) for ok in (3, 2, 0)]
    figure = picked(sweep_of(cells))["heat_map"]
    assert list(map(texts, figure.axes)) == [["0.030", "0.030*", "–*"], ["1M", "1M*", "–*"]]


def test_recursion_adds_up_procedures_and_phases(cell, sweep_of):
    levels = [LEVEL, {**LEVEL, "level": 1, "phases": [1, 2]}]
    figures = dict(recursion.draw(sweep_of([cell(recursion={"levels": levels})])))
    assert lines(figures["recursion"].axes[0]) == [[[2, 30], [1, 30]]]
    assert lines(figures["phases"].axes[0]) == [[[0, 6], [1, 2], [2, 1]]]


def test_the_distance_is_drawn_between_its_limits(cell, sweep_of):
    ratio = {"count": 3, "q05": 1, "median": 1.1, "q95": 1.3}
    figure = picked(sweep_of([
        cell(algorithm={"name": "distance", "tau": 0.25}, error=0, distance_ratio=ratio),
        cell(distance_ratio=ratio)]))["distance"]
    measured, *limits = lines(figure.axes[0])
    assert (measured, sorted(line[0][1] for line in limits)) == ([[0.5, 1.1]], [1, 1.25])


def test_the_tracy_widom_law_has_its_published_moments():
    x, density = tracy_widom.limit_density()
    mean = np.average(x, weights=density)
    assert density.sum() * (x[1] - x[0]) == pytest.approx(1, abs=1e-4)
    assert mean == pytest.approx(-1.7710868, abs=1e-3)
    assert np.average((x - mean)**2, weights=density) == pytest.approx(0.8131948, abs=1e-3)


def test_the_histogram_of_lengths_is_a_density(cell, sweep_of):
    sweep = sweep_of([cell(4096, {"generator": "random_permutation"}, {"name": "exact"}, ok=40)])
    (sweep.folder / "runs.jsonl").write_text("".join(
        json.dumps({"cell": "0", "status": "ok", "estimate": 120 + k % 2}) + "\n"
        for k in range(40)))
    [(_, figure)] = tracy_widom.draw(sweep)
    bars = [(bar.get_x(), bar.get_width(), bar.get_height()) for bar in figure.axes[0].patches]
    assert np.allclose(bars, [(-2.25, 0.25, 2), (-2, 0.25, 2)])


def test_a_random_permutation_comes_with_its_caveat(cell, sweep_of):
    instance = {"generator": "random_permutation", "label": "shuffled"}
    figure = picked(sweep_of([cell(n, instance) for n in SIZES]))["scaling"]
    assert RANDOM_PERMUTATION in style.caption_of(figure)
    assert caveats(sweep_of([cell()]).cells) == []


def test_runs_that_cannot_be_drawn_are_counted(cell, sweep_of):
    notes = caveats(sweep_of([cell(ok=1), cell(error=None)]).cells)
    assert "Of 6 runs, 2 hit a limit" in notes[0]
    assert "Of 6 runs, 3 have no error" in notes[1]


def test_what_is_left_out_is_named(cell, sweep_of):
    cells = [cell(n, algorithm={"label": f"a{k}"}) for n in SIZES for k in range(9)]
    figure = picked(sweep_of([*cells, cell(instance={"label": "lonely"})]))["scaling"]
    assert "lonely" in style.caption_of(figure)
    assert "room: a8." in style.caption_of(figure)


def test_no_two_series_look_alike_with_or_without_colour():
    kinds = ["improved", "basic", "", "improved"] * (style.MAX_LOOKS // 4)
    looks = list(style.looks({str(k): kind for k, kind in enumerate(kinds)}).values())
    assert [(look.colour, look.marker) for look in looks[:2]] == [
        style.ALGORITHM_MARKS[kind] for kind in kinds[:2]]
    assert len({look.colour for look in looks[:12]}) == 12
    assert len({(look.marker, look.filled) for look in looks}) == len(kinds)


def test_the_legend_names_every_series(cell, sweep_of):
    figure = picked(sweep_of([cell(n, algorithm={"label": "_mine"}) for n in (8, 16)]))["scaling"]
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["_mine", "reading all n"]


@pytest.mark.parametrize("instances", [1, 5])
def test_nothing_is_clipped_or_overlaps(cell, sweep_of, instances):
    sweep = sweep_of([cell(n, {"label": f"_costs $5^^$ or, at the very worst, {k}"}, {"name": name},
                           recursion={"levels": [LEVEL]})
                      for n in (2**10, *SIZES) for k in range(instances)
                      for name in style.ALGORITHM_MARKS])
    warnings = []
    with style.house_style():
        for name, figure in figures_of(sweep, warnings):
            renderer = figure.canvas.get_renderer()
            boxes = [part.get_tightbbox(renderer)
                     for part in figure.axes + figure.legends + figure.texts]
            assert all(figure.bbox.contains(*end) for box in boxes for end in box.corners()), name
            assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2)), name
    assert warnings == []


def test_a_figure_without_room_is_named_and_does_not_end_the_report(cell, sweep_of, monkeypatch):
    monkeypatch.setattr(style, "COLUMN_WIDTH", 0.3)
    warnings = []
    sweep = sweep_of([cell(n, recursion={"levels": [LEVEL]}) for n in (64, 128)])
    assert list(figures_of(sweep, warnings)) == []
    assert len(warnings) == 2 and "does not fit" in warnings[0]
