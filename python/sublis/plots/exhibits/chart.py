"""What a figure shows, before any of it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

from sublis.plots.captions import listed
from sublis.plots.exhibits.exponents import EXPONENTS, Exponent
from sublis.plots.exhibits.keys import Keys, Parameter, without_side
from sublis.plots.exhibits.metrics import Measure
from sublis.plots.exhibits.points import Point, Remarks, by_place, covers, points_of, selected
from sublis.plots.exhibits.spec import FigureSpec, only
from sublis.plots.labels import as_label, checked_label
from sublis.plots.results import Cell, ResultError
from sublis.plots.series import entry_of

Key = Parameter | Measure
MAX_PANELS = 36
AXIS_LABELS = {"n": "n (elements)", "real_n": "n (elements)", "levels": "levels t"}


@dataclass(frozen=True)
class Chart:
    spec: FigureSpec
    x: Key
    y: Sequence[Key]
    by: Sequence[Parameter]
    along: Sequence[Parameter]  # What orders the points of a line. Without it they are not joined.
    values: Sequence[Measure]  # Those of a heat map.
    panels: dict[str, list[Point]]
    remarks: Remarks
    labels: dict[str, list[str]]  # For each key of "x", "y" and "value".
    models: Sequence[Exponent]  # Those of which one is fitted to the queries.

    @property
    def points(self) -> list[Point]:
        return [point for points in self.panels.values() for point in points]


def _label_of(key: Key) -> str:
    if isinstance(key, Measure):
        return key.label
    return AXIS_LABELS.get(without_side(key.name), key.name)


def require_readable(count: int, most: int, what: str) -> None:
    if count > most:
        raise ResultError(f"{count:,} {what} are too many to read, and the most is {most}; "
                          "choose some with 'where'")


def chart_of(spec: FigureSpec, cells: Sequence[Cell]) -> Chart:
    remarks = Remarks()
    keys = selected(cells, spec.where, remarks)
    named = [*spec.x, *spec.y, *spec.by, *spec.panels, *spec.along, *spec.pool]

    def key(name: str, role: str) -> Key:
        return keys.measure(name, "median") or keys.parameter(name, role, named)

    x, y = key(only(spec.x, "x"), "x"), [key(name, "y") for name in spec.y]
    by, panels, along, pool = ([keys.parameter(name, role, named) for name in getattr(spec, role)]
                               for role in ("by", "panels", "along", "pool"))
    values = [each for name in spec.value if isinstance(each := key(name, "value"), Measure)]
    on_axes = [each for each in (x, *y) if isinstance(each, Parameter)]
    measures = [each for each in (x, *y) if isinstance(each, Measure)]
    if spec.value and (len(values) < len(spec.value) or measures or len(y) > 1 or by):
        raise ResultError("a heat map takes one parameter each for x and y, metrics for value, and "
                          "no 'by'")
    if along and on_axes:
        raise ResultError("along: is for a figure whose x and y are both metrics")
    labels = {"x": _labels(spec, "x", [x]), "y": _labels(spec, "y", y),
              "value": _labels(spec, "value", values)}
    if spec.labels and (shown := [each.label for each in (*measures, *values)]):
        remarks.sentences.append(f"Shown: {', '.join(shown)}.")  # A label may omit the statistic.

    keys = _having(keys, on_axes, remarks)
    apart = []
    if along:
        remarks.sentences.append(f"A line joins the values of {only(spec.along, 'along')}.")
    elif not on_axes:  # With no parameter to line the cells up, each is a point of its own.
        apart = [each for each in keys.variables()
                 if not covers([*by, *panels], each, whole=False) and not covers(pool, each)]
        if apart:
            names = [each.name for each in apart]
            remarks.sentences.append("Each point is one cell." if len(apart) > 3 and not pool
                                     else f"The points differ in {listed(names, ', ')}.")
    points = points_of(keys, [*on_axes, *by, *panels, *along, *apart], pool,
                       [*measures, *values] or [Measure("queries", "median")], remarks,
                       "at a point")
    return Chart(spec, x, y, by, along or on_axes[:1], values, by_place(points, panels), remarks,
                 labels, _models(spec, x, y, points, remarks))


def _labels(spec: FigureSpec, role: str, keys: Sequence[Key]) -> list[str]:
    given = getattr(spec, f"{role}_label")
    if not given:
        return [as_label(_label_of(key)) for key in keys]
    if len(given) != len(keys):
        raise ResultError(f"{role}_label: takes one label for each key of {role}, which has "
                          f"{len(keys)}, but got {len(given)}")
    return [checked_label(label, f"{role}_label") for label in given]


def _models(spec: FigureSpec, x: Key, y: Sequence[Key], points: Sequence[Point],
            remarks: Remarks) -> list[Exponent]:
    if spec.fit == "none":
        return []
    along = without_side(x.name).removeprefix("real_")
    models = [each for each in EXPONENTS.values() if each.along == along]
    if not models or all(key.name != "queries" for key in y):
        raise ResultError("fit: is for a figure of queries against n or delta")
    models = [each for each in models if spec.fit in ("auto", each.model)]
    if not models:
        raise ResultError(f"fit: against {along}, the only model is power")
    if any(len(point.cells) > 1 for point in points):
        remarks.warn("A series that pools cells has no fit.")
    elif not any(along in point.cells[0].fits for point in points):
        remarks.warn(f"No fit is drawn: {models[0].lack}.")
    return models


def _having(keys: Keys, parameters: Sequence[Parameter], remarks: Remarks) -> Keys:
    """Without the cells that have no place on the axes."""
    for parameter in parameters:
        lacking = [cell for cell in keys.cells if parameter.of(cell) is None]
        if not lacking:
            continue
        if len(lacking) == len(keys.cells):
            raise ResultError(f"no cell has all of {', '.join(each.name for each in parameters)}")
        side = parameter.axes[0].side
        names = dict.fromkeys(entry_of(cell, side).title for cell in lacking)
        remarks.warn(f"Left out, as they have no {parameter.name}: {listed(list(names), ', ')}.")
        keys = Keys([cell for cell in keys.cells if parameter.of(cell) is not None])
    return keys
