"""Metrics against an axis of the sweep: a stack of panels an instance, a band an algorithm."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis_plots import panels, style
from sublis_plots.captions import capped, caveats, listed, trials
from sublis_plots.results import Cell, Sweep
from sublis_plots.series import (BAND_CAPTION, SIZE, Axis, Series, band, by_algorithm, by_instance,
                                 given_axes, grouped, names)

DELTA = Axis("algorithm", "delta")
LEVELS = Axis("algorithm", "levels")
X_LABELS = {SIZE: "n (elements)", DELTA: "delta (share of n)", LEVELS: "levels t"}
BOUND_NAMES = {"basic": "bound of basic: 4 loss/t + t/log n",
               "improved": "bound of improved: 4 loss/t + t/Ψ"}
C2 = 35  # The least that the proof for improved allows.


@dataclass(frozen=True)
class Stack:
    """The panels of one instance, by metric, and the series drawn in them."""

    axes: dict[str, Axes]
    series: Series


@dataclass(frozen=True)
class Curves:
    """A figure that is still open to reference lines and notes."""

    figure: Figure
    stacks: list[Stack]
    looks: dict[str, style.Look]
    notes: list[str]

    def finish(self, *sentences: str) -> Figure:
        return style.add_legend_and_caption(self.figure, [BAND_CAPTION, *sentences, *self.notes])


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    """Error and queries against n, delta and levels, and any other axis of three or more values."""
    special = {SIZE: ("scaling", _finish_scaling), DELTA: ("delta", _finish_delta),
               LEVELS: ("levels", _finish_levels)}
    for axis in dict.fromkeys([SIZE, *given_axes(sweep.cells)]):
        curves = curves_along(axis, sweep.cells, ("abs_error", "queries"),
                              least=2 if axis in special else 3)
        if curves and axis in special:
            name, finish = special[axis]
            yield name, finish(curves)
        elif curves:
            yield re.sub(r"\W", "_", f"{axis.side}_{axis.key}"), curves.finish()


def curves_along(axis: Axis, cells: Sequence[Cell], metrics: Sequence[str],
                 least: int) -> Curves | None:
    """The instances on which some algorithm has results at `least` values of `axis`, if any."""
    usable = [cell for cell in cells if axis.value(cell) is not None and cell.n > 0]
    algorithm = names(by_algorithm(usable, axis))
    everything = by_instance(usable, axis)
    instances = {title: members for title, members in everything.items()
                 if any(len({axis.value(cell) for cell in line if cell.finished}) >= least
                        for line in grouped(members, lambda cell: algorithm[cell.id]).values())}
    if not instances:
        return None
    notes = []
    if others := [title for title in everything if title not in instances]:
        notes.append(f"Left out, for want of results at {least} values: {listed(others)}.")
    instances = capped(instances, panels.MAX_STACKS, notes)
    series = capped(grouped((cell for members in instances.values() for cell in members),
                            lambda cell: algorithm[cell.id]), panels.MAX_SERIES, notes)
    shown = [cell for line in series.values() for cell in line]
    looks = style.looks(series)

    figure, columns = panels.stacks(list(instances), X_LABELS.get(axis, axis.key),
                                    [panels.LABELS[metric] for metric in metrics])
    stacks = [Stack(dict(zip(metrics, column)),
                    grouped((cell for cell in members if algorithm[cell.id] in series),
                            lambda cell: algorithm[cell.id]))
              for members, column in zip(instances.values(), columns)]
    for stack in stacks:
        for metric, axes in stack.axes.items():
            panels.set_x_scale(axes, (axis.value(cell) or 0 for cell in shown), sizes=axis == SIZE)
            panels.set_metric_scale(axes, metric, shown)
            for name, line in stack.series.items():
                style.draw_band(axes, band(line, axis.value, metric), looks[name], name)
    return Curves(figure, stacks, looks, [trials(shown), *caveats(shown), *notes])


def _finish_scaling(curves: Curves) -> Figure:
    for stack in curves.stacks:
        ends = stack.axes["queries"].get_xlim()
        style.draw_reference(stack.axes["queries"], ends, ends, "reading all n")
    return curves.finish()


def _finish_delta(curves: Curves) -> Figure:
    for stack in curves.stacks:
        x = sorted({DELTA.value(cell) or 0 for line in stack.series.values() for cell in line})
        style.draw_reference(stack.axes["abs_error"], x, x, "error = delta")
    return curves.finish()


def _theorem_bound(cell: Cell, levels: float, loss: float) -> float:
    """The error that the theorem on the cell's variant allows after so many levels."""
    parameters = cell.algorithm.resolved
    if cell.algorithm.kind == "basic":
        scale = math.log2(max(4, cell.n))
    else:
        scale = parameters.get("error_controller") or max(C2, 2 * levels / parameters["delta"])
    # No estimate is off by more than n, so a larger bound says no more than that.
    return min(1, 4 / levels * loss + levels / scale)


def _finish_levels(curves: Curves) -> Figure:
    sentences = []
    for stack in curves.stacks:
        cells = [cell for line in stack.series.values() for cell in line]
        for variant, name in BOUND_NAMES.items():
            bounds = {t: _theorem_bound(cell, t, cell.loss) for cell in cells
                      if cell.algorithm.kind == variant and cell.loss is not None
                      and (t := LEVELS.value(cell))}
            if not bounds:
                continue
            x = sorted(bounds)
            stack.axes["abs_error"].plot(x, [bounds[t] for t in x], linestyle=":", label=name,
                                         color=style.ALGORITHM_MARKS[variant][0], clip_on=False,
                                         in_layout=False)
            sentences = ["Dotted: each variant's theorem, as a share of n and cut off at 1. It is "
                         "proved only for the paper's parameters."]
    if any(cell.algorithm.kind == "guided"
           for stack in curves.stacks for line in stack.series.values() for cell in line):
        sentences.append("For guided, t is the depth of its look-ahead.")
    return curves.finish(*sentences)
