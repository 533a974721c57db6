"""The registry of figures. A new figure is one module and one entry here."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from sublis_plots.figures import (curves, distance, growth, heat_map, interval, recursion,
                                  tracy_widom, tradeoff)
from sublis_plots.results import Sweep

# Each yields the figures that suit a sweep, if any, under their file names.
_DRAWERS = (tracy_widom.draw, distance.draw, interval.draw, curves.draw, growth.draw,
            heat_map.draw, tradeoff.draw, recursion.draw)


def figures_of(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    for draw in _DRAWERS:
        yield from draw(sweep)
