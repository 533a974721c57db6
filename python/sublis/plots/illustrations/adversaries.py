"""The two arrays with which the paper shows what sampling cannot see."""

import random

from matplotlib.figure import Figure

from sublis.plots import style
from sublis.plots.illustrations.plane import BLUE, RED, Array, draw_points, longest_chain, planes

SAMPLE_SIZE = 6


def misleading_sample(array: Array) -> Figure:
    """A block-decreasing array, and a sample that meets no block twice."""
    figure, (axes,) = planes()
    n = len(array)
    draws = random.Random(1)
    sample = [int((k + draws.random()) * n / SAMPLE_SIZE) for k in range(SAMPLE_SIZE)]
    chain = longest_chain(array, sample)
    draw_points(axes, array, range(n), "element", size=2.5)
    axes.plot(chain, [array[index] for index in chain], color=RED, linewidth=0.7)
    draw_points(axes, array, sample, "sampled", RED, "D", 4.5)
    return style.add_legend_and_caption(figure, [
        f"Rising blocks, each falling. The LIS has {len(longest_chain(array, range(n)))} of the "
        f"{n} elements, yet that of a small stratified sample has {len(chain)} of its "
        f"{len(sample)}."])


def paper_pair(f: Array, f_prime: Array) -> Figure:
    figure, panels = planes(2)
    for axes, array, name in zip(panels, (f, f_prime), ("f", "f′")):
        chain = longest_chain(array, range(len(array)))
        draw_points(axes, array, range(len(array)), "element", size=2.5)
        draw_points(axes, array, chain, "on an LIS", BLUE, "s", 2.8)
        axes.set_title(f"{name}: an LIS has {len(chain)} of {len(array)} elements")
    return style.add_legend_and_caption(figure, [
        "The arrays agree on their first half. Disorder on a small scale in the second half "
        "decides which elements of the first belong to the LIS."])
