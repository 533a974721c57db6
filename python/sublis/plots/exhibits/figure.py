"""Draws a chart in the way that suits it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from matplotlib.figure import Figure

from sublis.plots import fonts, style
from sublis.plots.exhibits.chart import Chart, chart_of
from sublis.plots.exhibits.heat_map import draw_heat_map
from sublis.plots.exhibits.lines import draw_lines
from sublis.plots.exhibits.spec import FigureSpec
from sublis.plots.results import Cell


class Drawn(NamedTuple):
    figure: Figure
    notes: Sequence[str]
    warnings: Sequence[str]


def figure_of(chart: Chart) -> Figure:
    return draw_heat_map(chart) if chart.values else draw_lines(chart).finish()


@contextmanager
def drawing(spec: FigureSpec, cells: Sequence[Cell]) -> Iterator[Drawn]:
    """One figure on its own. Within the context, the house style and its fonts hold."""
    chart = chart_of(spec, cells)
    shown = [point.cells[0] for point in chart.points]
    with style.house_style(), fonts.fonts_for(fonts.words_in(shown) + spec.labels) as notes:
        yield Drawn(figure_of(chart), notes, chart.remarks.warnings)
