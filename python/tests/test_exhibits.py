"""Figures of any keys: what they show, what they say of the rest, and how they are set."""

import io
import json
import re
import subprocess

import pytest
from helpers import ROOT
from matplotlib.text import Text
from PIL import Image

from sublis.plots import overlap, scales, style
from sublis.plots.exhibits.bounds import bounds_for
from sublis.plots.exhibits.chart import chart_of
from sublis.plots.exhibits.exponents import EXPONENTS
from sublis.plots.exhibits.figure import figure_of
from sublis.plots.exhibits.keys import OTHER_KEYS, Keys
from sublis.plots.exhibits.metrics import METRICS, STATISTICS, Measure
from sublis.plots.exhibits.spec import FigureSpec, spec_of
from sublis.plots.exhibits.tally import Tally, tally_records
from sublis.plots.output import PRINT_DPI, rendered
from sublis.plots.results import ResultError

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")


def chart(cells, **given):
    return chart_of(spec_of(FigureSpec, given), cells)


def lines(axes):
    return {line.get_label(): line.get_xydata().tolist() for line in axes.get_lines()}


@pytest.fixture
def grid(cell, sweep_of):
    return sweep_of([cell(algorithm={"name": name, "levels": t, "delta": delta}, error=delta / t,
                          queries=t / delta)
                     for name in ("basic", "guided") for t in (2, 1)
                     for delta in (0.5, 0.25)]).cells


def test_series_and_panels_follow_their_keys(grid):
    figure = figure_of(chart(grid, x="levels", y="queries", by="delta", panels="name"))
    assert [axes.get_title() for axes in figure.axes] == ["basic", "guided"]
    assert lines(figure.axes[0]) == {"delta=0.25": [[1, 4], [2, 8]], "delta=0.5": [[1, 2], [2, 4]]}
    band = figure.axes[0].collections[0].get_paths()[0].get_extents()
    assert (band.ymin, band.ymax) == (2, 16)


def test_a_metric_can_be_on_either_axis_or_on_both(grid):
    where = {"name": "basic", "delta": "2^-1"}
    turned = figure_of(chart(grid, x="queries.max", y="levels", where=where))
    assert list(lines(turned.axes[0]).values()) == [[[6, 1], [12, 2]]]
    both = figure_of(chart(grid, x="queries", y="abs_error", along="levels", where=where))
    assert list(lines(both.axes[0]).values()) == [[[2, 0.5], [4, 0.25]]]


def test_words_on_an_axis_are_not_joined_by_a_line(grid):
    [axes] = figure_of(chart(grid, x="name", y="queries", by=["levels", "delta"])).axes
    assert [label.get_text() for label in axes.get_xticklabels()] == ["basic", "guided"]
    assert {line.get_linestyle() for line in axes.get_lines()} == {"None"}
    assert len({line.get_xdata()[0] for line in axes.get_lines()}) == 4


def test_a_panel_grows_to_hold_the_words_on_its_y_axis(cell, sweep_of):
    cells = sweep_of([cell(instance={"label": f"shape {k}"}) for k in range(20)]).cells
    [axes] = figure_of(chart(cells, x="queries", y="instance")).axes
    assert len(axes.get_yticklabels()) == 20 and axes.bbox.height / axes.figure.dpi > 3


def test_a_heat_map_has_its_numbers_and_a_colour_bar(grid):
    [axes] = figure_of(chart(grid, x="levels", y="delta", value="queries",
                             where={"name": "basic"})).axes
    assert {text.get_position(): text.get_text() for text in axes.texts} == {
        (0, 0): "4", (1, 0): "8", (0, 1): "2", (1, 1): "4"}
    assert axes.collections[0].colorbar is not None


def test_each_axis_and_colour_bar_takes_a_label(grid):
    long = r"cost, in \$, as $\delta \cdot n + \sqrt{n} + \log n$ grows"
    top, bottom = figure_of(chart(grid, x="levels", y="queries,seconds", by="algorithm",
                                  x_label="$t$", y_label=[long, ""])).axes
    assert (bottom.get_xlabel(), bottom.get_ylabel()) == ("$t$", "")
    assert top.get_ylabel().split("\n") == [r"cost, in \$, as",
                                            r"$\delta \cdot n + \sqrt{n} + \log n$ grows"]
    assert "Shown: median queries, median time (s)." in style.caption_of(top.figure)
    [axes] = figure_of(chart(grid, x="name", y="delta", value="queries", where={"levels": 1},
                             x_label="variant", y_label=r"$\delta$", value_label="$q$")).axes
    assert (axes.get_xlabel(), axes.get_ylabel(), axes.get_title()) == ("variant", r"$\delta$", "")
    assert axes.child_axes[0].get_ylabel() == "$q$"


