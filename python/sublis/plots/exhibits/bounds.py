"""The bounds and targets that a figure's measurements are to be judged by."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from sublis.plots.exhibits.keys import without_side
from sublis.plots.results import Cell

C2 = 35  # The least that the proof for improved allows.
THEOREMS = ("The theorems allow 4 loss/t + t/log n (basic) and 4 loss/t + t/Ψ (improved), cut off "
            "at 1. They are proved only for the paper's parameters.")


@dataclass(frozen=True)
class Bound:
    name: str
    of: Callable[[Cell], float | None]  # None where it does not apply.
    dashes: tuple[float, ...] = (1, 1.65)
    sentence: str = ""
    in_view: bool = True  # Whether the axis must stretch to hold it.
    of_series: bool = False  # Whether it depends on more than x, and so on the series.
    blur: float = 0.01  # Lines that differ by a smaller share cannot be told apart.


def bounds_for(x: str, metric: str) -> Iterator[Bound]:
    """Those of `metric`, in a figure whose other axis is `x`."""
    x = without_side(x)
    if metric == "abs_error":
        for variant, dashes in (("basic", (1, 1.65)), ("improved", (1, 1, 1, 3.5))):
            yield Bound(f"theorem for {variant}", _theorem(variant, everywhere=x == "levels"),
                        dashes, THEOREMS, of_series=True, blur=0.2)
        if x == "delta":
            yield Bound("error = delta", lambda cell: cell.algorithm.resolved.get("delta"), (1, 4))
    if metric in ("queries", "total_queries") and x in ("n", "real_n"):
        yield Bound("reading all n", lambda cell: cell.n, in_view=False)
    if metric == "distance_ratio":
        yield Bound("1 and 1 + tau", lambda cell: 1 if cell.algorithm.kind == "distance" else None,
                    sentence="The answer's range holds the truth if the ratio is between the dots.")
        yield Bound("1 and 1 + tau", lambda cell: (1 + cell.algorithm.resolved["tau"]
                                                   if cell.algorithm.kind == "distance" else None),
                    of_series=True)


def _theorem(variant: str, everywhere: bool) -> Callable[[Cell], float | None]:
    """The error that the theorem on a variant allows after so many levels."""
    def bound(cell: Cell) -> float | None:
        parameters = cell.algorithm.resolved
        levels = parameters.get("levels")
        if (cell.algorithm.kind != variant or not levels
                or not (everywhere or parameters.get("preset") == "paper") or cell.loss is None):
            return None
        if variant == "basic":
            scale = math.log2(max(4, cell.n))
        else:
            scale = parameters.get("error_controller") or max(C2, 2 * levels / parameters["delta"])
        # No estimate is off by more than n, so a larger bound says no more than that.
        return float(min(1, 4 / levels * cell.loss + levels / scale))
    return bound
