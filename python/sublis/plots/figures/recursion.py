"""Where the recursion spends its effort: by level, and for `improved` by phase."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import overlap, panels, scales, style
from sublis.plots.captions import capped, trials
from sublis.plots.results import Cell, Json, Sweep
from sublis.plots.series import SIZE, at_largest_size, by_algorithm, by_instance, grouped, names

MAX_SERIES = 4
Curve = Callable[[Cell], dict[int, float]]


def _by_level(measure: Callable[[Json], float]) -> Curve:
    return lambda cell: {level["level"]: measure(level) for level in cell.levels}


def _by_phase(cell: Cell) -> dict[int, float]:
    counts = zip_longest(*(level.get("phases", ()) for level in cell.levels), fillvalue=0)
    return dict(enumerate(map(sum, counts)))


BY_LEVEL = {
    "queries": _by_level(lambda level: float(sum(level["queries"].values()))),
    "splitters found": _by_level(lambda level: float(level["splitters_found"])),
    "grids built": _by_level(lambda level: float(level["grids_built"])),
}


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    cells = at_largest_size(sweep.cells)
    if recursive := [cell for cell in cells if cell.levels]:
        yield "recursion", _figure(recursive, "level t", BY_LEVEL,
                                   "A run starts at its highest level.")
    if phased := [cell for cell in cells if _by_phase(cell)]:
        yield "phases", _figure(phased, "phase j", {"terminal boxes": _by_phase},
                                "Each failure to find a splitter starts a new phase. All levels "
                                "are added up.")


def _figure(cells: Sequence[Cell], x_label: str, curves: dict[str, Curve], remark: str) -> Figure:
    notes = ["Means over the finished runs, at each instance's largest n. A zero is not drawn.",
             remark, trials([cell.finished for cell in cells])]
    series = by_algorithm(cells)
    if len(series) > MAX_SERIES:
        series = {name: series[name] for name in _representatives(series)}
        notes.append("Only one setting of each algorithm is shown.")
    algorithm = names(series)
    looks = style.looks({name: line[0].algorithm.kind for name, line in series.items()})
    shown = [cell for cell in cells if cell.id in algorithm]
    instances = capped(by_instance(shown, SIZE), panels.SCREEN_STACKS, notes)
    figure, stacks = panels.stacks(list(instances), x_label, list(curves))
    for members, stack in zip(instances.values(), stacks):
        for axes, curve in zip(stack, curves.values()):
            steps = range(1 + max(x for cell in shown for x in curve(cell)))
            scales.parameter_scale(steps, panels.NARROWEST).apply(axes, "x")
            scales.metric_scale([y for cell in shown for y in curve(cell).values() if y] or [1],
                                "log").apply(axes, "y")
            for cell in members:
                _draw_curve(axes, curve(cell), looks[algorithm[cell.id]], algorithm[cell.id])
            overlap.mark_coincidences(axes)
    return style.add_legend_and_caption(figure, notes)


def _representatives(series: dict[str, list[Cell]]) -> list[str]:
    """For each algorithm, the last setting of its first entry in the config."""
    chosen = []
    for settings in grouped(series, lambda name: series[name][0].algorithm.kind).values():
        entries = grouped(settings, lambda name: series[name][0].algorithm.source)
        chosen.append(next(iter(entries.values()))[-1])
    return chosen


def _draw_curve(axes: Axes, points: dict[int, float], look: style.Look, name: str) -> None:
    style.draw_line(axes, list(points), [y or float("nan") for y in points.values()], look, name)
