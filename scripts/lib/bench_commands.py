"""Times whole commands on cold files, and prints Markdown.

Usage: bench_commands.py SUBLIS FOLDER, where the folder is an empty one on a disk.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

from page_tables import print_head, print_row, spread

ROUNDS = 5
COLD_FILES = [("f_prime", 25), ("random_permutation", 25), ("f_prime", 28), ("sorted", 28),
              ("random_permutation", 28)]


def seconds_of(*command: object) -> float:
    start = time.perf_counter()
    subprocess.run([str(word) for word in command], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def drop_from_cache(file: Path) -> None:
    with file.open("rb") as opened:
        os.fsync(opened.fileno())
        os.posix_fadvise(opened.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def cached_pages(file: Path) -> int:
    return int(subprocess.check_output(["fincore", "--noheadings", "--raw", "-o", "PAGES", file]))


def print_cold_row(sublis: str, file: Path, generator: str, log_n: int) -> None:
    seconds_of(sublis, "generate", "--quiet", "--out", file,
               "--instance", f'{{"generator": "{generator}", "n": "2^{log_n}"}}')
    seconds: dict[str, list[float]] = {"auto": [], "exact": []}
    pages = []
    for turn in range(ROUNDS):
        for algorithm in sorted(seconds, reverse=turn % 2 == 1):
            drop_from_cache(file)
            seconds[algorithm].append(seconds_of(sublis, "estimate", file, "--seed", turn + 1,
                                                 "--algorithm", algorithm))
            if algorithm == "auto":
                pages.append(cached_pages(file))
    print_row(generator, f"2^{log_n}", f"{2**log_n // 512:,}", spread(pages),
              spread([exact / auto for exact, auto in zip(seconds["exact"], seconds["auto"])]))
    file.unlink()


def main() -> None:
    sublis, folder = sys.argv[1:]
    print_head("cold", "shape", "n", "pages of the file", "pages fetched", "exact / default")
    for generator, log_n in COLD_FILES:
        print_cold_row(sublis, Path(folder, "array.i64"), generator, log_n)


if __name__ == "__main__":
    main()
