"""Estimates and finds the LIS."""

from __future__ import annotations  # Keeps the signatures short in help().

from collections.abc import Callable
from typing import Any

import numpy as np

import sublis._native as native
from sublis._arrays import Indices
from sublis._options import DEFAULT_DELTA, OPTION_NAMES, Limits, Order, options
from sublis._results import Interval, Result, result_of
from sublis._sources import Source, native_array


def estimate(array: Source, algorithm: str = "auto", delta: float = DEFAULT_DELTA, seed: int = 1,
             interval: bool = False, certify: bool = False, order: Order = "non_decreasing", *,
             n: int | None = None, confidence: float = 0.95, threads: int = 1,
             limits: Limits | None = None, progress: Callable[[Interval], object] | None = None,
             **parameters: object) -> Result:
    """The length of an LIS: by default exact, or proved to be within `delta` * n.

    `array` is a NumPy array, a pandas series, a list or an `Instance`. It may also be a function
    from an array of indices to an array of values, and then `n` is its length.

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
    >>> estimate([1.5, float("nan")])
    Traceback (most recent call last):
    ValueError: the element at index 1 is NaN, which has no place in an order
    """
    asked = options(algorithm, parameters, delta=delta, seed=seed, interval=interval,
                    certify=certify, order=order, confidence=confidence, threads=threads,
                    limits=limits, progress=progress)
    return result_of(native.estimate(native_array(array, n), asked, False))


def distance(array: Source, *, certify: bool | None = None, n: int | None = None,
             **arguments: Any) -> Result:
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
    return result_of(native.estimate(native_array(array, n), asked, is_default))


def lis_length(array: Source, order: Order = "non_decreasing", *, n: int | None = None,
               limits: Limits | None = None) -> int:
    """The exact length of an LIS. It reads every element once.

    >>> lis_length([1, 2, 2, 3]), lis_length([1, 2, 2, 3], order="increasing")
    (4, 3)
    """
    return native.lis_length(native_array(array, n), options(order=order, limits=limits))


def lis_indices(array: Source, order: Order = "non_decreasing", *, n: int | None = None,
                limits: Limits | None = None) -> Indices:
    """The positions of one LIS, in ascending order. It takes memory in proportion to n.

    >>> lis_indices([8, 9, 1, 2, 3]).tolist()
    [2, 3, 4]
    """
    found = native.lis_indices(native_array(array, n), options(order=order, limits=limits))
    return np.frombuffer(found, np.int64)
