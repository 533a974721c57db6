"""Draws the growth fits through a chart's queries. One model serves all its series."""

import math
from collections.abc import Iterator, Mapping, Sequence

from matplotlib.axes import Axes

from sublis.plots import panels, style
from sublis.plots.exhibits.chart import Chart
from sublis.plots.exhibits.exponents import Exponent
from sublis.plots.exhibits.keys import Parameter
from sublis.plots.exhibits.points import Point
from sublis.plots.exhibits.table import last_place
from sublis.plots.results import Cell, Json

Panel = tuple[Axes, Mapping[str, Sequence[Point]]]  # With its series.


def draw_fits(chart: Chart, drawn: Sequence[Panel], looks: Mapping[str, style.Look]) -> list[str]:
    """Returns the sentences for the caption."""
    fitted = {axes: {name: found for name, points in series.items()
                     for found in _fit_of(chart.models[0], points)} for axes, series in drawn}
    fits = [fit for series in fitted.values() for fit, _ in series.values()]
    if not fits:
        return []
    exponent = _best(chart.models, fits)
    for axes, series in fitted.items():
        panels.add_notes(axes, [(_draw_fit(axes, chart, exponent, *found), looks[name])
                                for name, found in series.items()])
    poor = any(fit[exponent.model].get("poor") for fit in fits)
    return [f"The fits are of a·{exponent.law} to the queries, with {exponent.letter} above the "
            "panel.", *["A poor fit is not drawn."] * poor]


def _draw_fit(axes: Axes, chart: Chart, exponent: Exponent, fit: Json,
              cells: Sequence[Cell]) -> str:
    """Returns its note."""
    assert isinstance(chart.x, Parameter)
    model = fit[exponent.model]
    if model.get("poor"):
        return "poor fit"
    # In its series' colour it would pass for the edge of a band.
    axes.plot([chart.x.of(cell) for cell in cells],
              [model["coefficient"] * _base(exponent, cell) ** model["exponent"] for cell in cells],
              color="black", linewidth=0.5, label="fitted growth", gid="reference")
    # No more digits than a table gives, which follow from the exponent's interval.
    spread = (model.get("upper", 0) - model.get("lower", 0)) / 2
    decimals = exponent.decimals
    if spread > 0:
        decimals = max(0, min(decimals, -last_place(0, spread)))
    number = round(model["exponent"], decimals) + 0
    return f"{exponent.letter}={number:.{decimals}f}".replace("-", "−")


def _fit_of(exponent: Exponent, points: Sequence[Point]) -> Iterator[tuple[Json, list[Cell]]]:
    """The fit of a line, if it has one, and those of its cells on which that rests."""
    cells = [cell for point in points for cell in point.cells]
    fit, *others = exponent.fits_of(cells)
    # That `exact` reads all n is no finding, and would sway the choice of the model.
    if fit and not others and cells[0].algorithm.kind != "exact":
        yield fit, [cell for cell in cells if cell.id in fit["cells"]]


def _best(models: Sequence[Exponent], fits: Sequence[Json]) -> Exponent:
    """The first of those that are poor for the fewest series, unless most prefer another."""
    return min(models, key=lambda each: (
        sum(bool(fit[each.model].get("poor")) for fit in fits),
        2 * sum(fit.get("better") == each.model for fit in fits) <= len(fits)))


def _base(exponent: Exponent, cell: Cell) -> float:
    if exponent.along == "delta":
        return 1 / float(cell.algorithm.resolved["delta"])
    return math.log2(cell.n) if exponent.model == "polylog" else cell.n
