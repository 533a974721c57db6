"""The figures of a report that no config declares. A new kind is one module and one entry here."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from sublis.plots.figures import growth, picks, recursion, tracy_widom
from sublis.plots.results import Sweep
from sublis.plots.style import NoRoom

# Each yields the figures that suit a sweep, if any, under their file names.
_DRAWERS = (tracy_widom.draw, picks.draw, growth.draw, recursion.draw)


def figures_of(sweep: Sweep, warnings: list[str]) -> Iterator[tuple[str, Figure]]:
    """A figure that cannot be drawn adds to `warnings`, and does not cost the page."""
    for draw in _DRAWERS:
        try:
            yield from draw(sweep)
        except NoRoom as error:
            warnings.append(f"Some of the usual figures are left out: {error}")
