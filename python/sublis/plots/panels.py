"""Small multiples: a stack of panels for each instance or other place, all on the same scales."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import style

SCREEN_STACKS = 4  # So many make one row, and a figure that fits a screen.
NARROWEST = 1.5  # Inches, with the panel's share of the labels.


def layout(count: int, width: float | None) -> tuple[float, int, int]:
    """The width, rows and columns for so many stacks. By default it is a column or a page wide."""
    width = width or style.COLUMN_WIDTH * (1 if count == 1 else 2)
    rows = math.ceil(count / max(1, int(width / NARROWEST)))
    return width, rows, math.ceil(count / rows)


def title_text(title: str, inches: float) -> str:
    return style.literal(title, int(14 * inches))


def axis_text(label: str, inches: float) -> str:
    """A unit such as "/ n" stays on the line of the word before it."""
    return style.literal(label.replace(" / ", "_/_"), int(18 * inches)).replace("_/_", " / ")


def stacks(titles: Sequence[str], x_label: str, y_labels: Sequence[str],
           width: float | None = None, least_height: float = 0) -> tuple[Figure, list[list[Axes]]]:
    """Each title gets a panel for each of `y_labels`, at least so many inches tall."""
    width, rows, columns = layout(len(titles), width)
    depth = len(y_labels)
    texts = [title_text(title, (width - 0.6) / columns) for title in titles]
    tall = {1: min(2.6, max(1.35, 0.55 * width / columns)), 2: 1.35}.get(depth, 1.05)
    tall = max(tall, least_height)
    above = 0.14 * max(len(text.splitlines()) for text in texts)
    figure = Figure(figsize=(width, (tall * depth + above + 0.4) * rows))
    grid = figure.add_gridspec(depth if rows == 1 else rows, columns)
    result = []
    for number, text in enumerate(texts):
        row, column = divmod(number, columns)
        # One grid has one gap between its rows, so several rows of stacks need nested grids.
        places = ([grid[k, column] for k in range(depth)] if rows == 1
                  else grid[row, column].subgridspec(depth, 1, hspace=0.15))
        stack = [figure.add_subplot(place) for place in places]
        for axes, label in zip(stack, y_labels):
            axes.tick_params(labelbottom=axes is stack[-1], labelleft=column == 0)
            axes.set_ylabel(axis_text(label, tall) if column == 0 else "")
        stack[0].set_title(text)
        stack[-1].set_xlabel(axis_text(x_label, 0.9 * (width - 0.6) / columns))
        result.append(stack)
    return figure, result
