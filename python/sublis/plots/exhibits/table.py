"""A table of any keys, with each number cut to the digits that its spread supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from sublis.plots.exhibits.keys import Parameter
from sublis.plots.exhibits.metrics import SPREADS, Measure
from sublis.plots.exhibits.points import Place, Point, Remarks, in_order, points_of, selected
from sublis.plots.exhibits.spec import TableSpec
from sublis.plots.numbers import ROUNDING_NOISE, hides_a_part
from sublis.plots.results import Cell, ResultError

MAX_ENTRIES = 1_000_000


@dataclass(frozen=True)
class Amount:
    value: float | None  # None if no run finished.
    spread: Sequence[float]  # None, a standard deviation, or the two ends of a range.
    last_place: int  # The power of ten of the last digit that is shown.
    stopped: int  # The runs that hit a limit or failed.


@dataclass(frozen=True)
class Column:
    headings: Sequence[str]  # From the outermost in.
    spread: Sequence[str]  # The names of its amounts' further numbers.


@dataclass(frozen=True)
class Table:
    row_keys: Sequence[str]
    columns: Sequence[Column]
    rows: Sequence[tuple[Sequence[str], Sequence[Amount | str | None]]]
    caption: str
    warnings: Sequence[str]


def table_of(spec: TableSpec, cells: Sequence[Cell]) -> Table:
    remarks = Remarks()
    keys = selected(cells, spec.where, remarks)
    named = [*spec.rows, *spec.columns, *spec.pool]
    rows, columns, pool = ([keys.parameter(name, role, named) for name in getattr(spec, role)]
                           for role in ("rows", "columns", "pool"))
    values = [keys.measure(name, "mean") or keys.parameter(name, "value") for name in spec.value]
    measures = [each for each in values if isinstance(each, Measure)]
    points = points_of(keys, [*rows, *columns], pool, measures or [Measure("queries", "mean")],
                       remarks, "in an entry")
    at = {(point.place(rows), point.place(columns)): point for point in points}
    down, across = in_order(row for row, _ in at), in_order(column for _, column in at)
    if len(down) * len(across) * len(values) > MAX_ENTRIES:
        raise ResultError(f"a table of {len(down):,} rows by {len(across):,} columns is too large")
    if measures and any(point.finished < point.runs for point in points):
        remarks.sentences.append("* marks an entry with such runs.")
    return Table(
        [each.name for each in rows],
        [_column(columns, place, each, len(values) > 1 or not columns)
         for place in across for each in values],
        [([each.text(value) for each, value in zip(rows, row)],
          [_entry(at.get((row, column)), each) for column in across for each in values])
         for row in down],
        " ".join([*map(_meaning, values), *remarks.sentences]), remarks.warnings)


def last_place(value: float, scale: float) -> int:
    """The power of ten of the last digit of `value` that a spread of `scale` supports.

    The spread keeps one digit, or two if its first is 1 or 2. Without one, a whole number is exact,
    and any other gets three digits.
    """
    if scale > 1e-9 * abs(value):
        first, power = f"{scale:.1e}".split("e")
        return int(power) - (first < "3")
    if value == round(value):
        return 0
    return math.floor(math.log10(abs(value))) - 2


def _column(keys: Sequence[Parameter], place: Place, value: Measure | Parameter,
            several: bool) -> Column:
    headings = [key.phrase(each) for key, each in zip(keys, place)]
    if isinstance(value, Parameter):
        return Column([*headings, *[value.name] * several], ())
    return Column([*headings, *[value.label] * several], SPREADS.get(value.statistic, ()))


def _meaning(value: Measure | Parameter) -> str:
    if isinstance(value, Parameter):
        return f"The parameter {value.name}."
    start = value.label[0].upper() + value.label[1:]
    if not value.spread:
        return f"{start}."
    return f"{start}, {'±' if value.statistic == 'mean' else 'with'} {value.spread}."


def _entry(point: Point | None, value: Measure | Parameter) -> Amount | str | None:
    if point is None:
        return None
    if isinstance(value, Parameter):
        return ", ".join(map(value.text, dict.fromkeys(map(value.of, point.cells))))
    stopped = point.runs - point.finished
    if (numbers := point.summary.get(value.name)) is None:
        return Amount(None, (), 0, stopped) if stopped else None
    middle = numbers[value.statistic]
    spread = [numbers[name] for name in SPREADS.get(value.statistic, ()) if name in numbers]
    if value.statistic != "rate" and numbers.get("count") == 1:
        spread = []
    if all(abs(number) < ROUNDING_NOISE for number in (middle, *spread)):
        return Amount(0, [0] * len(spread), 0, stopped)
    place = _supported_place(middle, spread, value.statistic)
    if value.metric.is_share or value.metric.is_rate:
        while hides_a_part(middle, round(middle, -place)):
            place -= 1
    return Amount(middle, spread, place, stopped)


def _supported_place(middle: float, spread: Sequence[float], statistic: str) -> int:
    if len(spread) < 2:
        return last_place(middle, sum(spread))
    # The nearer end decides, so that one far outlier does not wipe out the digits of a median.
    gaps = [gap for end in spread if (gap := abs(end - middle)) > 1e-9 * abs(middle)]
    place = last_place(middle, min(gaps, default=0))
    least = min(abs(number) for number in (middle, *spread) if number)
    if statistic == "median":  # Nor is a low end rounded to 0, within reason.
        place = max(place - 2, min(place, math.floor(math.log10(least))))
    return place
