"""Keeps series readable where they lie on top of each other."""

import itertools
import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.transforms import ScaledTranslation

NEAR = 0.015  # Markers that are closer, as a share of their panel, read as one.
COINCIDE = "series coincide"
MOST_BANDS = 3  # In a panel. More make a tangle, so their spreads are bars,
MOST_BAR_PLACES = 12  # unless a line has more points than this.
BAR_GAP = 1.3  # In points.

Ranges = tuple[Sequence[float], Sequence[float], Sequence[float]]  # Places, low ends and high ends.


def suits_bands(series: int, longest: int) -> bool:
    """For a figure with up to so many series in a panel, and so many points in a series."""
    return series <= MOST_BANDS or longest > MOST_BAR_PLACES


def draw_band(axes: Axes, ranges: Ranges, colour: str, among: int, upright: bool) -> None:
    """One of `among` bands. All together stay pale, and each can be followed by its edges."""
    fill = axes.fill_between if upright else axes.fill_betweenx
    fill(*ranges, facecolor=to_rgba(colour, min(0.15, 0.24 / among)),
         edgecolor=to_rgba(colour, 0.75), linewidth=0.35)


def draw_bars(axes: Axes, ranges: Ranges, colour: str, aside: float, upright: bool) -> None:
    """They stand so many gaps `aside` of their places, so that they hide no other series' bars."""
    bars = (axes.vlines if upright else axes.hlines)(*ranges, color=colour, linewidth=0.7)
    inches = aside * BAR_GAP / 72
    bars.set_transform(axes.transData + ScaledTranslation(
        inches * upright, inches * (not upright), axes.figure.dpi_scale_trans))


def mark_coincidences(axes: Axes) -> None:
    """Puts a disc behind each marker that another series shares. The scales must be set."""
    to_share = axes.transData + axes.transAxes.inverted()
    # One marker of a series stands for all in its square, which keeps the work linear.
    squares: dict[tuple[int, int], dict[int, tuple[Sequence[float], Sequence[float]]]] = {}
    for series, line in enumerate(axes.get_lines()):
        if line.get_gid() is None and line.get_marker() != "None":
            places = line.get_xydata()[::line.get_markevery()]
            for place, (x, y) in zip(places, to_share.transform(places) / NEAR):
                if math.isfinite(x + y):
                    squares.setdefault((int(x), int(y)), {}).setdefault(series, ((x, y), place))
    shared = []
    for (column, row), markers in squares.items():
        around = [each for right, up in itertools.product((-1, 0, 1), repeat=2)
                  for each in squares.get((column + right, row + up), {}).items()]
        shared += [place for series, (spot, place) in markers.items() if any(
            other > series and math.dist(spot, theirs) < 1 for other, (theirs, _) in around)]
    if shared:
        axes.scatter(*zip(*shared), s=62, color="#C8C8C8", linewidth=0, zorder=1.8, clip_on=False,
                     in_layout=False, label=COINCIDE, gid="reference")
