"""Draws the manual's table of speed by size.

Usage: bench_figure.py PAGE IMAGE
"""

import re
import sys
from pathlib import Path

from matplotlib.figure import Figure

ROW = re.compile(r"^\| 2\^(\d+) \| ([\d.,]+) \S+ \| ([\d.,]+) ", re.MULTILINE)


def speeds_by_size(page: str) -> list[tuple[int, float, float]]:
    """log2 n, and how many times as fast as the textbook loop the default answer and exact are."""
    return [(int(log_n), float(default.replace(",", "")), float(exact.replace(",", "")))
            for log_n, default, exact in ROW.findall(page)]


def main() -> None:
    sizes, default, exact = zip(*speeds_by_size(Path(sys.argv[1]).read_text("utf-8")))
    figure = Figure(figsize=(6, 3.2), layout="constrained")
    axes = figure.subplots()
    axes.plot(sizes, default, "o-", color="#0072b2", label="the default answer")
    axes.plot(sizes, exact, "s--", color="#d55e00", markersize=3, label="exact, on one thread")
    axes.set(yscale="log", ylim=(1, None), xlabel="elements",
             ylabel="times as fast as the textbook loop")
    axes.set_xticks(sizes, [f"$2^{{{size}}}$" for size in sizes])
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(sys.argv[2], dpi=120, metadata={"Software": None})


if __name__ == "__main__":
    main()
