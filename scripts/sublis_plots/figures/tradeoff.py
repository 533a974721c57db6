"""Accuracy against cost: one point a cell."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from sublis_plots import panels, style
from sublis_plots.captions import caveats, trials
from sublis_plots.results import Sweep
from sublis_plots.series import grouped


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    cells = [cell for cell in sweep.cells
             if cell.get("queries") and cell.get("abs_error") is not None]
    if not cells:
        return
    figure = Figure(figsize=(style.COLUMN_WIDTH, 2.6))
    axes = figure.add_subplot(xlabel=panels.LABELS["queries"], ylabel=panels.LABELS["abs_error"])
    panels.set_metric_scale(axes, "abs_error", cells)
    panels.set_log_x_scale(axes, (cell.get("queries") for cell in cells))
    series = grouped(cells, lambda cell: cell.algorithm.kind)
    for name, look in style.looks(series).items():
        axes.plot([cell.get("queries") for cell in series[name]],
                  [cell.get("abs_error") for cell in series[name]], linestyle="none",
                  color=look.colour, marker=look.marker, markerfacecolor="none", label=name,
                  clip_on=False, in_layout=False)
    yield "tradeoff", style.add_legend_and_caption(figure, [
        "Each point holds the medians of one cell: one instance under one setting of an algorithm.",
        trials(cells), *caveats(sweep.cells)])
