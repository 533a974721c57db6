"""The library's generators and array files."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

import sublis._native as native
from sublis._arrays import index_array
from sublis._elements import Indices
from sublis._options import MAX_SEED, settings, whole


class KnownLis(NamedTuple):
    """The length of an LIS, as a formula gives it."""

    length: float
    asymptotic: bool  # It is a limit for large n, and not this array's own length.


@dataclass(frozen=True, eq=False)
class Instance:
    """An array that is computed or read only where it is asked for. `instance` makes one.

    Its values are 64-bit integers. Those of a file of reals only compare as the reals do.
    """

    description: dict[str, Any]  # Given to `instance`, it yields the same array.
    lis: KnownLis | None  # For the order "non_decreasing", and also "increasing" if `distinct`.
    distinct: bool  # It is known that no two elements are equal.
    _array: native.Array = field(repr=False)

    def __reduce__(self) -> tuple[Callable[[], "Instance"], tuple[()]]:
        return partial(instance, **self.description), ()

    def __len__(self) -> int:
        return self._array.size

    @overload
    def __getitem__(self, where: int | np.integer[Any]) -> int: ...
    @overload
    def __getitem__(self, where: slice | Sequence[int] | NDArray[np.integer[Any]]) -> Indices: ...

    def __getitem__(self, where: object) -> int | Indices:
        if isinstance(where, slice):
            where = np.arange(*where.indices(len(self)))
        indices = index_array(where, len(self))
        values = np.frombuffer(self._array.read(indices.tobytes()), np.int64)
        return values.reshape(indices.shape) if indices.ndim else int(values[0])

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        values = np.empty(len(self), dtype or np.int64)
        batch = 2**18
        for first in range(0, len(self), batch):
            values[first:first + batch] = self[first:first + batch]
        return values


def instance(generator: str, seed: int = 1, **parameters: object) -> Instance:
    """What a config calls an instance. `seed` picks the array, if the generator is random.

    A part of a composite is a dict, or another instance.

    >>> blocks = instance(generator="block_decreasing", n=2**40, block=4)
    >>> blocks[:6].tolist(), blocks.lis.length == len(blocks) / 4
    ([3, 2, 1, 0, 7, 6], True)
    >>> np.asarray(instance("reversed", n=3)).tolist()
    [2, 1, 0]
    """
    given = {key: value.description if isinstance(value, Instance) else value
             for key, value in parameters.items()}
    array, description, lis, notes = native.instance(settings(given | {"generator": generator}),
                                                     whole("seed", seed, 0, MAX_SEED))
    for note in notes:
        warnings.warn(note.decode(errors="replace"), stacklevel=2)
    return Instance(description, lis and KnownLis(*lis), array.distinct, array)
