"""The figure of `sublis diagnose`: an array with the boxes of a run, and the elements it lost."""

from bisect import bisect_left, bisect_right

from matplotlib.figure import Figure

from sublis.plots import style
from sublis.plots.illustrations.plane import BLUE, GREEN, PLAIN, RED, draw_box
from sublis.plots.numbers import share_text
from sublis.plots.output import rendered
from sublis.plots.results import Json

# The words, colour and marker of each cause that loses particular elements.
CAUSES = {
    "splitter": ("cut off by a splitter", RED, "x"),
    "grid": ("missed by a grid's chain", "#882255", "+"),
    "levels": ("out of levels", "#E69F00", "v"),
    "given_up": ("given up", "#000000", "s"),
}
BOXES = {"split_boxes": ("box between splitters", BLUE), "grid_boxes": ("grid box", GREEN)}


def draw(run: Json) -> Figure:
    n = max(1, run["instance"]["n"])
    values = sorted(value for _, value in run["points"])

    def height(value: int) -> float:
        """A rank, unlike a value, keeps one outlier from flattening the rest."""
        return (bisect_left(values, value) + bisect_right(values, value)) / max(1, 2 * len(values))

    figure = Figure(figsize=(2 * style.COLUMN_WIDTH, 4.2))
    axes = figure.add_subplot(xlabel="index / n", ylabel="rank of the value / n",
                              xlim=(-0.01, 1.01), ylim=(-0.01, 1.01))
    axes.grid(False)
    axes.plot([(index + 0.5) / n for index, _ in run["points"]],
              [height(value) for _, value in run["points"]], linestyle="none", marker="o",
              markersize=1.5, markeredgewidth=0, color=PLAIN, label="element")
    for key, (name, colour) in BOXES.items():
        for begin, end, low, high in run[key]:
            draw_box(axes, (begin / n, height(low)), (end / n, height(high)), name, colour)
    for cause, (name, colour, marker) in CAUSES.items():
        lost = [(index, value) for index, value, its in run["lost"] if its == cause]
        if run["loss"][cause]:
            axes.plot([(index + 0.5) / n for index, _ in lost],
                      [height(value) for _, value in lost], linestyle="none", marker=marker,
                      markersize=3, markeredgewidth=0.6, markerfacecolor="none", color=colour,
                      label=f"{name}: {share_text(run['loss'][cause] / n, 2, 'g')} n")
    order, sampling = run.get("order", ""), run["loss"]["sampling"] / n
    return style.add_legend_and_caption(figure, [
        f"A run of {run['algorithm']['name']} on {run['instance']['n']:,} elements estimated "
        f"{share_text(run['estimate'] / n)} n, and the LIS is "
        f"{share_text(run['truth']['lis'] / n)} n.",
        f"Sampling error, which no element shows, {'lost' if sampling >= 0 else 'added'} "
        f"{share_text(abs(sampling), 2, 'g')} n.",
        *([f"{len(values):,} elements are drawn, and the same share of the lost ones."]
          if len(values) < n else []),
        *([f"Ranks are in the order {order}, so the subsequence sought rises."] if order else [])])


def image(run: Json, extension: str) -> bytes:
    with style.house_style():
        return rendered(draw(run), [extension])[extension]