def test_a_parameters_name_is_no_formula(cell, sweep_of):
    cells = sweep_of([cell(algorithm={"$a^^$": k}) for k in (1, 2)]).cells
    assert figure_of(chart(cells, x="$a^^$", y="queries")).axes[0].get_xlabel() == r"\$a^^\$"


@pytest.mark.parametrize("last, shared", [(1000, [[1, 10], [3, 1000]]), (500, [[1, 10]])])
def test_a_disc_marks_where_series_coincide(cell, sweep_of, last, shared):
    cells = sweep_of([cell(algorithm={"name": name, "levels": t}, queries=queries)
                      for name, line in (("basic", (10, 50, 1000)), ("improved", (10.1, 99, last)))
                      for t, queries in enumerate(line, 1)]).cells
    figure = figure_of(chart(cells, x="levels", y="queries", by="name"))
    [discs] = [each for each in figure.axes[0].collections if each.get_label() == overlap.COINCIDE]
    assert sorted(discs.get_offsets().tolist()) == shared
    assert figure.legends[0].get_texts()[-1].get_text() == overlap.COINCIDE


def test_a_few_bands_have_edges_and_many_become_bars_side_by_side(grid):
    few = figure_of(chart(grid, x="levels", y="queries", by="delta", where={"name": "basic"}))
    assert all(band.get_edgecolor()[0][3] > 4 * band.get_facecolor()[0][3] and band.get_linewidth()
               for band in few.axes[0].collections)
    many = figure_of(chart(grid, x="levels", y="queries", by="name,delta"))
    assert "Bars span" in style.caption_of(many)
    assert len({bars.get_transform().transform(bars.get_segments()[0])[0, 0]
                for bars in many.axes[0].collections[:4]}) == 4


def test_the_exponents_of_fits_stay_clear_of_the_panel_above(cell, sweep_of):
    cells = [cell(n, {"label": str(k)}, {"name": name}) for k in range(3)
             for name in ("basic", "improved", "guided") for n in (8, 16, 32)]
    fits = [{"cells": [str(k), str(k + 1), str(k + 2)], "power": {"coefficient": 9, "exponent": 1}}
            for k in range(0, len(cells), 3)]
    with style.house_style():
        figure = figure_of(chart(sweep_of(cells, fits=fits).cells, x="n", y="seconds,queries",
                                 by="name", panels="instance", fit="power", width=3.3))
        above, below = figure.axes[:2]
        tops = [text.get_window_extent(figure.canvas.get_renderer()).y1 for text in below.texts]
    assert len(tops) == 3 and max(tops) < above.bbox.y0


def test_a_fit_gets_a_log_axis_and_the_digits_that_its_interval_supports(cell, sweep_of):
    model = {"coefficient": 9, "exponent": 1.423, "lower": 1.0, "upper": 1.8}
    sweep = sweep_of([cell(n) for n in (10, 20, 30)],
                     fits=[{"cells": ["0", "1", "2"], "power": model}])
    (axes,) = figure_of(chart(sweep.cells, x="n", y="queries", fit="power")).axes
    assert axes.get_xscale() == "log"
    assert [text.get_text() for text in axes.texts] == ["b=1.4"]


def test_generators_that_are_shown_may_differ_in_a_parameter_unremarked(swept):
    cells = swept({"algorithms": [{"name": "exact"}], "instances": [
        {"generator": "f_prime", "n": 600}, {"generator": "block_decreasing", "n": 600, "block": 2}
    ]}).cells
    assert chart(cells, x="generator", y="queries").remarks.warnings == []


def test_a_filter_names_the_algorithms_that_it_drops(cell, sweep_of):
    cells = sweep_of([cell(algorithm=each) for each in (
        {"delta": 0.1}, {"delta": 0.2}, {"name": "guided", "delta": 0.2}, {"name": "exact"})]).cells

    def warnings(**where):
        return chart(cells, x="algorithm", y="queries", where=where).remarks.warnings

    (warning,) = warnings(delta=0.1)
    assert warning.startswith("The filter leaves out every cell of guided, exact. To keep one")
    assert warnings(delta=0.2, name=["basic", "guided"]) == []


