"""Chooses the scale, the limits and the ticks of an axis from the values that it must hold."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sublis.plots import style
from sublis.plots.numbers import short_count
from sublis.plots.results import ResultError

LETTER_WIDTH = 0.062  # Of a tick's label, in inches.
MOST_DECADES = 4  # Below the largest value, on an axis that needs a place for 0.


@dataclass(frozen=True)
class Scale:
    kind: str  # "linear" or "log"; or "symlog", which is linear below `threshold`.
    low: float
    high: float
    ticks: Sequence[float]
    labels: Sequence[str]
    threshold: float = 0
    slant: int = 0  # Of the labels, in degrees.

    def apply(self, axes: Axes, side: str) -> None:
        """`side` is "x" or "y"."""
        axes.set(**{f"{side}lim": (self.low, self.high)})  # First, or a log scale warns of a 0.
        options = {"linthresh": self.threshold, "linscale": 0.7} if self.kind == "symlog" else {}
        getattr(axes, f"set_{side}scale")(self.kind, **options)
        axis = getattr(axes, f"{side}axis")
        slant = {"rotation": self.slant, "ha": "right", "rotation_mode": "anchor",
                 "va": "center" if self.slant == 90 else "top"}
        axis.set_ticks(self.ticks, self.labels, **(slant if self.slant else {}))
        axis.set_ticks([], minor=True)
        if any(label.startswith("$2^") for label in self.labels):
            axis.set_tick_params(labelsize=8.6)  # So that an exponent has 6 points.

    @property
    def depth(self) -> float:
        """The further inches that slanted labels take."""
        longest = max((len(line) for label in self.labels for line in label.split("\n")), default=0)
        return longest * LETTER_WIDTH * math.sin(math.radians(self.slant))


def tick_text(value: float) -> str:
    """Without superscripts, which would be too small to read in a narrow column."""
    is_round = abs(value) >= 1e7 or (abs(value) >= 1000 and value % 500 == 0)
    text = short_count(abs(value), digits=5) if is_round else f"{abs(value):.7g}"
    return ("−" if value < 0 else "") + text.replace("e-0", "e−").replace("e-", "e−")


def metric_scale(values: Iterable[float], wish: str = "auto", most_ticks: int = 6,
                 floor: float = 0) -> Scale:
    """Logarithmic if the values span a factor of 10. Those below `floor` are as good as 0."""
    values = list(values) or [0]
    low, high = min(values), max(values)
    least = min((value for value in values if value > 0), default=0)
    if wish == "log" and low < 0:
        raise ResultError("a logarithmic scale cannot show negative values")
    if not least or low < 0 or wish == "linear" or (
            wish == "auto" and high < 10 * max(least, floor)):
        return _linear_scale(0 if 0 <= low < high / 2 else low, high, most_ticks)
    top, bottom = math.ceil(math.log10(high) - 1e-9), math.floor(math.log10(least) + 1e-9)
    if low > 0 and (low >= floor or high <= floor):
        powers = _thinned(range(min(bottom, top - 1), top + 1), most_ticks)
        # With a margin, lest a line hide on the edge of the panel.
        return _at_ticks("log", min(10.0**min(bottom, top - 1), low / 1.3),
                         max(10.0**top, high * 1.1), [10.0**k for k in powers])
    bottom = min(top - 1, max(bottom, round(math.log10(floor)) if floor else top - MOST_DECADES))
    ticks = [0, *(10.0**k for k in _thinned(range(bottom, top + 1), most_ticks))]
    return Scale("symlog", 0, 10.0**top, ticks, list(map(tick_text, ticks)), 10.0**bottom)


def parameter_scale(values: Iterable[float], inches: float, wish: str = "auto",
                    sizes: bool = False) -> Scale:
    """Logarithmic if that spaces the values more evenly. Each has a tick, if there is room."""
    ticks = sorted(set(values))
    low, high = ticks[0], ticks[-1]
    if wish == "log" and low <= 0:
        scale = metric_scale(ticks, wish, most_ticks=int(2.5 * inches))
        if len(ticks) > 6:
            return scale
        return replace(scale, high=1.1 * high or 1, ticks=ticks, labels=list(map(tick_text, ticks)))
    logs = [math.log(tick) for tick in ticks] if low > 0 else []
    if wish == "log" or (wish == "auto" and logs and high >= 4 * low and (
            _narrowest(logs) > _narrowest(ticks) or (len(ticks) == 2 and high >= 10 * low))):
        kind, places, margin = "log", logs, max(high / low, 2) ** 0.07
        low, high = low / margin, high * margin
    else:
        kind, places, margin = "linear", ticks, 0.07 * (high - low or abs(high) or 1)
        low, high = low - margin, high + margin
    binary = ticks[-1] >= (2**10 if sizes else 2**14) and all(map(_is_power_of_two, ticks))
    letters = 3 if binary else max(len(tick_text(tick)) for tick in ticks)
    room = (letters + 0.7) * LETTER_WIDTH * 1.14 / inches
    if _narrowest(places) < room:
        ticks = _round_ticks(kind, low, high, binary, max(2, min(6, int(0.8 / room))),
                             all(tick == int(tick) for tick in ticks))
    if binary and all(map(_is_power_of_two, ticks)):
        return Scale(kind, low, high, ticks, [f"$2^{{{math.log2(tick):.0f}}}$" for tick in ticks])
    return _at_ticks(kind, low, high, ticks)


def category_scale(names: Sequence[str], inches: float, downward: bool = False,
                   are_numbers: bool = False) -> Scale:
    """The names stand at 0, 1 and so on. Only numbers may be thinned out, for want of room."""
    step = math.ceil(len(names) * (0.2 if are_numbers and not downward else 0.105) / inches)
    if step > 1 and not are_numbers:
        raise style.NoRoom(f"an axis of {inches:.2g} inches has no room for {len(names):,} names; "
                           "make the figure larger, or show less")
    ticks = range(0, len(names), step)
    labels = [names[k] for k in ticks]
    if downward:
        return Scale("linear", len(names) - 0.5, -0.5, ticks, labels)
    room = inches / len(ticks)
    slant = 0 if (max(map(len, labels)) + 0.5) * LETTER_WIDTH <= room else 40 if room > 0.18 else 90
    return Scale("linear", -0.5, len(names) - 0.5, ticks,
                 [style.literal(label, *((24, 2) if room > 0.4 else (40, 1)))
                  for label in labels], slant=slant)


def _at_ticks(kind: str, low: float, high: float, ticks: Sequence[float]) -> Scale:
    return Scale(kind, low, high, ticks, list(map(tick_text, ticks)))


def _linear_scale(low: float, high: float, most_ticks: int) -> Scale:
    margin = max(0.05 * (high - low), 0.01 * abs(high)) or 1
    low, high = (low - margin if low else 0), high + margin
    return _at_ticks("linear", low, high, _round_ticks("linear", low, high, False, most_ticks - 1))


def _round_ticks(kind: str, low: float, high: float, binary: bool, most: int,
                 whole: bool = False) -> list[float]:
    base = 2 if binary else 10
    if kind == "log" and high >= base**2 * low:
        powers = MaxNLocator(most, integer=True, steps=[1, 2, 3, 4, 5, 10]).tick_values(
            math.log(low, base), math.log(high, base))
        ticks = [float(base**power) for power in powers]
    elif kind == "log" and high >= 5 * low:
        ticks = [step * 10.0**power for step in ((1, 2, 5) if most > 4 else (1, 3))
                 for power in range(math.floor(math.log10(low)), math.ceil(math.log10(high)))]
    else:
        locator = MaxNLocator(most, integer=whole, steps=[1, 2, 2.5, 5, 10])
        ticks = [float(f"{tick:.12g}") if abs(tick) > 1e-9 * (high - low) else 0
                 for tick in locator.tick_values(low, high)]
    return sorted(tick for tick in ticks if low <= tick <= high)


def _is_power_of_two(value: float) -> bool:
    return math.frexp(value)[0] == 0.5


def _thinned(powers: range, most: int) -> range:
    return powers[::-math.ceil(len(powers) / max(2, most))][::-1]


def _narrowest(places: Sequence[float]) -> float:
    """The least gap, as a share of the whole range."""
    return min(((b - a) / (places[-1] - places[0]) for a, b in zip(places, places[1:])), default=1)
