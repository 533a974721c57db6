"""Turns any of the forms in which a user has an array into one that the library reads."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

import sublis._native as native
from sublis._arrays import Indices, Stored, is_copied, stored
from sublis._instance import Instance
from sublis._options import whole

Source = ArrayLike | Sequence[Any] | Instance | Callable[[Indices], ArrayLike]

MAX_SIZE = 2**52


def native_array(source: Source, n: int | None) -> native.Array:
    size = None if n is None else whole("n", n, 0, MAX_SIZE)
    if callable(source):
        if size is None:
            raise TypeError("a function needs n, the length of its array")
        return native.computed(size, _Batches(source))
    if isinstance(source, Instance):
        array = source._array
    else:
        array = native.stored(stored(source), is_copied(source))
    if array.size > MAX_SIZE:
        raise ValueError(f"the array has {array.size} elements, and at most 2**52 can be read")
    if size not in (None, array.size):
        raise ValueError(f"n is {size}, but the array has {array.size} elements")
    return array


class _Batches:
    """Calls a user's function. Its values are comparable only if all batches have one type."""

    def __init__(self, function: Callable[[Indices], ArrayLike]) -> None:
        self._function = function
        self._dtype: object = None
        self._type = ""

    def __call__(self, index_bytes: bytearray) -> Stored:
        indices = np.frombuffer(index_bytes, np.int64)
        shape = indices.shape
        values = self._function(indices)
        if type(values) is np.ndarray and values.dtype is self._dtype and values.shape == shape:
            return values, self._type, None
        return self._checked(values, shape)

    def _checked(self, given: object, shape: tuple[int, ...]) -> Stored:
        if np.shape(given) != shape:  # type: ignore[arg-type]
            raise ValueError(f"the function must return one value for each of its {shape[0]} "
                             f"indices, and returned {given!r:.80}")
        values, code, mask = stored(given, may_rank=False)
        dtype = getattr(given, "dtype", values.dtype)  # That of pandas has a unit, or categories.
        if self._dtype is None:
            self._type, self._dtype = code, dtype
        elif not _is_same_type(dtype, self._dtype):
            raise TypeError(f"the function returned {dtype} after {self._dtype}; make it "
                            "return the very same type each time")
        return values, code, mask


def _is_same_type(first: object, second: object) -> bool:
    return isinstance(first, np.dtype) == isinstance(second, np.dtype) and first == second
