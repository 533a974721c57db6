"""Queries and time against n, with the fitted growth and the crossover with the exact algorithm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import style
from sublis.plots.exhibits.chart import Chart
from sublis.plots.exhibits.lines import Stack, draw_lines
from sublis.plots.figures.picks import curves, numbered
from sublis.plots.results import Cell, Json, Sweep
from sublis.plots.series import SIZE

NOTES_IN_A_ROW = 3


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    charts = curves(SIZE, sweep.cells, ("queries", "seconds"), least=3)
    return numbered("growth", (_figure(chart, sweep) for chart in charts))


def _cells_by_series(stack: Stack) -> dict[str, list[Cell]]:
    return {name: [cell for point in points for cell in point.cells]
            for name, points in stack.series.items()}


def _figure(chart: Chart, sweep: Sweep) -> Figure:
    lines = draw_lines(replace(chart, spec=replace(chart.spec, bounds=False)))
    fits = {fit["cells"][0]: fit for fit in sweep.fits}
    for stack in lines.stacks:
        for name, line in _cells_by_series(stack).items():
            fit = next((fits[cell.id] for cell in line if cell.id in fits), None)
            if fit and line[0].algorithm.kind != "exact":
                sizes = sorted(cell.n for cell in line if cell.id in fit["cells"])
                _draw_fit(stack.axes["queries"], fit, sizes, lines.looks[name])
        _mark_crossovers(stack, lines.looks)
    sentences = []
    if any(_notes(stack.axes["queries"]) for stack in lines.stacks):
        sentences.append("Thin lines: the better fit of a·(log n)^c and a·n^b, whose "
                         "exponent is above the panel. A poor fit is not drawn.")
    if any(_notes(stack.axes["seconds"]) for stack in lines.stacks):
        sentences.append("Dashed verticals: the n from which an algorithm is faster than exact.")
    return lines.finish(*sentences)


def crossover(rival: Sequence[Cell], exact: Sequence[Cell]) -> float | None:
    """The n from which `rival` stays the faster, interpolated between measured sizes on log scales.

    None if it is the slower at the largest size that both ran, or the faster at all of them.
    """
    times = {cell.n: cell.get("seconds") for cell in exact}
    leads = sorted((math.log(cell.n), math.log(theirs / ours)) for cell in rival
                   if (theirs := times.get(cell.n)) and (ours := cell.get("seconds")))
    last_loss = max((k for k, (_, lead) in enumerate(leads) if lead <= 0), default=None)
    if last_loss is None or last_loss == len(leads) - 1:
        return None
    (left, behind), (right, ahead) = leads[last_loss:last_loss + 2]
    return math.exp(left + (right - left) * behind / (behind - ahead))


def _draw_fit(axes: Axes, fit: Json, sizes: Sequence[int], look: style.Look) -> None:
    polylog = fit["better"] != "power" and not fit["polylog"].get("poor")
    model = fit["polylog" if polylog else "power"]
    if model.get("poor"):
        _add_note(axes, "poor fit", look)
        return
    queries = [model["coefficient"] * (math.log2(n) if polylog else n) ** model["exponent"]
               for n in sizes]
    axes.plot(sizes, queries, color=look.colour, linewidth=0.5)
    _add_note(axes, f"{'c' if polylog else 'b'}={round(model['exponent'], 2) + 0:.2f}", look)


def _mark_crossovers(stack: Stack, looks: dict[str, style.Look]) -> None:
    series = _cells_by_series(stack)
    exact = [cell for line in series.values() for cell in line if cell.algorithm.kind == "exact"]
    for name, line in series.items():
        if n := crossover(line, exact):
            stack.axes["seconds"].axvline(n, color=looks[name].colour, linewidth=0.6, dashes=(5, 3))
            _add_note(stack.axes["seconds"], f"n=$2^{{{math.log2(n):.1f}}}$", looks[name])


def _notes(axes: Axes) -> int:
    return sum(text.get_gid() != "stopped" for text in axes.texts)


def _add_note(axes: Axes, text: str, look: style.Look) -> None:
    """Lists `text` above the panel, where it can hide no curve."""
    row, column = divmod(_notes(axes), NOTES_IN_A_ROW)
    axes.annotate(text, (column / NOTES_IN_A_ROW, 1), xycoords="axes fraction",
                  xytext=(2, 2 + 9 * row), textcoords="offset points", va="bottom", fontsize=7,
                  color=look.colour)
    axes.set_title(axes.get_title(), y=1, pad=15 + 9 * row)
