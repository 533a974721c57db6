"""A window of an array, as a search's find and a trace hold it, and its panel in a figure."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes

from sublis.plots.numbers import short_count, size_text
from sublis.plots.results import Json


@dataclass(frozen=True)
class View:
    """Sampled points of the window, each with the rank of its value among them."""

    width: int
    offsets: Sequence[int]
    ranks: Sequence[int]

    @staticmethod
    def of(view: Json) -> "View":
        return View(int(view["width"]), view["offsets"], view["ranks"])


def elements_text(count: int) -> str:
    plain = count < 10_000 or count.bit_count() == 1
    return f"{size_text(count) if plain else short_count(count)} elements"


def draw_view(axes: Axes, view: View, title: str, colours: str | Sequence[str] = "black") -> None:
    """The fewer its points, the larger they are."""
    axes.scatter(view.offsets, view.ranks, s=min(12, max(1.5, 500 / len(view.ranks))), c=colours,
                 linewidths=0)
    axes.set(xticks=[], yticks=[], xlabel="index", title=title)
