"""The statistics of a pool of runs. Those of a single cell are in summary.json."""

import math
from collections.abc import Sequence

from sublis.plots.results import Json

QUANTILES = {"min": 0, "q05": 0.05, "q25": 0.25, "median": 0.5, "q75": 0.75, "q95": 0.95, "max": 1}
RATE_RISK = 0.025  # On each side.


def spread_of(values: Sequence[float]) -> Json | None:
    """As summary.json has it."""
    if not values:
        return None
    ranked, count = sorted(values), len(values)
    mean = math.fsum(ranked) / count
    squares = math.fsum((value - mean) ** 2 for value in ranked)
    spread = {"count": count, "mean": mean, "sd": math.sqrt(squares / max(1, count - 1)),
              "rms": math.sqrt(mean * mean + squares / count)}
    for name, share in QUANTILES.items():
        below, rest = divmod(share * (count - 1), 1)
        low, high = ranked[int(below)], ranked[min(int(below) + 1, count - 1)]
        spread[name] = low + rest * (high - low)
    return spread


def rate_of(count: int, runs: int) -> Json:
    """As summary.json has it."""
    return {"count": count, "runs": runs, "rate": count / runs, "lower": _least_chance(count, runs),
            "upper": 1 - _least_chance(runs - count, runs)}


def _least_chance(count: int, runs: int) -> float:
    """The chance of a success at which `count` or more have the probability RATE_RISK."""
    if count == 0:
        return 0
    ways = math.lgamma(runs + 1) - math.lgamma(count + 1) - math.lgamma(runs - count + 1)
    low, high = 0.0, count / runs
    for _ in range(40):
        chance = (low + high) / 2
        tail = term = math.exp(
            ways + count * math.log(chance) + (runs - count) * math.log1p(-chance))
        for k in range(count, runs):  # The terms fall, since count is above the expectation.
            term *= (runs - k) / (k + 1) * chance / (1 - chance)
            tail += term
            if term <= 1e-12 * tail:
                break
        low, high = (chance, high) if tail < RATE_RISK else (low, chance)
    return low
