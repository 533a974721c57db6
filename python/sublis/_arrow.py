"""Reads an Arrow column from its buffers, since its conversion to NumPy rounds and loses nulls.

It is imported only for an object of pyarrow's.
"""

import graphlib
import itertools
import operator
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from sublis._elements import DECLARE_ORDER, Elements, Flags, no_order_in_column

# NumPy's kind for each family of types. Times and decimals are whole counts of one unit.
_KINDS = {"null": "b", "boolean": "b", "signed_integer": "i", "unsigned_integer": "u",
          "floating": "f", "timestamp": "i", "date": "i", "time": "i", "duration": "i",
          "decimal": "i"}


def from_arrow(column: Any) -> Elements:
    """Takes an `Array` or a `ChunkedArray`."""
    if isinstance(column, pa.Array):
        column = pa.chunked_array([column])
    if pa.types.is_dictionary(column.type) and column.type.ordered:
        return _from_ordered(column)
    if _kind(column.type):
        return _from_plain(column)
    is_encoded = pa.types.is_dictionary(column.type) or str(column.type).startswith("run_end_")
    if not is_encoded or not _kind(column.type.value_type):
        raise no_order_in_column(column.type)
    decoded = pa.chunked_array(list(map(_decoded, column.chunks)), column.type.value_type)
    return _from_plain(decoded)._replace(read_whole=True)


def _kind(arrow_type: Any) -> str | None:
    return next((kind for family, kind in _KINDS.items()
                 if getattr(pa.types, f"is_{family}")(arrow_type)), None)


def _decoded(chunk: Any) -> Any:
    if pa.types.is_dictionary(chunk.type):
        return chunk.dictionary_decode()
    from pyarrow.compute import run_end_decode
    return run_end_decode(chunk)


def _from_plain(column: Any) -> Elements:
    mask = _nulls(column)
    parts = [_values(chunk) for chunk in column.chunks if len(chunk)] or [np.zeros(0, np.int64)]
    values = parts[0] if len(parts) == 1 else np.concatenate(parts)
    elements = Elements(values) if values.ndim == 1 else _narrowed(values)
    is_copy = len(parts) > 1 or values.ndim > 1 or values.dtype.kind == "b"
    return elements._replace(mask=mask, has_nulls=mask is not None, read_whole=is_copy)


def _nulls(column: Any) -> Flags | None:
    if not column.null_count:
        return None
    return _from_plain(column.is_null()).values


def _values(chunk: Any) -> NDArray[Any]:
    """A null has any value. One that is wider than 64 bits is a row of words, the lowest first."""
    if pa.types.is_null(chunk.type):
        return np.zeros(len(chunk), bool)
    data, size = chunk.buffers()[1], chunk.type.bit_width // 8
    if pa.types.is_boolean(chunk.type):
        first, skipped = divmod(chunk.offset, 8)
        bits = np.unpackbits(np.frombuffer(data, np.uint8, offset=first),
                             count=skipped + len(chunk), bitorder="little")
        return bits[skipped:].view(bool)
    dtype = np.dtype(f"{_kind(chunk.type)}{size}" if size <= 8 else f"({size // 8},)i8")
    return np.frombuffer(data, dtype, len(chunk), chunk.offset * size)


def _narrowed(words: NDArray[np.int64]) -> Elements:
    """Integers of several words as their lowest words, if those hold them, or else as ranks."""
    if (words[:, 1:] == words[:, :1] >> 63).all():
        return Elements(words[:, 0])
    order = np.lexsort([*words[:, :-1].view(np.uint64).T, words[:, -1]])
    rising = words[order]
    ranks = np.zeros(len(words), np.int64)
    ranks[order[1:]] = np.cumsum((rising[1:] != rising[:-1]).any(axis=1))
    return Elements(ranks, ranked=True)


def _from_ordered(column: Any) -> Elements:
    """Each element as the place of its category in the declared order."""
    runs = [(dictionary, [chunk.indices for chunk in chunks]) for dictionary, chunks
            in itertools.groupby(column.chunks, operator.attrgetter("dictionary"))]
    keys = iter(_keys(pa.chunked_array([each for each, _ in runs], column.type.value_type)))
    declared = [list(itertools.islice(keys, len(each))) for each, _ in runs]
    place_of = _one_order([[key for key in each if key is not None] for each in declared])
    parts = [np.zeros(0, np.int64)]
    for categories, (_, chunks) in zip(declared, runs):
        places = np.array([*(place_of.get(key, -1) for key in categories), -1], np.int64)
        codes = _from_plain(pa.chunked_array(chunks))
        parts.append(places[np.where(codes.missing(), -1, codes.values.astype(np.int64))])
    values = np.concatenate(parts)
    mask = values < 0
    return Elements(values, mask, read_whole=True, ranked=True, has_nulls=bool(mask.any()))


def _keys(categories: Any) -> list[Hashable]:
    """They are equal where the categories are, and None for a missing one."""
    if not _kind(categories.type):
        return [None if item is None else repr(item) for item in categories.to_pylist()]
    elements = _from_plain(categories)  # Python's own times would lose the nanoseconds.
    return [None if is_missing else value
            for value, is_missing in zip(elements.values.tolist(), elements.missing())]


def _one_order(chains: Sequence[Sequence[Hashable]]) -> dict[Hashable, int]:
    """The place of each key in the only order that agrees with all the chains."""
    sorter: graphlib.TopologicalSorter[Hashable] = graphlib.TopologicalSorter()
    for chain in chains:
        for k, key in enumerate(chain):
            sorter.add(key, *chain[max(k - 1, 0):k])
    try:
        order = list(sorter.static_order())
    except graphlib.CycleError:
        raise _no_one_order("contradict each other or repeat a category") from None
    # Two neighbours could change places, unless a chain has them as neighbours too.
    if not set(itertools.pairwise(order)) <= {
            pair for chain in chains for pair in itertools.pairwise(chain)}:
        raise _no_one_order("leave the order of some categories open")
    return {key: place for place, key in enumerate(order)}


def _no_one_order(fault: str) -> ValueError:
    return ValueError(f"the column's ordered dictionaries {fault}; {DECLARE_ORDER}")
