"""Times the loading of a column of text beside pandas, and prints Markdown.

Usage: bench_text.py SUBLIS FOLDER, where the folder is an empty one with 4 GB of room.
"""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from page_tables import print_head, print_row, short, spread

ROWS = 10**7
ROUNDS = 5
Column = Callable[[np.random.Generator], object]
COLUMNS: dict[str, Column] = {
    "integers": lambda random: random.integers(0, 10**8, ROWS),
    "decimals, 2 places": lambda random: np.round(1000 * random.random(ROWS), 2),
    "decimals, 17 digits": lambda random: 1000 * random.random(ROWS),
    "ISO timestamps, sorted": lambda random: np.datetime_as_string(
        np.datetime64("2021-01-01T00:00:00.000") + np.cumsum(random.integers(1, 2000, ROWS))),
}


def load_seconds(sublis: str, file: Path) -> float:
    """Of a whole command, whose algorithm does next to nothing."""
    start = time.perf_counter()
    subprocess.run([sublis, "estimate", file, "--quiet", "--algorithm", "naive_sample",
                    "--param", "samples=1"], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def pandas_seconds(file: Path) -> float:
    start = time.perf_counter()
    pd.read_csv(file)
    return time.perf_counter() - start


def exact_bytes(sublis: str, file: Path) -> int:
    """The peak of `sublis exact`. A child of this process would start with its parent's."""
    ended = subprocess.run(["time", "--format=%M", sublis, "exact", file, "--quiet"],
                           capture_output=True, check=True)
    return 1024 * int(ended.stderr)


def make_ten_times_as_long(file: Path) -> None:
    """Repeats its rows. Timestamps move on by a year each time."""
    rows = file.read_bytes().partition(b"\n")[2]
    with file.open("ab") as longer:
        for year in range(2022, 2031):
            longer.write(rows.replace(b"2021-", b"%d-" % year))


def main() -> None:
    sublis, file = sys.argv[1], Path(sys.argv[2], "column.csv")
    print_head("text", "column", "sublis / pandas", "bytes a row", "time at 1e8 / at 1e7",
               "memory at 1e8 / at 1e7")
    for name, column in COLUMNS.items():
        pd.DataFrame({"value": column(np.random.default_rng(1))}).to_csv(file, index=False)
        rounds = [(load_seconds(sublis, file), pandas_seconds(file)) for _ in range(ROUNDS)]
        seconds = statistics.median(own for own, _ in rounds)
        memory = exact_bytes(sublis, file)
        make_ten_times_as_long(file)
        longer = statistics.median(load_seconds(sublis, file) for _ in range(3))
        print_row(name, spread([own / other for own, other in rounds]), short(memory / ROWS),
                  short(longer / seconds), short(exact_bytes(sublis, file) / memory))


if __name__ == "__main__":
    main()
