"""The exact LIS of random permutations beside its limit law, Tracy and Widom's GUE distribution."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from sublis.plots import panels, style
from sublis.plots.captions import RANDOM_PERMUTATION, trials
from sublis.plots.numbers import size_text
from sublis.plots.results import Sweep, load_estimates

LEAST_RUNS = 30  # Fewer make no histogram.
Vector = NDArray[np.float64]


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    cells = [cell for cell in sweep.cells
             if (cell.instance.kind, cell.algorithm.kind) == ("random_permutation", "exact")
             and "seed" not in cell.instance.given and cell.n > 1 and cell.finished >= LEAST_RUNS]
    lengths = load_estimates(sweep.folder, cells)
    cells = [cell for cell in cells if len(lengths[cell.id]) >= LEAST_RUNS][-panels.SCREEN_STACKS:]
    if not cells:
        return
    samples = [[rescaled(length, cell.n) for length in lengths[cell.id]] for cell in cells]
    x, density = limit_density()
    figure, stacks = panels.stacks([f"n = {size_text(cell.n)}" for cell in cells],
                                   r"(LIS − ½ − 2√n) / n^(1/6)", ["probability density"])
    figure.set_figheight(1.25 * figure.get_figheight())  # For titles of three lines.
    for cell, sample, (axes,) in zip(cells, samples, stacks):
        step = cell.n ** (-1 / 6)
        counts = Counter(sample)
        bars = axes.bar(list(counts), [k / (len(sample) * step) for k in counts.values()],
                        width=step, color="#BBBBBB", edgecolor="white", linewidth=0.3)
        bars[0].set_label("exact")
        axes.plot(x, density, color="black", label="Tracy-Widom")
        axes.set_title(f"{axes.get_title()}\n{_moments(sample)}")
    _unite_ranges([axes for axes, in stacks])
    yield "tracy_widom", style.add_legend_and_caption(figure, [
        "The law has mean −1.771 and variance 0.813. The ½ centres the bar of each whole length; ± "
        "is one standard error.", trials([cell.finished for cell in cells]),
        RANDOM_PERMUTATION])


def rescaled(length: float, n: int) -> float:
    return float((length - 0.5 - 2 * math.sqrt(n)) / n ** (1 / 6))


@cache
def limit_density() -> tuple[Vector, Vector]:
    """The density of the law where it is not negligible, from differences of its distribution.

    That is the Fredholm determinant det(I - A^2) for the kernel A(x, y) = Ai(s + x + y) on the
    positive axis, which Gauss-Legendre quadrature turns into the determinant of a small matrix.
    """
    nodes, weights = np.polynomial.legendre.leggauss(24)  # type: ignore[no-untyped-call]
    nodes, roots = 6 * (nodes + 1), np.sqrt(6 * weights)
    grid = np.linspace(-7, 9, 3201)
    airy = _airy(grid)
    edges = np.linspace(-5.5, 2.5, 161)
    kernels = [np.outer(roots, roots) * np.interp(s + np.add.outer(nodes, nodes), grid, airy)
               for s in edges]
    law = [np.linalg.det(np.eye(len(nodes)) - kernel @ kernel) for kernel in kernels]
    return (edges[1:] + edges[:-1]) / 2, np.diff(law) / np.diff(edges)


def _airy(x: Vector) -> Vector:
    """Airy's integral, moved to the line Im z = 1, on which it falls off like a Gaussian."""
    step = 0.05
    z = np.arange(-7, 7, step) + 1j
    values: Vector = np.exp(1j * (z**3 / 3 + np.outer(x, z))).real.sum(axis=1) * step / math.tau
    return values


def _unite_ranges(all_axes: Sequence[Axes]) -> None:
    ends = [end for axes in all_axes for end in axes.get_xlim()]
    top = max(axes.get_ylim()[1] for axes in all_axes)
    for axes in all_axes:
        axes.set(xlim=(min(ends), max(ends)), ylim=(0, top))


def _moments(sample: Sequence[float]) -> str:
    variance = statistics.variance(sample)
    return (f"mean {statistics.fmean(sample):.2f} ± {math.sqrt(variance / len(sample)):.2f}\n"
            f"variance {variance:.2f}").replace("-", "−")
