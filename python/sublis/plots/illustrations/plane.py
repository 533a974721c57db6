"""An array as points in the plane, and the boxes over it."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from sublis.plots import style
from sublis.plots.results import reading

Array = Sequence[int]

# From the palette of the algorithms.
PLAIN, BLUE, RED, GREEN = "#999999", "#0072B2", "#D55E00", "#009E73"


def load_array(path: Path) -> list[int]:
    """A text file of `sublis generate`."""
    with reading(path):
        return [int(word) for word in path.read_text().split()]


def longest_chain(array: Array, indices: Iterable[int]) -> list[int]:
    """The indices of one LIS among the rising `indices`, by patience sorting."""
    tops: list[int] = []
    before = {}
    for index in indices:
        pile = bisect_right(tops, array[index], key=lambda top: array[top])
        before[index] = tops[pile - 1] if pile else None
        tops[pile:pile + 1] = [index]
    chain = tops[-1:]
    while chain and (previous := before[chain[-1]]) is not None:
        chain.append(previous)
    return chain[::-1]


def planes(count: int = 1) -> tuple[Figure, list[Axes]]:
    """A figure of `count` panels side by side, each a column wide."""
    figure = Figure(figsize=(style.COLUMN_WIDTH * count, 3.1))
    panels = [figure.add_subplot(1, count, k + 1, xlabel="index i", ylabel="value f(i)")
              for k in range(count)]
    for axes in panels:
        axes.grid(False)
    return figure, panels


def draw_points(axes: Axes, array: Array, indices: Iterable[int], name: str, colour: str = PLAIN,
                marker: str = "o", size: float = 2) -> None:
    x = list(indices)
    axes.plot(x, [array[index] for index in x], linestyle="none", marker=marker, markersize=size,
              color=colour, markeredgewidth=0.9 if marker == "x" else 0, label=name)


def draw_box(axes: Axes, corner: tuple[float, float], opposite: tuple[float, float], name: str,
             colour: str) -> None:
    axes.add_patch(Rectangle(corner, opposite[0] - corner[0], opposite[1] - corner[1],
                             facecolor=colour + "26", edgecolor=colour, linewidth=0.7, label=name))