def test_the_theorem_is_drawn_where_it_has_a_say(cell, sweep_of):
    def drawn(preset, **more):
        cells = [cell(n, algorithm={"preset": preset, "levels": 8}) for n in (2**20, 2**40)]
        return lines(figure_of(chart(sweep_of(cells).cells, x="n", y="abs_error", **more)).axes[0])

    assert [y for _, y in drawn("paper")["theorem for basic"]] == pytest.approx([0.65, 0.45])
    assert "theorem for basic" not in {**drawn("practical"), **drawn("paper", bounds=False)}


def test_bounds_are_told_apart_only_if_they_differ(cell, sweep_of):
    def colours(sizes):
        cells = [cell(n, algorithm={"levels": t, "delta": k}, error=0.1 * (k + t % 3))
                 for k, n in enumerate(sizes) for t in (8, 9, 10)]
        made = chart(sweep_of(cells).cells, x="levels", y="abs_error", by=["delta", "n"])
        return [line.get_color() for line in figure_of(made).axes[0].get_lines()
                if line.get_gid() == "reference" and len(line.get_xdata())]

    assert colours([3**25] * 4) == [style.REFERENCE_COLOUR]
    assert len(set(colours([2**20, 2**50])) - {style.REFERENCE_COLOUR}) == 2


def test_two_series_whose_names_read_alike_both_stay(cell, sweep_of):
    cells = sweep_of([cell(instance={"label": one}, algorithm={"label": other})
                      for one, other in (("a, b", "c"), ("a", "b, c"))]).cells
    figure = figure_of(chart(cells, x="n", y="error", by="instance,algorithm"))
    assert list(lines(figure.axes[0])) == ["a, b, c", "a, b, c′"]


def test_several_folders_are_told_apart(cell, sweep_of):
    cells = [each for name, queries in (("before", 5), ("after", 7))
             for each in sweep_of([cell(queries=queries)], name=name).cells]
    figure = figure_of(chart(cells, x="n", y="queries", by="folder", bounds=False))
    assert lines(figure.axes[0]) == {"before": [[1024, 5]], "after": [[1024, 7]]}


def test_n_is_the_length_that_was_asked_for(swept):
    keys = Keys(swept({"instances": [{"generator": ["f", "sorted"], "n": "2^6"}],
                       "algorithms": [{"name": "exact"}]}).cells)
    assert [[keys.parameter(name, "x").of(cell) for cell in keys.cells]
            for name in ("n", "real_n")] == [[64, 64], [60, 64]]
    assert [len(keys.matching({"n": n})) for n in (60, "64", {"at_least": 64})] == [1, 2, 2]


def test_what_is_pooled_is_named_and_its_runs_are_pooled(swept):
    cells = swept({"trials": 2, "instances": [{"generator": "sorted", "n": [1e3, 1e4]}],
                   "algorithms": [{"name": "naive_sample", "samples": [10, 20, 90]}]}).cells
    pooled = chart(cells, x="n", y="queries.mean")
    assert [point.get("queries", "mean") for point in pooled.points] == [40, 40]
    assert pooled.remarks.warnings[0].startswith("Runs are pooled over samples (10, 20, 90).")
    meant = chart(cells, x="n", y="queries", pool="samples")
    assert meant.remarks.warnings == []
    assert "pooled over samples" in style.caption_of(figure_of(meant))


def test_a_parameter_that_rides_along_or_is_missing_is_named(cell, sweep_of):
    cells = sweep_of([*(cell(algorithm={"levels": t, "samples": 8 * t}) for t in (1, 2)),
                      cell(algorithm={"name": "exact"})]).cells
    assert chart(cells, x="levels", y="queries", by="algorithm").remarks.warnings == [
        "Left out, as they have no levels: exact.",
        "Changing too, though not shown: samples (8, 16)."]


def test_a_run_that_two_folders_hold_counts_once(swept):
    config = {"instances": [{"generator": "f", "n": 60}], "algorithms": [{"name": "exact"}]}
    cells = [*swept({**config, "trials": 4}, "a").cells, *swept({**config, "trials": 2}, "b").cells]
    both = chart(cells, x="n", y="success", pool="folder")
    assert both.points[0].count("success") == 4
    assert both.remarks.warnings == ["Runs that several folders hold count once: 2."]


def test_runs_without_a_value_are_counted_and_marked(cell, sweep_of):
    ratio = {"count": 1, "q05": 1, "median": 1, "q95": 1}
    made = chart(sweep_of([cell(8, ok=2, distance_ratio=ratio), cell(16, error=None)]).cells,
                 x="n", y="distance_ratio", where={"n": [8, 16]})
    assert [re.sub(r"\. .*", "", text) for text in made.remarks.warnings] == [
        "Of 6 runs, 1 hit a limit or failed",
        "Of 6 runs, 3 have no error value, as their LIS is unknown.",
        "Runs that have no finite distance ratio are left out: 1."]
    assert "Runs at a point: 1." in made.remarks.sentences
    assert [(text.get_text(), text.xy) for text in figure_of(made).axes[0].texts] == [("*", (8, 1))]


