"""Times the Python package beside C++ and beside a loop over bisect, and prints Markdown.

Usage: bench_python.py LIBRARY, which is that of experiments/bench/c_entries.cpp.
"""

import bisect
import ctypes
import re
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import sublis
from page_tables import print_head, print_row, spread

Ints = NDArray[np.int64]
Timed = Callable[[int], float]  # From a seed to an answer.

SHAPES: dict[str, dict[str, Any]] = {
    "sorted": {"generator": "sorted"},
    "f_prime": {"generator": "f_prime"},
    "planted_60": {"generator": "planted", "fraction": 0.6},
    "jitter": {"generator": "jitter", "spread": 1000},
    "random": {"generator": "random_permutation"},
}
# A generator and its block, with a function that has the same values.
FUNCTIONS: dict[str, tuple[bytes, int, Callable[[Ints], Ints]]] = {
    "sorted: `i`": (b"sorted", 0, lambda i: i),
    "pairs: `i ^ 1`": (b"block_decreasing", 2, lambda i: i ^ 1),
    "tens: `i + 9 - 2 * (i % 10)`": (b"block_decreasing", 10, lambda i: i + 9 - 2 * (i % 10)),
}


def ratio(slow: Timed, fast: Timed, rounds: int = 21, slack: float = 0) -> str:
    """The median of the ratios of times, with their spread. The two take turns at going first.

    Each round has a seed of its own, which the other side takes only when ten more have emptied the
    caches. Their answers must then lie within `slack` of each other.
    """
    times: list[dict[int, float]] = [{}, {}]
    answers: dict[int, float] = {}
    for turn in range(rounds):
        for side in ((0, 1), (1, 0))[turn % 2]:
            seed = (turn + side * (rounds // 2)) % rounds
            start = time.perf_counter()
            answer = (slow, fast)[side](seed)
            times[side][seed] = time.perf_counter() - start
            if abs(answers.setdefault(seed, answer) - answer) > slack:
                sys.exit(f"the two sides disagree with the seed {seed}")
    return spread([times[0][seed] / times[1][seed] for seed in range(rounds)])


def growth_mb(work: Callable[[], object]) -> float:
    def kilobytes(field: str) -> int:
        return int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])

    ctypes.CDLL(None).malloc_trim(0)  # Otherwise it would use what earlier work has freed.
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    before = kilobytes("VmRSS")
    work()
    return (kilobytes("VmHWM") - before) / 1024


def usual_loop(items: Sequence[int]) -> int:
    tops: list[int] = []
    for item in items:
        place = bisect.bisect_right(tops, item)
        if place == len(tops):
            tops.append(item)
        else:
            tops[place] = item
    return len(tops)


def estimator(array: Any, n: int | None = None) -> Timed:
    return lambda seed: sublis.estimate(array, "guided", n=n, seed=seed).estimate


def array_row(library: ctypes.CDLL, spec: dict[str, Any]) -> list[str]:
    def in_cpp(values: Ints) -> Timed:
        return partial(library.estimate_span, values.ctypes.data, len(values))

    values = np.asarray(sublis.instance(**spec, n=2**26))
    strided = np.repeat(values, 2)[::2]
    reals = values.astype(np.float32)
    rounded = reals.astype(np.int64)  # Rounding makes ties, and so another problem.
    growth = max(growth_mb(partial(estimator(each), 1)) for each in (values, strided, reals))

    short = np.asarray(sublis.instance(**spec, n=2**22))
    items = short.tolist()
    return [ratio(estimator(values), in_cpp(values)), ratio(estimator(strided), in_cpp(values)),
            ratio(estimator(reals), in_cpp(rounded), slack=0.05 * 2**26), f"{growth:.0f} MB",
            ratio(lambda seed: usual_loop(items), lambda seed: sublis.lis_length(short), 5)]


def main() -> None:
    library = ctypes.CDLL(sys.argv[1])
    count, seed = ctypes.c_int64, ctypes.c_uint64
    library.estimate_span.argtypes = [ctypes.c_void_p, count, seed]
    library.estimate_generated.argtypes = [ctypes.c_char_p, count, count, seed]
    library.estimate_span.restype = library.estimate_generated.restype = ctypes.c_double

    print_head("python arrays", "shape", "int64 / C++", "strided / C++", "float32 / C++", "growth",
               "bisect / `lis_length`")
    for name, spec in SHAPES.items():
        print_row(name, *array_row(library, spec))

    print_head("python functions", "array", "function / C++ generator")
    n = 2**40 // 10 * 10
    for name, (generator, block, function) in FUNCTIONS.items():
        print_row(name, ratio(estimator(function, n),
                              partial(library.estimate_generated, generator, n, block)))


if __name__ == "__main__":
    main()
