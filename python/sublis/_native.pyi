"""The compiled module. Indices and values cross to it as the bytes of 64-bit integers."""

from collections.abc import Callable, Mapping
from typing import Any

from sublis._elements import Stored

version: str


class Array:
    @property
    def size(self) -> int: ...
    @property
    def distinct(self) -> bool: ...
    def read(self, indices: bytes, /) -> bytearray: ...


class Classifier:
    def __init__(self, array: Array, options: Mapping[str, object], /) -> None: ...
    def are_good(self, indices: bytes, /) -> bytearray: ...
    def queries(self) -> int: ...


def stored(array: Stored, read_whole: bool, is_mapped: bool, /) -> Array: ...
def computed(size: int, function: Callable[[bytearray], Stored], /) -> Array: ...
def lis_length(array: Array, options: Mapping[str, object], /) -> int: ...
def lis_indices(array: Array, options: Mapping[str, object], /) -> bytearray: ...


def estimate(array: Array, options: Mapping[str, object], is_default: bool, /
             ) -> dict[str, Any]:
    """With `is_default` the answer is exact or certified, whatever the algorithm."""


def instance(spec: Mapping[str, object], seed: int, /
             ) -> tuple[Array, dict[str, Any], tuple[float, bool] | None, list[bytes]]:
    """The array, its description, its known LIS, and notes on how its files were read."""
