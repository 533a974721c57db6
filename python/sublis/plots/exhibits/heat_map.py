"""A chart as heat maps: the value at each x and y, as a shade and, if there is room, a number."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import LogNorm, Normalize, SymLogNorm
from matplotlib.figure import Figure

from sublis.plots import panels, scales, style
from sublis.plots.exhibits.chart import MAX_PANELS, Chart, require_readable
from sublis.plots.exhibits.keys import NAMING_KEYS, Parameter, is_number
from sublis.plots.exhibits.metrics import Measure
from sublis.plots.exhibits.points import Place, Point, in_order
from sublis.plots.numbers import short_count
from sublis.plots.print_figure import PrintFigure

ROW_HEIGHT = 0.18  # Inches.
TALLEST = 3.6  # A panel, in inches.
BAR_ROOM = 0.6  # For a colour bar with its labels, in inches.
MOST_NUMBERS = 600  # In a figure.
MOST_SHAPES = 2500  # A map with more cells is embedded as an image.
ERROR_FLOOR = 1e-3  # The last digit of a number in a cell.


def draw_heat_map(chart: Chart) -> Figure:
    x, y, spec = chart.x, chart.y[0], chart.spec
    assert isinstance(x, Parameter) and isinstance(y, Parameter)
    require_readable(len(chart.panels), MAX_PANELS, "panels")
    across, down = (in_order(point.place([key]) for point in chart.points) for key in (x, y))
    maps = [(measure, label, title, points)
            for measure, label in zip(chart.values, chart.labels["value"])
            for title, points in chart.panels.items()]
    # One place has its measures side by side. Otherwise each measure starts a row.
    alone = len(chart.panels) == 1
    in_row = len(chart.values) if alone else len(chart.panels)
    width, rows, columns = panels.layout(in_row, spec.width)
    row_names = [style.literal(y.text(value), int(6 * width), 3) for value, in down]
    margin = 0.25 + scales.LETTER_WIDTH * max(len(line) for name in row_names
                                              for line in name.split("\n"))
    inches = max(0.3, (width - margin - BAR_ROOM * (columns if alone else 1)) / columns - 0.1)
    lines = max(name.count("\n") + 1 for name in row_names)
    x_numbers, y_numbers = (all(is_number(value) for value, in each) for each in (across, down))
    tall = min(TALLEST * (1 if y_numbers else 3), max(1.0, ROW_HEIGHT * lines * len(down)))
    x_scale = scales.category_scale([x.text(value) for value, in across], inches, False, x_numbers)
    y_scale = scales.category_scale(row_names, tall / lines, True, y_numbers)
    # Unless the user names the colour bar, a lone place has its measure in the title.
    titled = alone and not spec.value_label
    titles = [panels.title_text(", ".join(filter(None, [title, measure.label * titled])),
                                inches + 0.1) for measure, _, title, _ in maps]
    around = 0.45 + 0.14 * max(len(title.splitlines()) for title in titles) + x_scale.depth
    blocks = 1 if alone else len(chart.values)
    figure = PrintFigure(figsize=(width, (tall + around) * rows * blocks))
    grid = figure.add_gridspec(rows * blocks, columns)
    few = len(across) * len(down) * len(maps) <= MOST_NUMBERS and len(y_scale.ticks) == len(down)
    texts = {each: _texts(each, chart.points, few * inches / len(across)) for each in chart.values}
    colours = {each: _colour_scale(each, chart.points, spec.value_scale) for each in chart.values}
    for number, (measure, label, _, points) in enumerate(maps):
        block, place = divmod(number, in_row)
        row, column = divmod(place, columns)
        axes = figure.add_subplot(grid[block * rows + row, column], title=titles[number])
        mesh = _shade(axes, _table(points, (x, y), across, down), measure, colours[measure],
                      texts[measure])
        x_scale.apply(axes, "x")
        y_scale.apply(axes, "y")
        axes.tick_params(length=0, labelleft=column == 0)
        if spec.x_label or x.name not in NAMING_KEYS:
            axes.set_xlabel(panels.axis_text(chart.labels["x"][0], inches))
        if not column and (spec.y_label or y.name not in NAMING_KEYS):
            axes.set_ylabel(panels.axis_text(chart.labels["y"][0], tall))
        if alone or column == columns - 1 or place == in_row - 1:
            beside = axes.inset_axes([1 + 0.05 / inches, 0, 0.09 / inches, 1])
            bar = figure.colorbar(mesh, cax=beside)
            bar.set_ticks(colours[measure].ticks, labels=colours[measure].labels)
            bar.minorticks_off()
            bar.set_label("" if titled else panels.axis_text(label, 1.1 * tall))
    stopped = any(point.finished < point.runs for point in chart.points)
    return style.add_legend_and_caption(
        figure, [*chart.remarks.sentences, *["* marks a cell with such runs."] * stopped],
        spec.caption, spec.height)


def _table(points: Sequence[Point], keys: tuple[Parameter, Parameter], across: Sequence[Place],
           down: Sequence[Place]) -> list[list[Point | None]]:
    at = {point.place(keys): point for point in points}
    return [[at.get(column + row) for column in across] for row in down]


def _colour_scale(measure: Measure, points: Sequence[Point], wish: str) -> scales.Scale:
    values = [reading.value for point in points if (reading := measure.read(point))]
    if values and min(values) < 0:  # So that white is 0.
        values += [-value for value in values]
    return scales.metric_scale(values, wish, 5, ERROR_FLOOR if measure.name == "abs_error" else 0)


def _shade(axes: Axes, table: Sequence[Sequence[Point | None]], measure: Measure,
           scale: scales.Scale, texts: Mapping[Point, str]) -> QuadMesh:
    values = [[reading.value if point and (reading := measure.read(point)) else np.nan
               for point in row] for row in table]
    norm = (SymLogNorm(scale.threshold, 0.7, scale.low, scale.high) if scale.kind == "symlog"
            else (LogNorm if scale.kind == "log" else Normalize)(scale.low, scale.high))
    signed, many = scale.low < 0, len(table) * len(table[0]) > MOST_SHAPES
    # One hue reads the same without colour. A cell without a value is hatched.
    mesh = axes.pcolormesh(np.arange(len(table[0]) + 1) - 0.5, np.arange(len(table) + 1) - 0.5,
                           values, norm=norm, cmap=colormaps["RdBu" if signed else "Blues"],
                           edgecolor="white", linewidth=0 if many else 0.5, rasterized=many)
    axes.grid(False)
    axes.spines[:].set_visible(False)
    if np.isnan(values).any():
        axes.patch.set(hatch="////", edgecolor="#DDDDDD")
    for y, row in enumerate(table):
        for x, point in enumerate(row):
            if point and texts.get(point):
                blank = np.isnan(values[y][x])
                depth = 0 if blank else float(norm(values[y][x]))
                dark = not blank and (abs(depth - 0.5) > 0.3 if signed else depth > 0.6)
                axes.text(x, y, texts[point], fontsize=7, ha="center", va="center",
                          color="white" if dark else "black")
    return mesh


def _texts(measure: Measure, points: Sequence[Point], inches: float) -> dict[Point, str]:
    """For cells so wide: all numbers or none, and always the mark of stopped runs."""
    marks = {point: "*" * (point.finished < point.runs) for point in points}
    if not inches:
        return marks
    values = {point: reading.value for point in points if (reading := measure.read(point))}
    largest = max((abs(value) for value in values.values()), default=0)
    decimals = 1 - math.floor(math.log10(largest)) if 1e-6 < largest < 0.01 else 3
    texts = {point: (_number_text(values[point], decimals) if point in values else "–") + mark
             for point, mark in marks.items()}
    return texts if max(map(len, texts.values())) * scales.LETTER_WIDTH * 0.95 <= inches else marks


def _number_text(value: float, decimals: int) -> str:
    if not round(value, decimals):
        return "≈0" if value else "0"
    if 0 < value < 1 and round(value, decimals) == 1:
        return "≈1"
    return "−" * (value < 0) + (short_count(abs(value)) if abs(value) >= 1
                                else f"{abs(value):.{decimals}f}")
