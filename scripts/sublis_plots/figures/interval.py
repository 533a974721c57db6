"""What a narrower interval costs: its width against all reads, as delta shrinks."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from sublis_plots import panels, style
from sublis_plots.captions import capped, caveats, trials
from sublis_plots.results import Sweep
from sublis_plots.series import Axis, band, by_algorithm, by_instance, grouped, names

DELTA = Axis("algorithm", "delta")


def draw(sweep: Sweep) -> Iterator[tuple[str, Figure]]:
    # An interval that was found by reading the whole array has no width to draw.
    cells = [cell for cell in sweep.cells if cell.get("interval_width")
             and cell.get("total_queries") and DELTA.value(cell) is not None]
    if len({DELTA.value(cell) for cell in cells}) < 2:
        return
    notes = ["Each point is one delta, at its median width and median reads. Bands: 5th to 95th "
             "percentile of the width.", trials(cells), *caveats(sweep.cells)]
    instances = capped(by_instance(cells), panels.MAX_STACKS, notes)
    series = capped(by_algorithm(cells, DELTA), panels.MAX_SERIES, notes)
    algorithm, looks = names(series), style.looks(series)

    figure, stacks = panels.stacks(list(instances), "all reads", ["interval width / n"])
    for members, (axes,) in zip(instances.values(), stacks):
        panels.set_log_x_scale(axes, (cell.get("total_queries") for cell in cells))
        panels.set_metric_scale(axes, "interval_width", cells)
        lines = grouped((cell for cell in members if cell.id in algorithm),
                        lambda cell: algorithm[cell.id])
        for name, line in lines.items():
            widths = band(line, lambda cell: cell.get("total_queries"), "interval_width")
            style.draw_band(axes, widths, looks[name], name)
    yield "interval", style.add_legend_and_caption(figure, notes)
