"""A sorted array, cut into tiles of eight blocks. All tiles have their blocks shuffled alike."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

import sublis

Ints = NDArray[np.int64]


def shuffled_blocks(n: int, seed: int, block: int) -> tuple[int, Callable[[Ints], Ints], int]:
    order = np.random.default_rng(seed).permutation(8)
    n -= n % (8 * block)

    def values(i: Ints) -> Ints:
        place = i // block % 8
        moved: Ints = (order[place] - place) * block
        return i + moved

    return n, values, n // 8 * sublis.lis_length(order)


sublis.serve_generator(shuffled_blocks)