def test_a_heat_map_rounds_no_share_to_all_or_nothing(cell, sweep_of):
    cells = sweep_of([cell(100, error=0.9999), cell(200, error=0.0001)]).cells
    [axes] = figure_of(chart(cells, x="n", y="name", value="abs_error")).axes
    assert sorted(text.get_text() for text in axes.texts) == ["≈0", "≈1"]


def test_a_heat_map_without_room_for_numbers_keeps_its_marks(cell, sweep_of):
    cells = sweep_of([cell(100 + k, ok=3 - (k == 5), queries=123456) for k in range(20)]).cells
    [axes] = figure_of(chart(cells, x="n", y="name", value="queries")).axes
    assert [(text.get_text(), text.get_position()) for text in axes.texts] == [("*", (5, 0))]


def test_every_word_on_an_axis_is_labelled_or_the_figure_is_refused():
    assert len(scales.category_scale(["word"] * 9, 1).labels) == 9
    assert len(scales.category_scale(["10"] * 90, 1, are_numbers=True).labels) == 5
    with pytest.raises(ResultError, match="no room for 90 names"):
        scales.category_scale(["word"] * 90, 1)


@pytest.mark.parametrize("given, cause", [
    ({"x": "level"}, "did you mean 'levels'.\nParameters: .*delta.*\nMetrics: abs_"),
    ({"by": "queries"}, "by: takes a parameter"),
    ({"y": "queries.p99"}, "unknown statistic"),
    ({"y": "success.max"}, "is a rate"),
    ({"y": "interval_width"}, "none of these runs has interval_width"),
    ({"x": ["levels", "n"]}, "x: takes one key"),
    ({"where": {"delta": 0.3}}, "no cell is left with delta=0.3; .*0.5, 0.25"),
    ({"where": {"delta": {"below": 1}}}, "bounds must be like"),
    ({"value": "queries"}, "a heat map takes"),
    ({"along": "delta"}, "along: is for"),
    ({"y": "power_exponent"}, "y: power_exponent can only be the value of a table"),
    ({"fit": "auto"}, "fit: is for a figure of queries against n or delta"),
    ({"x": "delta", "fit": "polylog"}, "fit: against delta, the only model is power"),
    ({"x_label": "costs $5"}, r"x_label: 'costs \$5' has a \$ that nothing closes"),
    ({"y_label": r"a $\delt$ b"}, r"y_label: cannot set the mathematics \$\\delt\$: Unknown sym"),
    ({"y_label": ["a", "b"]}, "y_label: takes one label for each key of y, which has 1, but got 2"),
    ({"value_label": "a"}, "value_label: takes one label for each key of value, which has 0"),
    ({"by": "name"}, "has no runs.jsonl, which is needed to pool"),
    ({"width": 1.5, "height": 1}, "does not fit"),
])
def test_a_bad_request_names_its_cause(grid, given, cause):
    with pytest.raises(ResultError, match=cause):
        figure_of(chart(grid, **{"x": "levels", "y": "queries", "by": "algorithm", **given}))


@pytest.mark.parametrize("values, wish, kind", [
    ([1, 2, 3, 4, 12], "auto", "log"), (range(1, 13), "auto", "linear"),
    ([0, 10, 100], "auto", "linear"), ([0.2, 0.1, 0.05], "auto", "log"),
    ([1, 10, 100], "linear", "linear"), ([1, 2, 3], "log", "log")])
def test_a_parameter_gets_the_scale_that_spaces_it_evenly(values, wish, kind):
    assert scales.parameter_scale(values, 2, wish).kind == kind


@pytest.mark.parametrize("values, wish, kind", [
    ([5, 9], "auto", "linear"), ([5, 900], "auto", "log"), ([0, 5, 900], "auto", "symlog"),
    ([-1, 5, 900], "auto", "linear"), ([0], "log", "linear"), ([5, 9], "log", "log")])
def test_a_metric_keeps_every_value_in_view(values, wish, kind):
    scale = scales.metric_scale(values, wish)
    assert scale.kind == kind and scale.low <= min(values) and max(values) <= scale.high
    assert len(scale.ticks) >= 2


