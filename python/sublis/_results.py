"""What a run gives. The fields are those of the C++ library, and the length of the array."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Interval:
    """On every array, lower <= LIS <= upper with a probability of at least `confidence`."""

    lower: float
    upper: float
    confidence: float
    queries: int  # These reads are not among those of the result.
    exact: bool  # The whole array was read, so both bounds are the LIS.
    limit: str  # The limit that ended the narrowing early, if one did.


@dataclass(frozen=True)
class Distance:
    """Bounds on the share of the elements outside an LIS. Proved if the result is `certified`."""

    lower: float
    upper: float
    at_most: bool  # It is too small to resolve, so `upper` is all that is known.
    rounds: int


@dataclass(frozen=True)
class Result:
    """The length of an LIS. It is exact or proved if it is `certified`, as by default it is."""

    estimate: float  # In elements.
    queries: int
    seconds: float
    algorithm: str  # The one that ran; never "auto".
    certified: bool
    loose: str  # If a certificate failed, the bound that is too far: "lower", "upper" or "both".
    ranked: bool  # A strict order made the estimator read and rank the whole array.
    parameters: dict[str, Any] = field(repr=False)  # All of them, as they were resolved.
    levels: list[dict[str, Any]] = field(repr=False)  # The statistics of the recursion.
    interval: Interval | None = None
    distance: Distance | None = None
    n: int = 0  # The length of the array, without the missing values that were skipped.
    memory: int = 0  # The peak bytes of the algorithm's own tables.


class LimitExceeded(RuntimeError):
    """A run was stopped at its `limit`, such as "seconds", after so many `queries`."""

    def __init__(self, limit: str, queries: int) -> None:
        super().__init__(limit, queries)
        self.limit = limit
        self.queries = queries

    def __str__(self) -> str:
        return f"the run passed its limit on {self.limit} after {self.queries:,} reads"


def result_of(fields: dict[str, Any], n: int) -> Result:
    parts = {name: kind(**fields[name])
             for name, kind in (("interval", Interval), ("distance", Distance)) if name in fields}
    return Result(n=n, **(fields | parts))
