"""A rival estimator, which looks for disorder at the coarsest scale and at the finest."""

import random
from collections.abc import Callable, Iterable

import sublis


def two_scales(n: int, seed: int, read: Callable[[Iterable[int]], list[int]],
               samples: int = 1000, windows: int = 20) -> float:
    rng = random.Random(seed)
    samples = min(samples, n)

    def share(indices: Iterable[int]) -> float:
        return sublis.lis_length(read(indices)) / samples

    coarse = share(sorted(rng.sample(range(n), samples)))
    starts = [rng.randint(0, n - samples) for _ in range(windows)]
    fine = sum(share(range(start, start + samples)) for start in starts) / windows
    return n * coarse * fine


sublis.serve_algorithm(two_scales)
