"""Draws a chart in the way that suits it."""

from matplotlib.figure import Figure

from sublis_plots.exhibits.chart import Chart
from sublis_plots.exhibits.heat_map import draw_heat_map
from sublis_plots.exhibits.lines import draw_lines


def figure_of(chart: Chart) -> Figure:
    return draw_heat_map(chart) if chart.values else draw_lines(chart).finish()
