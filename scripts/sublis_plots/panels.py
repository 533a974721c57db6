"""Small multiples: a stack of panels for each instance, all on the same scales."""

import math
from collections.abc import Iterable, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, LogLocator, MaxNLocator, NullLocator

from sublis_plots import style
from sublis_plots.results import Cell

MAX_COLUMNS = 4
MAX_STACKS = 20
MAX_SERIES = 10
PANEL_HEIGHT = 1.65  # Inches.
LINEAR_BELOW = 1e-4  # The error axis is logarithmic above this, and still has a place for 0.

# The axis label of each metric of a cell.
LABELS = {
    "abs_error": "|estimate − LIS| / n",
    "queries": "queries (reads)",
    "seconds": "time (s)",
}


def stacks(titles: Sequence[str], x_label: str,
           y_labels: Sequence[str]) -> tuple[Figure, list[list[Axes]]]:
    """A figure one column or one page wide. Each title gets a panel for each of `y_labels`."""
    rows = math.ceil(len(titles) / MAX_COLUMNS)
    columns = math.ceil(len(titles) / rows)
    depth = len(y_labels)
    figure = Figure(figsize=(style.COLUMN_WIDTH * math.ceil(columns / 2),
                             (PANEL_HEIGHT * depth + 0.3) * rows))
    grid = figure.add_gridspec(depth if rows == 1 else rows, columns)
    result = []
    for number, title in enumerate(titles):
        row, column = divmod(number, columns)
        # One grid has one gap between its rows, so several rows of stacks need nested grids.
        places = ([grid[k, column] for k in range(depth)] if rows == 1
                  else grid[row, column].subgridspec(depth, 1, hspace=0.28))
        stack = [figure.add_subplot(place) for place in places]
        for axes, label in zip(stack, y_labels):
            axes.tick_params(labelbottom=axes is stack[-1], labelleft=column == 0)
            axes.set_ylabel(label if column == 0 else "")
        stack[0].set_title(style.literal(title, 40 if columns == 1 else 22))
        stack[-1].set_xlabel(x_label)
        result.append(stack)
    return figure, result


def set_metric_scale(axes: Axes, metric: str, cells: Sequence[Cell]) -> None:
    """A y axis that holds the bands of all `cells`."""
    values = [cell.get(metric, part) for cell in cells for part in ("q05", "q95")]
    if metric == "abs_error":
        axes.set_yscale("symlog", linthresh=LINEAR_BELOW, linscale=0.7)
        axes.set_ylim(0, max(1.0, *(value or 0 for value in values)))
        axes.yaxis.set_major_locator(FixedLocator([0, 1e-4, 1e-3, 1e-2, 1e-1, 1]))
        axes.yaxis.set_minor_locator(NullLocator())
    else:
        set_log_scale(axes, values)


def set_log_scale(axes: Axes, values: Iterable[float | None]) -> None:
    axes.set_ylim(*decades(values))  # First, or matplotlib warns of data that are all 0.
    axes.set_yscale("log", nonpositive="mask")
    axes.yaxis.set_major_locator(LogLocator(numticks=7))
    axes.yaxis.set_minor_locator(NullLocator())


def set_log_x_scale(axes: Axes, values: Iterable[float | None]) -> None:
    axes.set_xlim(*decades(values))
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(numticks=8))
    axes.xaxis.set_minor_locator(NullLocator())


def decades(values: Iterable[float | None]) -> tuple[float, float]:
    """The powers of ten on either side of the positive `values`."""
    logs = [math.log10(value) for value in values if value] or [0]
    return 10.0**math.floor(min(logs) - 0.02), 10.0**math.ceil(max(logs) + 0.02)


def set_x_scale(axes: Axes, values: Iterable[float], sizes: bool = False) -> None:
    """An x axis that holds `values`. It is logarithmic for `sizes`, or if they span a decade."""
    ticks = sorted(set(values))
    low, high = ticks[0], ticks[-1]
    if low > 0 and (sizes or high >= 10 * low):
        margin = max(high / low, 2) ** 0.07
        axes.set_xscale("log", base=2 if sizes else 10)
        axes.set_xlim(low / margin, high * margin)
    else:
        margin = 0.08 * (high - low or 1)
        axes.set_xlim(low - margin, high + margin)
    axes.xaxis.set_minor_locator(NullLocator())
    if sizes:
        powers = MaxNLocator(4, integer=True, steps=[1, 2, 4, 5, 10]).tick_values(
            *map(math.log2, axes.get_xlim()))
        axes.xaxis.set_major_locator(FixedLocator([2.0**power for power in powers]))
    elif _have_room(axes, ticks):
        axes.xaxis.set_major_locator(FixedLocator(ticks))
        axes.xaxis.set_major_formatter("{x:g}")
    elif axes.get_xscale() == "log":
        axes.xaxis.set_major_locator(LogLocator(numticks=4))
    else:
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=all(x == int(x) for x in ticks)))


def _have_room(axes: Axes, ticks: Sequence[float]) -> bool:
    """Whether a label at each of `ticks` leaves its neighbours clear, in the narrowest panel."""
    scale = axes.xaxis.get_transform().transform
    low, high = scale(axes.get_xlim())
    places = scale(ticks)
    letters = max(len(f"{tick:g}") for tick in ticks)
    return all((b - a) / (high - low) > 0.05 * letters + 0.02 for a, b in zip(places, places[1:]))
