"""Picks a few charts that suit a sweep, each small enough to read on one screen."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from matplotlib.figure import Figure

from sublis.plots.captions import capped, listed
from sublis.plots.exhibits.chart import Chart, chart_of
from sublis.plots.exhibits.figure import figure_of
from sublis.plots.exhibits.keys import Keys, Parameter, Value, is_number
from sublis.plots.exhibits.points import by_place
from sublis.plots.exhibits.spec import FigureSpec
from sublis.plots.panels import SCREEN_STACKS
from sublis.plots.results import QUESTION, Cell, Sweep
from sublis.plots.series import (SIDES, SIZE, Axis, Side, at_largest_size, by_algorithm,
                                 by_instance, entry_names, entry_of, given_axes, grouped)

BUDGET = Axis("algorithm", "query_budget")
DELTA = Axis("algorithm", "delta")
FILE_NAMES = {SIZE: "scaling", DELTA: "delta", Axis("algorithm", "levels"): "levels",
              BUDGET: "budget"}
MAX_AXES = 4
MAX_SERIES = 6
MAX_PAGES = 5  # Of one chart.
MAX_ROWS = 18  # Of a heat map,
MAX_COLUMNS = 6  # and its columns.


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    cells = [cell for cell in sweep.cells if cell.runs]
    if not any(cell.finished for cell in cells):
        return
    axes = swept_axes(cells)[:MAX_AXES]
    charts = {"distance": _distance(cells)}
    for axis in axes:
        name = FILE_NAMES.get(axis) or re.sub(r"\W", "_", f"{axis.side}_{axis.key}")
        metrics = ("abs_error",) if axis == BUDGET else ("abs_error", "queries")
        charts[name] = curves(axis, cells, metrics, least=2, fitted=axis == DELTA)
    charts |= {"plane": _plane(axes, cells), "heat_map": _entries(cells)}
    for name, pages in charts.items():
        yield from numbered(name, map(figure_of, pages))


def numbered(name: str, figures: Iterator[Figure]) -> Iterator[tuple[str, Figure]]:
    return ((f"{name}_{k}" if k > 1 else name, figure) for k, figure in enumerate(figures, 1))


def swept_axes(cells: Sequence[Cell]) -> list[Axis]:
    """The numbers that some line of cells varies: those of FILE_NAMES, then by their length."""
    steps = {axis: max(len({axis.value(cell) for cell in line} - {None})
                       for line in _lines(cells, axis)) for axis in dict.fromkeys(
                           [SIZE, *given_axes(cells)])}
    swept = [axis for axis in steps if steps[axis] > 1]
    return sorted(swept, key=lambda axis: (axis not in FILE_NAMES, -steps[axis]))


def curves(axis: Axis, cells: Sequence[Cell], metrics: Sequence[str], least: int,
           fitted: bool = False) -> list[Chart]:
    """The metrics against `axis`, on the instances that have results at `least` of its values."""
    cells = [cell for cell in cells if cell.n > 0 and cell.runs]
    swept = {line[0].instance for line in _lines(cells, axis)
             if len({axis.value(cell) for cell in line if cell.finished} - {None}) >= least}
    instances = by_instance(cells, axis)
    kept = {title for title, members in instances.items()
            if any(cell.instance in swept for cell in members)}
    if not kept:
        return []
    notes = []
    families = by_instance(cells, axis, *given_axes(cells))
    cells = [cell for title in instances if title in kept for cell in instances[title]]
    shown = set(cells)
    if others := [title for title, members in families.items() if shown.isdisjoint(members)]:
        notes.append(f"Left out, for want of results at {least} values: {listed(others)}.")
    cells = _held(cells, [axis], {"algorithm": MAX_SERIES, "instance": SCREEN_STACKS}, notes)
    cells = _first_algorithms(cells, [axis], MAX_SERIES + 2, notes)
    if axis.key == "levels" and any(cell.algorithm.kind == "guided" for cell in cells):
        notes.append("For guided, t is the depth of its look-ahead.")
    fit = "auto" if fitted and any(axis.key in cell.fits for cell in cells) else "none"
    return _pages(FigureSpec([_name(axis, cells)], _measured(metrics, cells), ["algorithm"],
                             ["instance"], fit=fit), cells, notes)


def _lines(cells: Sequence[Cell], *axes: Axis) -> list[list[Cell]]:
    """The sets of cells that differ only on `axes`."""
    instance, algorithm = (entry_names(cells, side, axes) for side in SIDES)
    return list(grouped(cells, lambda cell: (instance[cell.instance],
                                             algorithm[cell.algorithm])).values()) or [[]]


def _name(axis: Axis, cells: Sequence[Cell]) -> str:
    return Keys(cells).on_axis(axis).name


def _measured(metrics: Sequence[str], cells: Sequence[Cell]) -> list[str]:
    return [name for name in metrics
            if any(cell.get(name.split(".")[0]) is not None for cell in cells)]


def _held(cells: list[Cell], shown: Sequence[Axis], most: dict[Side, int],
          notes: list[str]) -> list[Cell]:
    """Holds other axes at one value, the longest first, until each side has few enough names."""
    for side, limit in most.items():
        others = [each for each in Keys(cells).variables() if each.axes and not each.sides
                  and each.axes[0].side == side and each.axes[0] not in shown
                  and each.axes[0].key not in ("name", "generator")]
        steps = {each: max(map(len, _swept_values(cells, each).values()), default=0)
                 for each in others}
        for variable in sorted(others, key=lambda each: -steps[each]):
            if len(set(entry_names(cells, side, shown).values())) <= limit:
                break
            fewer, values = _at_one_value(cells, variable)
            # An axis that is paired with a shown one cannot be held.
            if values and all(len(set(map(axis.value, fewer))) == len(set(map(axis.value, cells)))
                              for axis in shown if axis.side == side):
                notes.append(f"Only cells with {variable.name}={listed(values, ' or ')}.")
                cells = fewer
    return cells


def _swept_values(cells: Sequence[Cell], variable: Parameter) -> dict[str, list[Value]]:
    """By entry of the config, if it gives `variable` several values. A derived one is no axis."""
    side, key = variable.axes[0].side, variable.axes[0].key
    given = [cell for cell in cells if key in entry_of(cell, side).given or key in QUESTION]
    values = {source: list(dict.fromkeys(map(variable.of, members))) for source, members
              in grouped(given, lambda cell: entry_of(cell, side).source).items()}
    return {source: sorted(each, key=lambda value: float(value or 0) if is_number(value) else 0)
            for source, each in values.items() if len(each) > 1}


def _at_one_value(cells: Sequence[Cell], variable: Parameter) -> tuple[list[Cell], list[str]]:
    """In each entry that sweeps `variable`: its middle value, or the largest n that has errors."""
    side = variable.axes[0].side
    judged = {variable.of(cell) for cell in cells if cell.get("abs_error") is not None}
    held = {source: ([each for each in values if each in judged] or values)[-1] if variable.is_size
            else values[len(values) // 2]
            for source, values in _swept_values(cells, variable).items()}
    kept = [cell for cell in cells
            if held.get(entry_of(cell, side).source, variable.of(cell)) == variable.of(cell)]
    return kept, list(dict.fromkeys(map(variable.text, held.values())))


def _first_algorithms(cells: list[Cell], shown: Sequence[Axis], most: int,
                      notes: list[str]) -> list[Cell]:
    kept = {cell for line in capped(by_algorithm(cells, *shown), most, notes).values()
            for cell in line}
    return [cell for cell in cells if cell in kept]


def _pages(spec: FigureSpec, cells: Sequence[Cell], notes: list[str],
           most: int = MAX_PAGES) -> list[Chart]:
    """One row of panels a page."""
    chart = chart_of(spec, cells)
    shown = list(capped(chart.panels, SCREEN_STACKS * most, notes).items())
    chart.remarks.sentences[:0] = notes
    count = -(-len(shown) // SCREEN_STACKS)
    size = -(-len(shown) // count)
    return [replace(chart, panels=dict(shown[k:k + size])) for k in range(0, len(shown), size)]


def _plane(axes: Sequence[Axis], cells: list[Cell]) -> list[Chart]:
    """A heat map over the first two axes that are swept together."""
    for k, y in enumerate(axes):
        for x in axes[:k]:
            crossed = [cell for line in _lines(cells, x, y) if _crossed(line, x, y)
                       for cell in line]
            if any(cell.finished for cell in crossed):
                notes = [f"Only cells that are swept over both {x.key} and {y.key}."] * (
                    len(crossed) < len(cells))
                crossed = _held(crossed, [x, y], {"algorithm": 2, "instance": 2}, notes)
                return _pages(FigureSpec([_name(x, crossed)], [_name(y, crossed)],
                                         panels=["instance", "algorithm"],
                                         value=_measured(["abs_error.max", "queries"], crossed)),
                              crossed, notes, most=1)
    return []


def _crossed(line: Sequence[Cell], x: Axis, y: Axis) -> bool:
    first = line[0]
    return all(any(one.value(cell) != one.value(first) and other.value(cell) == other.value(first)
                   for cell in line) for one, other in ((x, y), (y, x)))


def _entries(cells: list[Cell]) -> list[Chart]:
    """A heat map of every algorithm on every instance. The longer list goes down the page."""
    notes = []
    if len(largest := at_largest_size(cells)) < len(cells):
        powers = {round(math.log2(cell.n or 1)) for cell in largest}
        about = f", about 2^{powers.pop()}" if len(powers) == 1 else ""
        notes.append(f"Each instance is at its largest n{about}.")
    if len(largest) < 2 or not any(cell.finished for cell in largest):
        return []
    wide, tall = sorted(reversed(SIDES), key=lambda side: len(
        set(entry_names(largest, side, [SIZE]).values())))
    cells = _held(largest, [SIZE], {wide: MAX_COLUMNS, tall: MAX_ROWS}, notes)
    chart = chart_of(FigureSpec([wide], [tall], pool=["n"], value_scale="log",
                                value=_measured(["abs_error.max", "queries"], cells)), cells)
    x, y = chart.x, chart.y[0]
    assert isinstance(x, Parameter) and isinstance(y, Parameter)
    columns = capped(by_place(chart.points, [x]), MAX_COLUMNS, notes)
    rows = list(capped(by_place([point for points in columns.values() for point in points], [y]),
                       2 * MAX_ROWS, notes).values())
    chart.remarks.sentences[:0] = notes
    return [replace(chart, panels={"": [point for row in rows[k:k + MAX_ROWS] for point in row]})
            for k in range(0, len(rows), MAX_ROWS)]


def _distance(cells: list[Cell]) -> list[Chart]:
    cells = [cell for cell in cells if cell.algorithm.kind == "distance"
             and cell.get("distance_ratio") is not None and (cell.loss or 0) > 0]
    if not cells:
        return []
    notes: list[str] = []
    along = Axis("instance", "fraction")
    if all(along.value(cell) is None for cell in cells):
        along = SIZE
    cells = _held(cells, [along], {"algorithm": MAX_SERIES, "instance": SCREEN_STACKS}, notes)
    return _pages(FigureSpec(["true_distance.mean"], ["distance_ratio", "queries"], ["algorithm"],
                             ["instance"], along=[along.key]),
                  _first_algorithms(cells, [], MAX_SERIES + 2, notes), notes)
