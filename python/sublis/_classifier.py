"""The paper's Classify."""

from __future__ import annotations  # Keeps the signatures short in help().

import threading
from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

import sublis._native as native
from sublis._arrays import index_array
from sublis._options import DEFAULT_DELTA, Limits, Order, options
from sublis._sources import Missing, Source, opened


class Classifier:
    """Fixes one increasing subsequence, the *good* indices, and says of any index if it is good.

    The arguments are those of `estimate`, which for a named algorithm estimates how many are good.
    The good indices are in order on every array; how near they come to an LIS is measured, not
    proved. The array must not change meanwhile. `limits` hold for each index. With
    `missing="skip"` an index is still a position in `array`, and a missing value is not good.

    >>> pairs = Classifier(lambda i: i ^ 1, n=2**40)  # 1, 0, 3, 2, 5, 4, ...
    >>> pairs.is_good(5000) and pairs.is_good(5001)
    False
    >>> Classifier([8, 9, 1, 2, 3]).is_good(range(5)).tolist()
    [False, False, True, True, True]
    """

    def __init__(self, array: Source, algorithm: str = "auto", delta: float = DEFAULT_DELTA,
                 seed: int = 1, order: Order = "non_decreasing", *, n: int | None = None,
                 missing: Missing = "refuse", limits: Limits | None = None,
                 **parameters: object) -> None:
        elements, kept = opened(array, n, missing)
        self._size = elements.size if kept is None else len(kept)
        # The library's index of each element, or -1 for one that is skipped.
        self._places = None if kept is None else np.where(kept, np.cumsum(kept) - 1, -1)
        self._native = native.Classifier(elements, options(algorithm, parameters, delta=delta,
                                                           seed=seed, order=order, limits=limits))
        # A thread must not wait for the library's own lock while it holds the GIL.
        self._lock = threading.Lock()

    @overload
    def is_good(self, index: int | np.integer[Any]) -> bool: ...
    @overload
    def is_good(self, index: Sequence[int] | NDArray[np.integer[Any]]) -> NDArray[np.bool_]: ...

    def is_good(self, index: object) -> bool | NDArray[np.bool_]:
        """For one index or an array of them. Each takes polylogarithmically many reads."""
        indices = index_array(index, self._size)
        places = indices.ravel() if self._places is None else self._places[indices.ravel()]
        answers = places >= 0
        with self._lock:
            found = self._native.are_good(places[answers].tobytes())
        answers[places >= 0] = np.frombuffer(found, np.int64)
        return answers.reshape(indices.shape) if indices.ndim else bool(answers[0])

    @property
    def queries(self) -> int:
        """All reads so far."""
        with self._lock:
            return self._native.queries()
