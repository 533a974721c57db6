"""A table of any keys, with each number cut to the digits that its spread supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from sublis.plots.captions import listed
from sublis.plots.exhibits.exponents import EXPONENTS, Exponent
from sublis.plots.exhibits.keys import NAMING_KEYS, Keys, Parameter, Value, without_side
from sublis.plots.exhibits.metrics import SPREADS, Measure
from sublis.plots.exhibits.points import (Place, Point, Remarks, alike_in, in_order, points_of,
                                          selected, varying)
from sublis.plots.exhibits.spec import TableSpec
from sublis.plots.numbers import ROUNDING_NOISE, hides_a_part
from sublis.plots.results import Cell, ResultError

MAX_ENTRIES = 1_000_000
Shown = Measure | Exponent | Parameter


@dataclass(frozen=True)
class Amount:
    value: float | None  # None if no run finished.
    spread: Sequence[float]  # None, a standard deviation, or the two ends of a range.
    last_place: int  # The power of ten of the last digit that is shown.
    stopped: int  # The runs that hit a limit or failed.
    poor: bool = False  # Whether it is the exponent of a poor fit.

    @property
    def marks(self) -> str:
        return "*" * bool(self.stopped) + "†" * self.poor


@dataclass(frozen=True)
class Head:
    """A key's name, whose symbols may be set as mathematics; a value, which stays text; or both."""

    name: str = ""
    value: str = ""

    @property
    def text(self) -> str:
        return "=".join(filter(None, (self.name, self.value)))

    @property
    def words(self) -> str:
        return Head(_in_words(self.name), self.value).text


@dataclass(frozen=True)
class Column:
    headings: Sequence[Head]  # From the outermost in.
    spread: Sequence[str]  # The names of its amounts' further numbers.


@dataclass(frozen=True)
class Table:
    row_keys: Sequence[str]
    columns: Sequence[Column]
    rows: Sequence[tuple[Sequence[str], Sequence[Amount | str | None]]]
    caption: str
    warnings: Sequence[str]

    @property
    def row_heads(self) -> list[str]:
        return [key.removesuffix(".label") for key in self.row_keys]

    @property
    def heads(self) -> list[str]:
        """One for each key and column, in words."""
        return [*self.row_heads, *(", ".join(head.words for head in column.headings)
                                   for column in self.columns)]


def table_of(spec: TableSpec, cells: Sequence[Cell]) -> Table:
    remarks = Remarks()
    keys = selected(cells, spec.where, remarks)
    named = [*spec.rows, *spec.columns, *spec.pool,
             *(EXPONENTS[name].along for name in spec.value if name in EXPONENTS)]
    rows, columns, pool = ([keys.parameter(name, role, named) for name in getattr(spec, role)]
                           for role in ("rows", "columns", "pool"))
    values: list[Shown] = [EXPONENTS.get(name) or keys.measure(name, "mean")
                           or keys.parameter(name, "value") for name in spec.value]
    exponents = [each for each in values if isinstance(each, Exponent)]
    measures = [each for each in values if isinstance(each, Measure)]
    if exponents and not measures:
        points = [Point(group, {}) for group in alike_in([*rows, *columns], keys.cells)]
    else:
        points = points_of(keys, [*rows, *columns], pool, measures or [Measure("queries", "mean")],
                           remarks, "in an entry")
    for exponent in exponents:
        _describe_fits(exponent, keys, points, cells, remarks, alone=not measures)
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
        " ".join([*map(_meaning, values), *dict.fromkeys(remarks.sentences)]),
        list(dict.fromkeys(remarks.warnings)))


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


def _describe_fits(exponent: Exponent, keys: Keys, points: Sequence[Point],
                   unfiltered: Sequence[Cell], remarks: Remarks, alone: bool) -> None:
    """Refuses entries that no one fit describes, and says on what the others rest.

    If exponents stand `alone`, a filter on their parameter can only be meant for them.
    """
    along = exponent.along
    if mixed := [point.cells for point in points if len(exponent.fits_of(point.cells)) > 1]:
        names = [each.name for each in varying(keys.variables(), mixed, absent_counts=True)
                 if without_side(each.name) != along]
        raise ResultError(f"value: {exponent.name} is that of one series, but an entry has cells "
                          f"that differ in {listed(names, ', ')}; show each such parameter, or fix "
                          "it with 'where'")
    fits = {id(fit): fit for fit in exponent.fits_of(keys.cells) if fit}
    if not fits:
        raise ResultError(f"value: none of these cells has {exponent.name}: {exponent.lack}")
    fitted = [cell for cell in unfiltered
              if (fit := fits.get(id(cell.fits.get(along)))) and cell.id in fit["cells"]]
    parameter = Keys(fitted).parameter(along if along == "n" else f"algorithm.{along}", "value")
    ends = in_order((parameter.of(cell),) for cell in fitted)
    span = f"The fits span {along} = {parameter.text(*ends[0])} to {parameter.text(*ends[-1])}"
    cut = not set(fitted) <= set(keys.cells)
    remarks.sentences.append(f"{span}{', whatever the filter keeps' * cut}.")
    remarks.warnings += remarks.sentences[-1:] * (cut and alone)
    if any(fit.get("left_out") for fit in fits.values()):
        remarks.warn(f"* marks a fit that leaves out the values of {along} with stopped runs.")
    if any(fit[exponent.model].get("poor") for fit in fits.values()):
        remarks.warn("† marks a poor fit, whose exponent is not to be trusted.")


def _in_words(label: str) -> str:
    """Without bars, which Markdown takes for the end of a field."""
    return label.replace("|error|", "absolute error")


def _head(key: Parameter, value: Value) -> Head:
    if value is None or without_side(key.name) in NAMING_KEYS:
        return Head(value=key.phrase(value))
    return Head(key.name, key.text(value))


def _column(keys: Sequence[Parameter], place: Place, value: Shown, several: bool) -> Column:
    headings = list(map(_head, keys, place))
    if isinstance(value, Parameter):
        return Column([*headings, *[Head(value.name)] * several], ())
    return Column([*headings, *[Head(value.label)] * several],
                  ("lower", "upper") if isinstance(value, Exponent)
                  else SPREADS.get(value.statistic, ()))


def _meaning(value: Shown) -> str:
    if isinstance(value, Parameter):
        return f"The parameter {value.name}."
    if isinstance(value, Exponent):
        return (f"The exponent {value.letter} of a fit of a·{value.law} to the queries, with its "
                "95% interval.")
    start = _in_words(value.label)
    start = start[0].upper() + start[1:]
    if not value.spread:
        return f"{start}."
    return f"{start}, {'±' if value.statistic == 'mean' else 'with'} {value.spread}."


def _exponent_entry(point: Point, exponent: Exponent) -> Amount | None:
    if not (fit := exponent.fits_of(point.cells)[0]):
        return None
    model = fit[exponent.model]
    middle, *ends = (model[key] for key in ("exponent", "lower", "upper"))
    return Amount(middle, ends, _supported_place(middle, ends, "exponent"),
                  sum(cell.runs - cell.finished for cell in point.cells), bool(model.get("poor")))


def _entry(point: Point | None, value: Shown) -> Amount | str | None:
    if point is None:
        return None
    if isinstance(value, Parameter):
        return ", ".join(map(value.text, dict.fromkeys(map(value.of, point.cells))))
    if isinstance(value, Exponent):
        return _exponent_entry(point, value)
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
    if statistic == "median":  # Nor is a low end rounded to 0, within reason.
        least = min(abs(number) for number in (middle, *spread) if number)
        place = max(place - 2, min(place, math.floor(math.log10(least))))
    return place
