"""Finds the memory behind a NumPy array, a pandas series or a list."""

import datetime
import decimal
import mmap
import numbers
import sys
from array import array as typed_list
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The values, their `dtype.str`, and a mask of those that are missing. It is a plain tuple, since
# one is made for each batch of a function.
Stored = tuple[NDArray[Any], str, NDArray[np.bool_] | None]
Indices = NDArray[np.int64]

_RANKED_TYPES = (numbers.Real, decimal.Decimal, datetime.date, datetime.timedelta, np.bool_)


def stored(given: object, may_rank: bool = True) -> Stored:
    """Copies only what NumPy does not hold already.

    Numbers and dates that no one NumPy type holds exactly are replaced by their ranks, if they
    `may_rank`.
    """
    values, mask = _values_and_mask(given)
    if values.ndim == 0 and not isinstance(given, np.ndarray):
        raise TypeError(f"expected an array, a series or a list, not {type(given).__name__}")
    if values.ndim != 1:
        raise ValueError(f"the array must have one dimension, but its shape is {values.shape}")
    if values.dtype.kind == "O":
        if not may_rank:
            raise TypeError("the values are Python objects, such as integers beyond 64 bits; a "
                            "function must return numbers or times of one NumPy type")
        values, mask = _ranks(values.tolist(), mask)
    if values.dtype.kind not in "biufMm":
        raise _no_order(f"the elements have the type {values.dtype}")
    _require_mapped(values)
    return values, values.dtype.str, mask


def is_copied(given: object) -> bool:
    """Whether `stored` has to go through every element, since they are Python's own objects."""
    if isinstance(given, Sequence):
        return not isinstance(given, (typed_list, bytearray, memoryview))
    return getattr(getattr(given, "dtype", None), "type", None) is np.object_


def index_array(given: object, size: int) -> Indices:
    """Positions in an array of this `size`. As usual, a negative one counts from the end."""
    indices = np.asarray(given)
    if indices.size and indices.dtype.kind not in "iu":
        raise TypeError(f"an index must be a 64-bit integer, not {indices.dtype}")
    outside = indices[(indices < -size) | (indices >= size)]
    if outside.size:
        raise OutOfRange(f"the index {outside[0]} lies outside an array of length {size}")
    signed = indices.astype(np.int64)
    return np.where(signed < 0, signed + size, signed)


class OutOfRange(IndexError, ValueError):
    """Python expects the first of these from a subscript, and sublis promises the second."""


def _require_mapped(values: Any) -> None:
    """The system would end Python at a read of a page that the file of an `np.memmap` has lost."""
    while isinstance(values.base, np.ndarray):
        values = values.base
    mapping: object = values.base
    if not isinstance(values, np.memmap) or not isinstance(mapping, mmap.mmap):
        return
    if mapping.size() < values.offset + values.nbytes:
        raise ValueError(f"{values.filename}: has become shorter since it was mapped")


def _values_and_mask(given: Any) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    if isinstance(given, np.ma.MaskedArray):
        return given.data, None if given.mask is np.ma.nomask else given.mask
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(given, (pandas.Series, pandas.Index)):
        given = given.array
    if pandas and isinstance(given, pandas.api.extensions.ExtensionArray):
        return _from_pandas(given)
    if isinstance(given, Sequence) and not isinstance(given, (str, bytes, memoryview)):
        return _from_sequence(given), None
    return np.asarray(given), None


def _from_pandas(array: Any) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    if hasattr(array, "codes"):
        if not array.ordered:
            raise _no_order("the categories are not ordered")
        return array.codes, array.codes < 0
    if hasattr(array, "asi8"):  # Times, with or without a zone; durations; and periods.
        return array.asi8.view("m8[ns]"), None
    if hasattr(array, "_mask"):  # Int64 and its kin give no public view of their values.
        return array._data, array._mask
    return np.asarray(array), None


def _from_sequence(items: Sequence[Any]) -> NDArray[Any]:
    values = np.asarray(items)
    if values.dtype.kind in "Mm" and values.ndim == 1:
        _require_kept_times(items, values)
    if values.dtype.kind != "f" or values.ndim != 1:
        return values
    # NumPy may have rounded an integer, to give it the type of its neighbours.
    large = np.flatnonzero(np.abs(values) >= 2**53)
    rounded = any(isinstance(items[k], numbers.Integral) for k in large)
    return np.array(items, object) if rounded else values


def _require_kept_times(items: Sequence[Any], values: NDArray[Any]) -> None:
    """NumPy gives times the finest of their units, even where that overflows."""
    for index, item in enumerate(items):
        if not isinstance(item, values.dtype.type):
            raise TypeError(f"the element at index {index} is of type {type(item).__name__}, "
                            f"among others of type {values.dtype}")
        if item.dtype != values.dtype and not np.isnat(item) and (
                values[index].astype(item.dtype) != item):
            raise ValueError(f"the element at index {index} does not fit {values.dtype}, which "
                             "another one needs; give all times one unit")


def _ranks(items: list[Any], mask: NDArray[np.bool_] | None) -> tuple[Indices, NDArray[np.bool_]]:
    missing = np.array([_is_missing(item) for item in items], bool)
    if mask is not None:
        missing |= mask
    present = {int(k): _plain(items[k]) for k in np.flatnonzero(~missing)}
    for index, item in present.items():
        if not isinstance(item, _RANKED_TYPES):
            raise _no_order(f"the element at index {index} is of type {type(item).__name__}")
    rank_of = {item: rank for rank, item in enumerate(sorted(set(present.values())))}
    ranks = np.zeros(len(items), np.int64)
    ranks[~missing] = [rank_of[item] for item in present.values()]
    return ranks, missing


def _plain(item: Any) -> Any:
    """A form that compares exactly. NumPy rounds, and Python compares clocks within a zone."""
    if isinstance(item, datetime.datetime) and item.utcoffset() is not None:
        return item.astimezone(datetime.timezone.utc)
    return item.item() if isinstance(item, np.generic) and item.dtype.kind in "iuf" else item


def _is_missing(item: Any) -> bool:
    if isinstance(item, _RANKED_TYPES):
        return bool(item != item)
    return item is None or item is getattr(sys.modules.get("pandas"), "NA", None)


def _no_order(cause: str) -> TypeError:
    return TypeError(f"{cause}, and sublis orders only real numbers and times; replace each "
                     "element by its rank, as numpy.unique(items, return_inverse=True)[1] does")
