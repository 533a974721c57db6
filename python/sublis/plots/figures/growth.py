"""Queries and time against n, with the fitted growth and the crossover with the exact algorithm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from matplotlib.figure import Figure

from sublis.plots import panels, style
from sublis.plots.exhibits.chart import Chart
from sublis.plots.exhibits.lines import Stack, draw_lines
from sublis.plots.figures.picks import curves, numbered
from sublis.plots.results import Cell, Sweep
from sublis.plots.series import SIZE


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    charts = curves(SIZE, sweep.cells, ("queries", "seconds"), least=3, fitted=True)
    return numbered("growth", map(_figure, charts))


def _cells_by_series(stack: Stack) -> dict[str, list[Cell]]:
    return {name: [cell for point in points for cell in point.cells]
            for name, points in stack.series.items()}


def _figure(chart: Chart) -> Figure:
    lines = draw_lines(replace(chart, spec=replace(chart.spec, bounds=False)))
    marked = [_mark_crossovers(stack, lines.looks) for stack in lines.stacks]
    return lines.finish(
        *["Dashed verticals: the n from which an algorithm is faster than exact."] * any(marked))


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


def _mark_crossovers(stack: Stack, looks: dict[str, style.Look]) -> bool:
    """Returns whether there are any."""
    series = _cells_by_series(stack)
    exact = [cell for line in series.values() for cell in line if cell.algorithm.kind == "exact"]
    crossovers = {name: n for name, line in series.items() if (n := crossover(line, exact))}
    for name, n in crossovers.items():
        stack.axes["seconds"].axvline(n, color=looks[name].colour, linewidth=0.6, dashes=(5, 3))
    panels.add_notes(stack.axes["seconds"], [(f"n=$2^{{{math.log2(n):.1f}}}$", looks[name])
                                             for name, n in crossovers.items()])
    return bool(crossovers)
