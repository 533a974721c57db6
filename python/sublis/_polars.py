"""Reads a polars series without pyarrow. It is imported only for such a series."""

from typing import Any

import numpy as np
import polars as pl

from sublis._elements import Elements, no_order_in_column


def from_polars(series: Any) -> Elements:
    kind = series.dtype
    mask = series.is_null().to_numpy() if series.null_count() else None
    is_wide = kind.is_decimal() or str(kind) in ("Int128", "UInt128")
    if kind == pl.Null:
        values = np.zeros(len(series), bool)
    elif is_wide or kind.is_numeric() or kind.is_temporal() or kind in (pl.Boolean, pl.Enum):
        # A time becomes a count of its unit, and a category its place in the Enum.
        numbers = series.rank("dense") if is_wide else series.to_physical()
        # With a null among them, polars would hand over integers as floats.
        values = (numbers if mask is None else numbers.fill_null(strategy="zero")).to_numpy()
    else:
        raise no_order_in_column(kind)
    return Elements(values, mask, ranked=is_wide, has_nulls=mask is not None,
                    read_whole=is_wide or kind == pl.Boolean or series.n_chunks() > 1)
