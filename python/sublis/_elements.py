"""What every kind of array is reduced to: a NumPy array that compares as it does."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# The values, their `dtype.str`, and a mask of those that are missing. It is a plain tuple, since
# one is made for each batch of a function.
Stored = tuple[NDArray[Any], str, NDArray[np.bool_] | None]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]

DECLARE_ORDER = ("declare the order that you mean, as pandas.Categorical(items, categories, "
                 "ordered=True) and polars.Enum(categories) do")


class Elements(NamedTuple):
    values: NDArray[Any]
    mask: Flags | None = None  # Where it is set, the value means nothing.
    read_whole: bool = False  # It took a pass over all of them to get here.
    ranked: bool = False  # The values compare with each other, but not with those of another array.
    has_nulls: bool = False  # The mask is a column's nulls, and it is known that there are some.
    is_mapped: bool = False  # The values lie in a file, so a read may have to wait for a disk.

    def stored(self) -> Stored:
        return self.values, self.values.dtype.str, self.mask

    def missing(self) -> Flags:
        """Where they are masked, NaN or NaT. It reads them all."""
        found: Flags = (np.isnan(self.values) if self.values.dtype.kind in "fMm"
                        else np.zeros(len(self.values), bool))
        if self.mask is not None:
            found |= self.mask
        return found


def no_order_in_column(kind: object) -> TypeError:
    return TypeError(f"the column has the type {kind}, and sublis orders only real numbers, times "
                     f"and ordered categories; for text or other categories, {DECLARE_ORDER}")
