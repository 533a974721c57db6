"""Small multiples: a stack of panels for each instance or other place, all on the same scales."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

from sublis.plots import labels, style
from sublis.plots.print_figure import PrintFigure

SCREEN_STACKS = 4  # So many make one row, and a figure that fits a screen.
NARROWEST = 1.5  # Inches, with the panel's share of the labels.
NOTE_WIDTH = 0.66  # Inches, with its marker.
NOTE_HEIGHT = 9  # Points.


def layout(count: int, width: float | None) -> tuple[float, int, int]:
    """The width, rows and columns for so many stacks. By default it is a column or a page wide."""
    width = width or style.COLUMN_WIDTH * (1 if count == 1 else 2)
    rows = math.ceil(count / max(1, int(width / NARROWEST)))
    return width, rows, math.ceil(count / rows)


def title_text(title: str, inches: float) -> str:
    return style.literal(title, int(14 * inches))


def axis_text(label: str, inches: float) -> str:
    """`label` may hold mathematics, as `labels` describes."""
    return labels.wrapped(label, max(8, int(18 * inches)))


def add_notes(axes: Axes, notes: Sequence[tuple[str, style.Look]]) -> None:
    """Lists texts above the panel, where they hide no curve, each after its series' marker."""
    columns = axes.get_subplotspec().get_topmost_subplotspec().get_gridspec().ncols
    in_row = _notes_in_a_row(axes.figure.get_figwidth(), columns)
    top = NOTE_HEIGHT * math.ceil(len(notes) / in_row) - 2  # In points, as are the other offsets.
    for number, (text, look) in enumerate(notes):
        row, column = divmod(number, in_row)
        right, up = 4 + 72 * NOTE_WIDTH * column, top - NOTE_HEIGHT * row
        shift = ScaledTranslation(right / 72, up / 72, axes.figure.dpi_scale_trans)
        axes.scatter([0], [1], s=14, marker=look.marker, linewidth=0.8, color=look.colour,
                     transform=axes.transAxes + shift, clip_on=False, in_layout=False,
                     **{"facecolor": "none"} if look.is_hollow else {})
        axes.annotate(text, (0, 1), xycoords="axes fraction", xytext=(right + 4, up), fontsize=7,
                      textcoords="offset points", va="center_baseline", color=look.colour)
    if notes:
        axes.set_title(axes.get_title(), y=1, pad=top + NOTE_HEIGHT)


def _notes_in_a_row(width: float, columns: int) -> int:
    return max(1, int((width - 0.6) / columns / NOTE_WIDTH))


def stacks(titles: Sequence[str], x_label: str, y_labels: Sequence[str],
           width: float | None = None, least_height: float = 0,
           notes: int = 0) -> tuple[Figure, list[list[Axes]]]:
    """Each title gets a panel for each of `y_labels`, at least so many inches tall.

    There is room for so many `notes` above any one panel of a stack.
    """
    width, rows, columns = layout(len(titles), width)
    depth = len(y_labels)
    texts = [title_text(title, (width - 0.6) / columns) for title in titles]
    tall = {1: min(2.6, max(1.35, 0.55 * width / columns)), 2: 1.35}.get(depth, 1.05)
    tall = max(tall, least_height)
    above = 0.14 * max(len(text.splitlines()) for text in texts)
    noted = math.ceil(notes / _notes_in_a_row(width, columns)) * NOTE_HEIGHT / 72
    figure = PrintFigure(figsize=(width, (tall * depth + above + noted * depth + 0.4) * rows))
    grid = figure.add_gridspec(depth if rows == 1 else rows, columns)
    result = []
    for number, text in enumerate(texts):
        row, column = divmod(number, columns)
        # One grid has one gap between its rows, so several rows of stacks need nested grids.
        places = ([grid[k, column] for k in range(depth)] if rows == 1
                  else grid[row, column].subgridspec(depth, 1, hspace=0.15 + 1.2 * noted / tall))
        stack = [figure.add_subplot(place) for place in places]
        for axes, label in zip(stack, y_labels):
            axes.tick_params(labelbottom=axes is stack[-1], labelleft=column == 0)
            axes.set_ylabel(axis_text(label, tall) if column == 0 else "")
        stack[0].set_title(text)
        stack[-1].set_xlabel(axis_text(x_label, 0.9 * (width - 0.6) / columns))
        result.append(stack)
    figure.align_ylabels()
    return figure, result
