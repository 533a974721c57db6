"""The figures of a report that no config declares. A new kind is one module and one entry here."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from sublis_plots.figures import growth, picks, recursion, tracy_widom
from sublis_plots.results import Sweep

# Each yields the figures that suit a sweep, if any, under their file names.
_DRAWERS = (tracy_widom.draw, picks.draw, growth.draw, recursion.draw)


def figures_of(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    for draw in _DRAWERS:
        yield from draw(sweep)
