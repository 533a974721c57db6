"""Turns any of the forms in which a user has an array into one that the library reads."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import sublis._native as native
from sublis._arrays import elements_of
from sublis._elements import Elements, Flags, Indices, Stored
from sublis._instance import Instance
from sublis._options import whole

Source = ArrayLike | Sequence[Any] | Instance | Callable[[Indices], ArrayLike]
Missing = Literal["refuse", "skip"]

MAX_SIZE = 2**52


class Opened(NamedTuple):
    """The array that the library reads."""

    array: native.Array
    kept: Flags | None = None  # Which of the user's elements it has, unless it has them all.

    def positions(self, indices: Indices) -> Indices:
        """Where its elements at these indices are in the user's array."""
        return indices if self.kept is None else np.flatnonzero(self.kept)[indices]


def opened(source: Source, n: int | None, missing: Missing) -> Opened:
    size = None if n is None else whole("n", n, 0, MAX_SIZE)
    _check_missing(missing, source)
    if callable(source):
        if size is None:
            raise TypeError("a function needs n, the length of its array")
        return Opened(native.computed(size, _Batches(source)))
    if isinstance(source, Instance):
        _check_size(len(source), size)
        return Opened(source._array)
    elements = elements_of(source)
    _check_size(len(elements.values), size)
    if missing == "skip":
        return _without_missing(elements)
    if elements.has_nulls:
        raise ValueError(f"the element at index {elements.missing().argmax()} is missing, and so "
                         'has no place in an order; missing="skip" leaves such elements out')
    return Opened(native.stored(elements.stored(), elements.read_whole, elements.is_mapped))


def _check_missing(missing: object, source: Source) -> None:
    if not isinstance(missing, str):
        raise TypeError(f"missing must be a name, not {type(missing).__name__}")
    if missing not in ("refuse", "skip"):
        raise ValueError(f'missing must be "refuse" or "skip", not {missing!r}')
    if missing == "skip" and callable(source):
        raise ValueError('missing="skip" would have to read all of a function\'s values; give them '
                         "as an array, or make the function leave out the missing ones")
    if missing == "skip" and isinstance(source, Instance):
        raise ValueError('missing="skip" does not apply to an Instance; to skip the missing values '
                         'of a file, open it with instance("file", path=..., missing="skip")')


def _check_size(size: int, expected: int | None) -> None:
    if size > MAX_SIZE:
        raise ValueError(f"the array has {size} elements, and at most 2**52 can be read")
    if expected not in (None, size):
        raise ValueError(f"n is {expected}, but the array has {size} elements")


def _without_missing(elements: Elements) -> Opened:
    values, kept = elements.values, ~elements.missing()
    if kept.all():
        return Opened(native.stored(Elements(values).stored(), True, False))
    if values.dtype.itemsize > 8:  # The library would refuse it by its index among those kept.
        with np.errstate(over="ignore"):
            inexact = kept & (values.astype(float) != values)
        if inexact.any():
            raise ValueError(f"the element at index {inexact.argmax()} is a longdouble that no "
                             "double equals")
    return Opened(native.stored(Elements(values[kept]).stored(), True, False), kept)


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
        elements = elements_of(given)
        if elements.ranked:
            raise TypeError("the values are Python objects, wide numbers or Arrow's categories, "
                            "which compare only within a batch; a function must return numbers or "
                            "times of one type of at most 64 bits")
        values, code, mask = elements.stored()
        # That of a column has a unit, a scale or categories.
        dtype = getattr(given, "dtype", getattr(given, "type", values.dtype))
        if self._dtype is None:
            self._type, self._dtype = code, dtype
        elif not _is_same_type(dtype, self._dtype):
            raise TypeError(f"the function returned {dtype} after {self._dtype}; make it "
                            "return the very same type each time")
        return values, code, mask


def _is_same_type(first: object, second: object) -> bool:
    return isinstance(first, np.dtype) == isinstance(second, np.dtype) and first == second
