"""What can be measured of a run, and its statistics over several."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from sublis.plots.results import Json, Sample

QUANTILES = {"min": 0, "q05": 0.05, "q25": 0.25, "median": 0.5, "q75": 0.75, "q95": 0.95, "max": 1}
STATISTICS = {"mean": "mean", "median": "median", "min": "least", "max": "largest",
              "q05": "5th percentile of", "q25": "25th percentile of", "q75": "75th percentile of",
              "q95": "95th percentile of", "sd": "standard deviation of", "rms": "RMS"}
# The further numbers that show the spread around a statistic.
SPREADS = {"mean": ("sd",), "median": ("q05", "q95"), "rate": ("lower", "upper")}
USUAL_TOLERANCE = 0.05  # Of an algorithm that has no delta.
RATE_RISK = 0.025  # On each side.


@dataclass(frozen=True)
class Metric:
    label: str
    of_run: Callable[[Json], Any]  # A number or None, given a record whose status is ok.
    is_rate: bool = False  # Then a run counts 1 or 0, and a stopped one 0.
    is_share: bool = False  # Of n, and never negative.
    stored: bool = True  # Whether summary.json has it.
    needs_truth: bool = False
    asked_by: str = ""  # Of a rate: the key of a config without which a run cannot have it.
    remark: str = ""  # For a caption.


def _lis(run: Json) -> float | None:
    return None if run["truth"] is None else float(run["truth"]["lis"])


def _true_distance(run: Json) -> float | None:
    lis, n = _lis(run), run["instance"]["n"]
    return None if lis is None else (n - lis) / max(n, 1)


def _distance_ratio(run: Json) -> float | None:
    truth, n = _true_distance(run), run["instance"]["n"]
    reported = run.get("distance_upper", (n - run["estimate"]) / max(n, 1))
    return 1 if reported == truth else reported / truth if truth else None


def _of_interval(measure: Callable[[Json, Json], Any]) -> Callable[[Json], Any]:
    return lambda run: measure(run, run["interval"]) if "interval" in run else None


def _coverage(run: Json, interval: Json) -> float | None:
    lis = _lis(run)
    return None if lis is None else float(interval["lower"] <= lis <= interval["upper"])


def _success(run: Json) -> float | None:
    if (truth := _true_distance(run)) is None:
        return None
    if "distance_upper" in run:
        return float(run["distance"] <= truth <= run["distance_upper"])
    return float(abs(run["error"]) <= run["algorithm"].get("delta", USUAL_TOLERANCE))


def _over_levels(count: str) -> Metric:
    def total(run: Json) -> float | None:
        levels = run["recursion"]["levels"]
        return float(sum(level[count] for level in levels)) if levels else None
    return Metric(count.replace("_", " "), total, stored=False)


METRICS = {
    "abs_error": Metric("|error| / n", lambda run: run["error"] and abs(run["error"]),
                        is_share=True, needs_truth=True),
    "error": Metric("error / n", lambda run: run["error"], needs_truth=True),
    "estimate": Metric("estimate", lambda run: run["estimate"]),
    "estimate_share": Metric("estimate / n", is_share=True, stored=False, of_run=lambda run: (
        run["estimate"] / run["instance"]["n"] if run["instance"]["n"] else None)),
    "queries": Metric("queries", lambda run: run["queries"]),
    "seconds": Metric("time (s)", lambda run: run["seconds"]),
    "distance": Metric("distance / n", lambda run: run.get("distance"), is_share=True),
    "true_distance": Metric("true distance / n", _true_distance, is_share=True, stored=False,
                            needs_truth=True),
    "distance_ratio": Metric("distance ratio", _distance_ratio, needs_truth=True),
    "interval_width": Metric("interval width / n", is_share=True, of_run=_of_interval(
        lambda run, bounds: (bounds["upper"] - bounds["lower"]) / max(run["instance"]["n"], 1))),
    "interval_queries": Metric("interval's queries",
                               _of_interval(lambda run, bounds: bounds["queries"])),
    "total_queries": Metric("total queries",
                            _of_interval(lambda run, bounds: run["queries"] + bounds["queries"])),
    "success": Metric("success rate", _success, is_rate=True, needs_truth=True, remark=(
        f"A run succeeds if its error is within its own delta, or {USUAL_TOLERANCE} if it has "
        "none; for distance, if its range holds the truth.")),
    "coverage": Metric("coverage rate", _of_interval(_coverage), is_rate=True, needs_truth=True,
                       asked_by="interval"),
    "certified": Metric("certified rate", lambda run: run.get("certified"), is_rate=True,
                        asked_by="certify"),
    **{count: _over_levels(count)
       for count in ("splitters_found", "grids_built", "grid_boxes_evaluated")},
}


@dataclass(frozen=True)
class Reading:
    """A statistic, and the range that shows the spread around it."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Measure:
    """One statistic of one metric. That of a rate is "rate"."""

    name: str
    statistic: str

    @property
    def metric(self) -> Metric:
        return METRICS[self.name]

    @property
    def label(self) -> str:
        return f"{STATISTICS.get(self.statistic, '')} {self.metric.label}".strip()

    @property
    def spread(self) -> str | None:
        """What the range of a reading is."""
        return {"median": "the 5th to 95th percentile of the runs",
                "mean": "one standard deviation of the runs",
                "rate": "the 95% Clopper-Pearson interval"}.get(self.statistic)

    def read(self, sample: Sample) -> Reading | None:
        if (numbers := sample.summary.get(self.name)) is None:
            return None
        value = numbers[self.statistic]
        if self.statistic == "mean" and "sd" in numbers:
            return Reading(value, min(value, max(numbers["min"], value - numbers["sd"])),
                           max(value, min(numbers["max"], value + numbers["sd"])))
        ends = [numbers[end] for end in SPREADS.get(self.statistic, ()) if end in numbers]
        return Reading(value, *(ends or (value, value)))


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
