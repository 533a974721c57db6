"""Estimates and finds the LIS."""

from __future__ import annotations  # Keeps the signatures short in help().

from collections.abc import Callable
from typing import Any

import numpy as np

import sublis._native as native
from sublis._elements import Indices
from sublis._options import DEFAULT_DELTA, OPTION_NAMES, Limits, Order, options
from sublis._results import Interval, Result, result_of
from sublis._sources import Missing, Source, opened


def estimate(array: Source, algorithm: str = "auto", delta: float = DEFAULT_DELTA, seed: int = 1,
             interval: bool = False, certify: bool = False, order: Order = "non_decreasing", *,
             n: int | None = None, missing: Missing = "refuse", confidence: float = 0.95,
             threads: int = 1, limits: Limits | None = None,
             progress: Callable[[Interval], object] | None = None, **parameters: object) -> Result:
    """The length of an LIS: by default exact, or proved to be within `delta` * n.

    `array` is a NumPy array, a column of pandas, Arrow or polars, a list or an `Instance`. It may
    also be a function from an array of indices to an array of values, and then `n` is its length.

    NaN, NaT, None, a masked value and a null are refused. `missing="skip"` leaves them out. That
    reads the whole array, so "auto" is then exact, and the result's `n` counts what remains.

    `algorithm` and `parameters` are any that `sublis list` shows. "auto" is exact up to 2**24
    elements, and beyond that wherever it is about as quick. Otherwise the result's `interval`
    proves the estimate, on any array, with the given `confidence`. A named algorithm runs as it is:
    `interval` adds such bounds, and `certify` narrows them until they prove the estimate.
    `progress` gets them as they narrow. `limits` may have "queries", "seconds" and "memory_mb"; a
    run that passes one raises `LimitExceeded`, or with `certify` is not `certified`.

    >>> estimate([8, 9, 1, 2, 2, 3]).estimate
    4.0
    >>> result = estimate(lambda i: i ^ 1, n=2**40)  # 1, 0, 3, 2, 5, 4, ...
    >>> result.certified, result.interval.lower <= 2**39 <= result.interval.upper
    (True, True)
    >>> result = estimate([1.5, float("nan"), 2.5], missing="skip")
    >>> result.estimate, result.n
    (2.0, 2)
    """
    asked = options(algorithm, parameters, delta=delta, seed=seed, interval=interval,
                    certify=certify, order=order, confidence=confidence, threads=threads,
                    limits=limits, progress=progress)
    elements = opened(array, n, missing).array
    return result_of(native.estimate(elements, asked, False), elements.size)


def distance(array: Source, *, certify: bool | None = None, n: int | None = None,
             missing: Missing = "refuse", **arguments: Any) -> Result:
    """The share of the elements that lie outside an LIS: exact, or proved to a factor 1 + `tau`.

    The other arguments are those of `estimate`, and the answer is the result's `distance`. With
    `certify=False` it is the algorithm "distance" alone, which proves nothing.

    >>> late = lambda i: np.where(i % 100 == 99, 0, i)  # One element in 100 is out of place.
    >>> answer = distance(late, n=10**12, tau=0.5).distance
    >>> answer.lower <= 0.01 <= answer.upper
    True
    """
    own = {key: arguments.pop(key) for key in OPTION_NAMES if key in arguments}
    asked = options("distance", arguments, certify=False if certify is None else certify, **own)
    is_default = certify is None or bool(certify)
    elements = opened(array, n, missing).array
    return result_of(native.estimate(elements, asked, is_default), elements.size)


def lis_length(array: Source, order: Order = "non_decreasing", *, n: int | None = None,
               missing: Missing = "refuse", threads: int = 1, limits: Limits | None = None) -> int:
    """The exact length of an LIS. It reads every element once; with two `threads`, from both ends.

    >>> lis_length([1, 2, 2, 3]), lis_length([1, 2, 2, 3], order="increasing")
    (4, 3)
    """
    asked = options(order=order, threads=threads, limits=limits)
    return native.lis_length(opened(array, n, missing).array, asked)


def lis_indices(array: Source, order: Order = "non_decreasing", *, n: int | None = None,
                missing: Missing = "refuse", limits: Limits | None = None) -> Indices:
    """The positions of one LIS, in ascending order. It takes memory in proportion to n.

    They are positions in `array` as it was given, also if missing values are skipped.

    >>> lis_indices([8, 9, 1, 2, 3]).tolist()
    [2, 3, 4]
    """
    source = opened(array, n, missing)
    return source.positions(_one_lis(source.array, order, limits))


def stray_indices(array: Source, order: Order = "non_decreasing", *, n: int | None = None,
                  missing: Missing = "refuse", limits: Limits | None = None) -> Indices:
    """The positions outside the LIS that `lis_indices` gives, in ascending order.

    These are the fewest elements that must go to leave the array in order. A missing value that is
    skipped is not among them.

    >>> stray_indices([1, None, 9, 2, 3], missing="skip").tolist()
    [2]
    """
    source = opened(array, n, missing)
    in_order = _one_lis(source.array, order, limits)
    is_stray = np.ones(source.array.size, bool)
    is_stray[in_order] = False
    return source.positions(np.flatnonzero(is_stray))


def _one_lis(array: native.Array, order: Order, limits: Limits | None) -> Indices:
    found = native.lis_indices(array, options(order=order, limits=limits))
    return np.frombuffer(found, np.int64)
