"""Reads Python's own objects, such as those of a list, without rounding any."""

import datetime
import decimal
import numbers
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sublis._elements import Elements, Flags

_RANKED_TYPES = (numbers.Real, decimal.Decimal, datetime.date, datetime.timedelta, np.bool_)


def from_sequence(items: Sequence[Any]) -> Elements:
    """The values stay objects if no one NumPy type holds them exactly."""
    values = np.asarray(items)
    if values.dtype.kind in "Mm" and values.ndim == 1:
        _require_kept_times(items, values)
    if values.dtype.kind == "f" and values.ndim == 1:
        # NumPy may have rounded an integer, to give it the type of its neighbours.
        large = np.flatnonzero(np.abs(values) >= np.float64(2**53))
        if not all(isinstance(items[k], (float, np.floating)) for k in large):
            values = np.array(items, object)
    return Elements(values, read_whole=True)


def from_objects(items: list[Any], mask: Flags | None) -> Elements:
    """Replaces numbers and dates by their ranks."""
    missing = np.array([_is_missing(item) for item in items], bool)
    if mask is not None:
        missing |= mask
    present = {int(k): _plain(items[k]) for k in np.flatnonzero(~missing)}
    first = next(iter(present.values()), None)
    if isinstance(first, (np.datetime64, np.timedelta64)):
        times = from_sequence([present.get(k, first) for k in range(len(items))])
        if times.values.dtype.kind in "Mm":
            return times._replace(mask=missing)
    for index, item in present.items():
        if not isinstance(item, _RANKED_TYPES):
            raise no_order(f"the element at index {index} is of type {type(item).__name__}")
    rank_of = {item: rank for rank, item in enumerate(sorted(set(present.values())))}
    ranks = np.zeros(len(items), np.int64)
    ranks[~missing] = [rank_of[item] for item in present.values()]
    return Elements(ranks, missing, read_whole=True, ranked=True)


def no_order(cause: str) -> TypeError:
    return TypeError(f"{cause}, and sublis orders only real numbers and times; replace each "
                     "element by its rank in the order that you mean. For text in the order of "
                     "its code points, that is numpy.unique(items, return_inverse=True)[1]. Text "
                     "that stands for times must be parsed instead, as by pandas.to_datetime")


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


def _plain(item: Any) -> Any:
    """A form that compares exactly. NumPy rounds, and Python compares clocks within a zone."""
    if isinstance(item, datetime.datetime) and item.utcoffset() is not None:
        return item.astimezone(datetime.timezone.utc)
    return item.item() if isinstance(item, np.generic) and item.dtype.kind in "iuf" else item


def _is_missing(item: Any) -> bool:
    if isinstance(item, (*_RANKED_TYPES, np.datetime64)):
        return bool(item != item)
    return (item is None or item is np.ma.masked
            or item is getattr(sys.modules.get("pandas"), "NA", None))
