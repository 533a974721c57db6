"""A chart as lines with bands, or as points with bars: a stack of panels a place, a row each y."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import overlap, panels, scales, style
from sublis.plots.exhibits.bounds import Bound, bounds_for
from sublis.plots.exhibits.chart import MAX_PANELS, Chart, Key, require_readable
from sublis.plots.exhibits.fits import draw_fits
from sublis.plots.exhibits.keys import Parameter, is_number
from sublis.plots.exhibits.metrics import Measure, Reading
from sublis.plots.exhibits.points import Point, by_place, in_order

WORD_HEIGHT = 0.2  # Of a word on the y axis, in inches,
TALLEST = 8  # and of them all.
MOST_BARS = 40  # In a panel of loose points. More would hide them.
ERROR_FLOOR = 1e-4  # An error below this share of n is as good as none.


@dataclass(frozen=True)
class Stack:
    """The panels of one place, by the name of their y, and the series drawn in them."""

    axes: dict[str, Axes]
    series: dict[str, list[Point]]


@dataclass(frozen=True)
class Lines:
    """A figure that is still open to further marks."""

    chart: Chart
    figure: Figure
    stacks: list[Stack]
    looks: dict[str, style.Look]
    sentences: list[str]

    def finish(self, *sentences: str) -> Figure:
        spec = self.chart.spec
        return style.add_legend_and_caption(
            self.figure, [*self.sentences, *sentences, *self.chart.remarks.sentences], spec.caption,
            spec.height)


class _Coordinate:
    """Places the points along one key."""

    def __init__(self, key: Key, points: Sequence[Point]) -> None:
        self.key = key
        values = (in_order(point.place([key]) for point in points) if isinstance(key, Parameter)
                  else [])
        numeric = all(is_number(value) for value, in values)
        self.categories = {} if numeric else {value: k for k, (value,) in enumerate(values)}

    def read(self, point: Point) -> Reading | None:
        if isinstance(self.key, Measure):
            return self.key.read(point)
        value = self.key.of(point.cells[0])
        place = float(self.categories[value] if self.categories else value or 0)
        return Reading(place, place, place)

    def scale(self, points: Sequence[Point], further: Sequence[float], wish: str, side: str,
              inches: float) -> scales.Scale:
        readings = [each for point in points if (each := self.read(point))]
        if isinstance(self.key, Measure):
            ends = [end for each in readings for end in (each.low, each.value, each.high)]
            return scales.metric_scale(
                [*further, *ends], wish, 6 if side == "y" else max(3, int(2.2 * inches)),
                ERROR_FLOOR if self.key.name == "abs_error" else 0)
        if not self.categories:
            return scales.parameter_scale((each.value for each in readings), inches, wish,
                                          self.key.is_size)
        names = list(map(self.key.text, self.categories))
        return scales.category_scale([style.literal(name, 24, 2) for name in names] if side == "y"
                                     else names, inches, downward=side == "y")


def draw_lines(chart: Chart) -> Lines:
    everything = by_place(chart.points, chart.by)
    require_readable(len(everything), style.MAX_LOOKS, "series")
    require_readable(len(chart.panels), MAX_PANELS, "panels")
    looks = style.looks({name: _algorithm_of(points) for name, points in everything.items()})
    ys = [_Coordinate(key, chart.points) for key in chart.y]
    for_words = min(TALLEST, WORD_HEIGHT * max(len(y.categories) for y in ys))
    series = [_lines_in(chart, points) for points in chart.panels.values()]
    crowd = max(map(len, series))
    figure, columns = panels.stacks(list(chart.panels), chart.labels["x"][0], chart.labels["y"],
                                    chart.spec.width, for_words, crowd * bool(chart.models))
    width, rows, across = panels.layout(len(chart.panels), chart.spec.width)
    stacks = [Stack(dict(zip(chart.spec.y, column)), own) for own, column in zip(series, columns)]
    x = _Coordinate(chart.x, chart.points)
    # Only then is a fitted power a straight line.
    wish = "log" if chart.models and chart.spec.x_scale == "auto" else chart.spec.x_scale
    x_scale = x.scale(chart.points, (), wish, "x", (width - 0.55) / across - 0.1)
    tall = max(1.3, for_words, ((chart.spec.height or 0) / rows - 1) / len(ys))
    banded = overlap.suits_bands(crowd, max(len(line) for own in series for line in own.values()))
    sentences = []
    for name, y in zip(chart.spec.y, ys):
        joined = bool(chart.along) and not (x.categories or y.categories)
        bounds = [(stack, *line) for stack in stacks for line in _bounds_in(chart, stack, x, y.key)]
        y_scale = y.scale(chart.points, [value for _, bound, line, _ in bounds if bound.in_view
                                         for _, value in line], chart.spec.y_scale, "y", tall)
        for stack in stacks:
            x_scale.apply(stack.axes[name], "x")
            y_scale.apply(stack.axes[name], "y")
            sentences += _draw_series(stack.axes[name], stack.series, looks, x, y, joined, banded)
        for stack, bound, line, owner in bounds:
            if min(value for _, value in line) <= y_scale.high:
                style.draw_reference(stack.axes[name], [at for at, _ in line],
                                     [to for _, to in line], bound.name, bound.dashes,
                                     joined and len(line) > 1, clipped=not bound.in_view,
                                     colour=looks[owner].colour if owner else None)
                sentences += [bound.sentence, "A bound has the colour of its series." * bool(owner)]
        if chart.models and y.key.name == "queries":
            sentences += draw_fits(chart, [(stack.axes[name], stack.series) for stack in stacks],
                                   looks)
    figure.set_figheight(figure.get_figheight() + rows * x_scale.depth)
    if any(text.get_gid() == "stopped" for axes in figure.axes for text in axes.texts):
        sentences.append("* marks a point with stopped runs.")
    return Lines(chart, figure, stacks, looks, list(filter(None, dict.fromkeys(sentences))))


def _algorithm_of(points: Sequence[Point]) -> str:
    kinds = {cell.algorithm.kind for point in points for cell in point.cells}
    return kinds.pop() if len(kinds) == 1 else ""


def _lines_in(chart: Chart, points: Sequence[Point]) -> dict[str, list[Point]]:
    places = in_order(point.place(chart.along) for point in points)
    rank = {place: k for k, place in enumerate(places)}
    return {name: sorted(line, key=lambda point: rank[point.place(chart.along)])
            for name, line in by_place(points, chart.by).items()}


def _bounds_in(chart: Chart, stack: Stack, x: _Coordinate,
               y: Key) -> Iterator[tuple[Bound, Sequence[tuple[float, float]], str]]:
    """The lines of each bound, and if it has several, the series that each belongs to.

    Of two lines that would blur into one, the looser stands for both.
    """
    if not chart.spec.bounds or not chart.along or not isinstance(y, Measure):
        return
    for bound in bounds_for(chart.x.name, y.name):
        lines = {name: {at.value: value for point in points
                        if (value := _shared_bound(bound, point)) is not None
                        and (at := x.read(point))} for name, points in stack.series.items()}
        drawn: dict[str, dict[float, float]] = {}
        for name in sorted(lines, key=lambda name: (-len(lines[name]), -sum(lines[name].values()))):
            if lines[name] and not any(_hides(other, lines[name], bound.blur)
                                       for other in drawn.values()):
                drawn[name] = lines[name]
        apart = len(drawn) > 1 and bound.of_series
        yield from ((bound, list(line.items()), name * apart) for name, line in drawn.items())


def _hides(looser: dict[float, float], line: dict[float, float], blur: float) -> bool:
    return all(at in looser and (1 - blur) * looser[at] <= value <= (1 + 1e-9) * looser[at]
               for at, value in line.items())


def _shared_bound(bound: Bound, point: Point) -> float | None:
    """A point that pools cells with different bounds has none."""
    first = bound.of(point.cells[0])
    if first is None or any(abs((bound.of(cell) or 0) - first) > 1e-3 * first
                            for cell in point.cells[1:]):
        return None
    return first


def _draw_series(axes: Axes, series: dict[str, list[Point]], looks: dict[str, style.Look],
                 x: _Coordinate, y: _Coordinate, joined: bool, banded: bool) -> list[str]:
    """Returns the sentence on the spread, if one is shown."""
    upright = isinstance(y.key, Measure)
    spread = y.key.spread if isinstance(y.key, Measure) else getattr(x.key, "spread", None)
    bars = bool(x.categories or y.categories) or sum(map(len, series.values())) <= MOST_BARS
    for number, (name, points) in enumerate(series.items()):
        points = [point for point in points if x.read(point) and y.read(point)]
        pairs = [(at, to) for point in points if (at := x.read(point)) and (to := y.read(point))]
        # Series that share a category stand side by side.
        shift = 0.6 * ((list(looks).index(name) + 0.5) / len(looks) - 0.5)
        across = [at.value + shift * bool(x.categories) for at, _ in pairs]
        up = [to.value + shift * bool(y.categories and not x.categories) for _, to in pairs]
        ranges = [to if upright else at for at, to in pairs]
        shape = (across if upright else up, [each.low for each in ranges],
                 [each.high for each in ranges])
        colour = looks[name].colour
        if spread and joined and banded and len(pairs) > 1:
            overlap.draw_band(axes, shape, colour, len(series), upright)
        elif spread and (bars or joined):
            overlap.draw_bars(axes, shape, colour, joined * (number - (len(series) - 1) / 2),
                              upright)
        style.draw_line(axes, across, up, looks[name], name, joined)
        for point, place in zip(points, zip(across, up)):
            if point.finished < point.runs:
                axes.annotate("*", place, (2, 0), textcoords="offset points", color=colour,
                              gid="stopped", in_layout=False)
    overlap.mark_coincidences(axes)
    if not spread or not (joined or bars):
        return []
    return [f"{'Bands' if joined and banded else 'Bars'} span {spread}."]
