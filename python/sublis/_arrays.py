"""Finds the memory behind a NumPy array, a column of a table or a list."""

import mmap
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from sublis._elements import DECLARE_ORDER, Elements, Indices
from sublis._objects import from_objects, from_sequence, no_order


def elements_of(given: object) -> Elements:
    """Copies only what NumPy cannot read in place, and refuses what it might round."""
    elements = _unchecked(given)
    values = elements.values
    if values.ndim != 1:
        raise ValueError(f"the array must have one dimension, but its shape is {values.shape}")
    if values.dtype.kind == "O":
        return from_objects(values.tolist(), elements.mask)
    if values.dtype.kind not in "biufMm":
        raise no_order(f"the elements have the type {values.dtype}")
    return elements._replace(is_mapped=True) if _is_mapped(values) else elements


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


def _is_mapped(values: Any) -> bool:
    """Whether they lie in a mapped file, which must still hold them: the system would end Python at
    a read of a page that the file has lost."""
    while isinstance(values.base, np.ndarray):
        values = values.base
    mapping: object = getattr(values.base, "obj", values.base)  # It may be behind a memoryview.
    if not isinstance(mapping, mmap.mmap):
        return False
    if isinstance(values, np.memmap) and mapping.size() < values.offset + values.nbytes:
        raise ValueError(f"{values.filename}: has become shorter since it was mapped")
    return True


def _unchecked(given: Any) -> Elements:
    if isinstance(given, np.ma.MaskedArray):
        return Elements(given.data, None if given.mask is np.ma.nomask else given.mask)
    if isinstance(given, np.ndarray) or _is_buffer(given):
        return Elements(np.asarray(given))
    if _is_from("pandas", given, "Series", "Index"):
        elements = _from_pandas(given.array)
        is_range = _is_from("pandas", given, "RangeIndex")
        return elements._replace(read_whole=True) if is_range else elements
    if _is_from("pandas.api.extensions", given, "ExtensionArray"):
        return _from_pandas(given)
    if _is_from("pyarrow", given, "Array", "ChunkedArray"):
        from sublis._arrow import from_arrow
        return from_arrow(given)
    if _is_from("polars", given, "Series"):
        from sublis._polars import from_polars
        return from_polars(given)
    if isinstance(given, Sequence) and not isinstance(given, (str, bytes)):
        return from_sequence(given)
    return _from_unknown(given)


def _is_buffer(given: Any) -> bool:
    """Whether it shows its own memory, as an `array.array` does. Text and scalars do not count."""
    try:
        return memoryview(given).ndim > 0 and not isinstance(given, (bytes, np.generic))
    except TypeError:
        return False


def _is_from(module: str, given: object, *classes: str) -> bool:
    """Imports nothing: no object comes from a module that is not loaded."""
    return any(isinstance(given, getattr(sys.modules.get(module), name, ())) for name in classes)


def _from_pandas(array: Any) -> Elements:
    def is_a(*classes: str) -> bool:
        return _is_from("pandas.arrays", array, *classes)

    if is_a("Categorical"):
        if not array.ordered:
            raise TypeError(f"the categories are not ordered; {DECLARE_ORDER}")
        return Elements(array.codes, array.codes < 0)
    if is_a("DatetimeArray", "TimedeltaArray", "PeriodArray"):
        return Elements(array.asi8.view("m8[ns]"))
    if is_a("IntegerArray", "FloatingArray", "BooleanArray"):
        return Elements(array._data, array._mask)  # They give no public view of their values.
    if is_a("ArrowExtensionArray"):
        return _unchecked(array.__arrow_array__())
    if is_a("NumpyExtensionArray") or type(array).__name__ == "PandasArray":  # Before pandas 2.1.
        return Elements(np.asarray(array))
    # Any other, such as a sparse one, may round as a whole, but not one element at a time.
    return from_sequence(list(array))


def _from_unknown(given: Any) -> Elements:
    """Trusts a conversion to the type that the object says it has, or else to integers."""
    name = type(given).__name__
    if hasattr(type(given), "columns"):
        raise ValueError(f"the array must have one dimension, but a {name} is a table; give one of "
                         "its columns, such as table['time']")
    values = np.asanyarray(given)
    if values.ndim == 0:
        raise TypeError(f"expected an array, a series or a list, not {name}")
    if hasattr(given, "dtype"):  # NumPy's, or one such as torch.float32.
        own = str(getattr(given.dtype, "name", given.dtype))
        is_exact = own.rpartition(".")[2] == values.dtype.name
    else:  # A column of Arrow's kind may also lose its nulls or its declared order.
        is_exact = values.dtype.kind not in "fMm" and not any(
            hasattr(given, f"__arrow_c_{form}__") for form in ("array", "stream"))
    if not is_exact:
        raise TypeError(f"NumPy turns this {name} into {values.dtype}, which may round its values "
                        "or change their order; give a list, or a NumPy or Arrow array that holds "
                        "them exactly")
    return _unchecked(values)