@pytest.mark.parametrize("given", [{"y": ["abs_error", "queries"], "by": "delta"},
                                   {"y": "delta", "value": "abs_error"}])
def test_a_column_wide_figure_is_exact_legible_and_unclipped(grid, given):
    with style.house_style():
        figure = figure_of(chart(grid, x="levels", panels="name", width=3.3, **given))
        images = rendered(figure, ["pdf", "png"], PRINT_DPI)
    assert re.search(rb"/MediaBox \[ 0 0 237.6 ", images["pdf"])
    assert b"/FontFile2" in images["pdf"] and b"/Type3" not in images["pdf"]
    assert Image.open(io.BytesIO(images["png"])).width == 990
    assert min(text.get_size() for text in figure.findobj(Text) if text.get_text()) >= 7
    box = figure.get_tightbbox(figure.canvas.get_renderer())
    assert box.x0 >= 0 and box.x1 <= 3.3


def test_the_caption_can_be_left_out(grid):
    shown, hidden = (figure_of(chart(grid, x="levels", y="queries", by="algorithm", caption=on))
                     for on in (True, False))
    assert hidden.get_figheight() < shown.get_figheight()
    assert style.caption_of(hidden) == style.caption_of(shown) != ""
    assert not any(text.get_text() for text in hidden.texts)


def test_statistics_from_records_are_those_of_the_summary(swept):
    sweep = swept({"trials": 7, "limits": {"queries": 3e4},
                   "instances": [{"generator": "planted", "n": 3000, "fraction": 0.6}],
                   "algorithms": [{"name": "naive_sample", "samples": [40, 1e6], "interval": True},
                                  {"name": "naive_sample", "samples": 2000, "repeats": 99},
                                  {"name": "distance", "tau": 0.5},
                                  {"name": "guided", "delta": 0.3, "certify": True}]})
    seen = set()
    for name, metric in METRICS.items():
        tallies = {cell: Tally([Measure(name, "mean")]) for cell in sweep.cells}
        tally_records(tallies)
        for cell in sweep.cells:
            if metric.stored:
                stored, again = cell.summary[name], tallies[cell].summary().get(name)
                assert again == (stored and pytest.approx({key: stored[key] for key in again}))
            seen |= {name} if tallies[cell].summary().get(name) else set()
    assert seen == set(METRICS)


@pytest.mark.parametrize("where", [
    {"label": "mine"}, {"n": 60}, {"n": "2^6"}, {"n": {"at_least": 64, "at_most": "1e2"}},
    {"generator": ["f", "sorted"], "levels": 4}, {"algorithm.delta": 0.5}, {"name": "auto"},
    {"inner.generator": "sorted"}, {"interval": True}])
def test_a_figure_and_a_claim_pick_the_same_cells(swept, program, tmp_path, where):
    sweep = swept({"instances": [{"generator": ["f", "sorted"], "n": ["2^6", 120]},
                                 {"generator": "mirror", "label": "mine",
                                  "inner": {"generator": "sorted", "n": 9}}],
                   "algorithms": [{"name": ["basic", "guided"], "delta": [0.05, 0.5]},
                                  {"name": "auto"}, {"name": "exact", "interval": True}],
                   "claims": [{"name": "c", "where": where, "metric": "queries", "at_most": 0}]})
    subprocess.run([program, "check", "c.json", "--out", sweep.folder], cwd=tmp_path)
    [claim] = json.loads((sweep.folder / "verdicts.json").read_text())["claims"]
    assert {cell.id for cell in Keys(sweep.cells).matching(where)} == set(claim["failed_cells"])


def test_the_drawn_theorem_is_the_one_that_a_record_states(swept):
    sweep = swept({"instances": [{"generator": "f", "n": 60}],
                   "algorithms": [{"name": "improved", "preset": "paper", "delta": 0.4}]})
    note = json.loads((sweep.folder / "runs.jsonl").read_text())["theorem"]["note"]
    per_loss, additive = map(float, re.findall(r"within (\S+) \(n - LIS\) \+ (\S+) n", note)[0])
    drawn = [bound.of(sweep.cells[0]) for bound in bounds_for("n", "abs_error")]
    assert drawn == [None, pytest.approx(per_loss / 3 + additive, rel=0.01)]


def test_the_program_knows_the_same_words():
    key = json.loads((ROOT / "configs/schema.json").read_text())["definitions"]["key"]
    assert [each["enum"] for each in key["anyOf"][:3]] == [list(METRICS), list(OTHER_KEYS),
                                                           list(EXPONENTS)]
    assert re.findall(r"\.(\w+)", key["description"]) == list(STATISTICS)
