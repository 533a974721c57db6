"""Turns the names that a user writes into parameters and measures, and filters cells by them."""

import difflib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from sublis.plots.captions import listed
from sublis.plots.exhibits.exponents import EXPONENTS
from sublis.plots.exhibits.metrics import METRICS, STATISTICS, Measure
from sublis.plots.exhibits.spec import number_in
from sublis.plots.numbers import size_text
from sublis.plots.results import QUESTION, Cell, Entry, Json, ResultError
from sublis.plots.series import SIDES, Axis, Side, distinct_entries, entry_names, entry_of

Value = str | float | None  # A flag is text, since Python takes True for 1.
OTHER_KEYS = ("instance", "algorithm", "real_n", "folder")
# Their values speak for themselves, so "basic" is written for "name=basic".
NAMING_KEYS = {"instance", "algorithm", "folder", "name", "generator", "label"}

_written_number = cache(number_in)


@dataclass(frozen=True, eq=False)
class Parameter:
    """Something that is the same in all runs of a cell."""

    name: str
    of: Callable[[Cell], Value]  # None where the cell has no such parameter.
    axes: Sequence[Axis] = ()  # What it shows of the config.
    sides: Sequence[Side] = ()  # Those whose entries it names as a whole.

    @property
    def is_size(self) -> bool:
        return self.name.split(".")[-1] in ("n", "real_n")

    def text(self, value: Value) -> str:
        if value is None:
            return "–"
        if isinstance(value, str):
            return value
        if isinstance(value, int):
            return size_text(value) if self.is_size or value >= 10_000 else str(value)
        return f"{value:.10g}"

    def phrase(self, value: Value) -> str:
        """The value, for a place that does not say whose it is."""
        if value is None:
            return f"no {self.name}"
        naming = without_side(self.name) in NAMING_KEYS
        return self.text(value) if naming else f"{self.name}={self.text(value)}"


def without_side(name: str) -> str:
    return name.removeprefix("instance.").removeprefix("algorithm.")


def is_number(value: Value) -> bool:
    return type(value) in (int, float)


def value_in(entry: Entry, key: str) -> Value:
    """A length is rounded down to fit its shape, and the user thinks of it as it was written."""
    if key == "label":
        return entry.title
    value: Value = entry.resolved.get(key)
    if isinstance(value, bool):
        return str(value).lower()
    if type(value) is int and key in entry.given:
        return _written_number(entry.given[key])
    return value


class Keys:
    """What some cells can be told apart or measured by."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = cells
        self._entries = {side: distinct_entries(cells, side) for side in SIDES}
        self._names = {side: set().union(*(entry.resolved for entry in entries))
                       for side, entries in self._entries.items()}

    def measure(self, name: str, usual: str) -> Measure | None:
        """None if `name` is no metric. The statistic is `usual`, unless the name ends in one."""
        metric, _, statistic = name.partition(".")
        if metric not in METRICS:
            return None
        if METRICS[metric].is_rate:
            if statistic:
                raise ResultError(f"{name}: {metric} is a rate, and has no other statistic")
            return Measure(metric, "rate")
        if statistic and statistic not in STATISTICS:
            raise ResultError(f"{name}: unknown statistic; "
                              f"expected one of: {', '.join(STATISTICS)}")
        return Measure(metric, statistic or usual)

    def parameter(self, name: str, role: str, others: Iterable[str] = ()) -> Parameter:
        """`others` are the keys that are shown beside it, which an entry's name need not repeat."""
        _refuse_measured(name, role)
        if name == "real_n":
            return Parameter(name, lambda cell: cell.n, [Axis("instance", "n")])
        if name == "folder":
            return self._folder()
        for side in SIDES:
            if name == side:
                return self._whole_entry(side, others)
        axes = self._axes(name)
        if not axes:
            raise ResultError(f"{role}: {self._unknown(name)}")
        if axes[0].key == "label":
            axes = [axis for axis in axes if "label" in self._names[axis.side]] or axes
        varied = [axis for axis in axes if len(self.values_on(axis)) > 1] or axes[:1]
        if len(varied) == 1:
            return self.on_axis(varied[0], name)
        if name != "label":
            raise ResultError(f"{role}: both sides vary {name}; write instance.{name} or "
                              f"algorithm.{name}")
        return Parameter(name, lambda cell: ", ".join(
            str(value_in(entry_of(cell, side), name)) for side in SIDES), varied, SIDES)

    def on_axis(self, axis: Axis, name: str | None = None) -> Parameter:
        values = {entry: value_in(entry, axis.key) for entry in self._entries[axis.side]}
        of: Callable[[Cell], Value] = ((lambda cell: values[cell.instance])
                                       if axis.side == "instance"
                                       else lambda cell: values[cell.algorithm])
        usual = axis.key if len(self._axes(axis.key)) == 1 else f"{axis.side}.{axis.key}"
        return Parameter(name or usual, of, [axis], [axis.side] if axis.key == "label" else [])

    def values_on(self, axis: Axis) -> set[Value]:
        return {value_in(entry, axis.key) for entry in self._entries[axis.side]}

    def variables(self) -> list[Parameter]:
        """The parameters that the configs set to several values, the folder among them."""
        found = []
        for side, entries in self._entries.items():
            keys = dict.fromkeys(key for entry in entries for key in entry.given)
            keys |= dict.fromkeys(key for key in (*QUESTION, "label") if key in self._names[side])
            found += [self.on_axis(Axis(side, key)) for key in keys
                      if len(self.values_on(Axis(side, key))) > 1]
        return found + ([self._folder()] if len({cell.folder for cell in self.cells}) > 1 else [])

    def matching(self, where: Json) -> Sequence[Cell]:
        """The cells that meet every condition. Each value that is asked for must be among them."""
        cells = self.cells
        asked = []
        for name, condition in where.items():
            options = condition if isinstance(condition, list) else [condition]
            if name == "n":
                parameters = [self.parameter(each, "where") for each in ("n", "real_n")]
                if any(isinstance(option, dict) for option in options):
                    del parameters[1]
            else:
                parameters = ([self.on_axis(axis, name) for axis in self._axes(name)]
                              or [self.parameter(name, "where")])
            seen = {each: dict.fromkeys(map(each.of, cells)) for each in parameters}
            good = {each: {value for value in values if any(_meets(value, o) for o in options)}
                    for each, values in seen.items()}
            cells = [cell for cell in cells if any(each.of(cell) in good[each] for each in good)]
            if not cells:
                known = dict.fromkeys(each.text(value) for each, values in seen.items()
                                      for value in values if value is not None)
                hint = ". Give each value on its own" if "," in str(options[0]) else ""
                raise ResultError(f"where: no cell is left with {condition_text(name, condition)}; "
                                  f"it can be: {listed(list(known), ', ', 30) or 'none'}{hint}")
            asked += [(name, option, parameters) for option in options]
        for name, option, parameters in asked:
            if not any(_meets(each.of(cell), option) for cell in cells for each in parameters):
                raise ResultError(f"where: no cell is left with {condition_text(name, option)}")
        return cells

    def _axes(self, name: str) -> list[Axis]:
        prefix, _, rest = name.partition(".")
        axes = ([Axis(side, rest) for side in SIDES if side == prefix]
                or [Axis(side, name) for side in SIDES])
        return [axis for axis in axes if axis.key == "label" or axis.key in self._names[axis.side]]

    def _folder(self) -> Parameter:
        folders = dict.fromkeys(cell.folder for cell in self.cells)
        short = {folder: folder.resolve().name for folder in folders}
        unique = len(set(short.values())) == len(short)
        return Parameter("folder", lambda cell: short[cell.folder] if unique else str(cell.folder))

    def _whole_entry(self, side: Side, others: Iterable[str]) -> Parameter:
        along = [axis for other in others for axis in self._axes(other.replace("real_n", "n"))]
        names = entry_names(self.cells, side, along)
        return Parameter(side, lambda cell: names[entry_of(cell, side)], sides=[side])

    def _unknown(self, name: str) -> str:
        parameters = sorted({*self._names["instance"], *self._names["algorithm"], "label"})
        close = difflib.get_close_matches(name, [*parameters, *OTHER_KEYS, *METRICS, *EXPONENTS], 1)
        written = {key for entries in self._entries.values() for entry in entries
                   for key in entry.given}
        guess = f"; did you mean '{close[0]}'?" if close else "."
        return (f"these results have no key '{name}'{guess}\n"
                f"Parameters: {', '.join([*sorted({*written, 'label'}), *OTHER_KEYS])}, and any "
                "that the config leaves at its default\n"
                f"Metrics: {', '.join(METRICS)}\n"
                f"Exponents, for a table: {', '.join(EXPONENTS)}")


def _refuse_measured(name: str, role: str) -> None:
    if name.partition(".")[0] in METRICS:
        raise ResultError(f"{role}: takes a parameter, and {name} is a metric")
    if name in EXPONENTS:
        raise ResultError(f"{role}: {name} can only be the value of a table")


def condition_text(name: str, condition: object) -> str:
    """Such as "delta=0.1 or 0.2", or "n at least 2^30"."""
    words = [" and ".join(f"{key.replace('_', ' ')} {bound}" for key, bound in option.items())
             if isinstance(option, dict) else str(option).lower() if isinstance(option, bool)
             else str(option)
             for option in (condition if isinstance(condition, list) else [condition])]
    return name + (" " if words[0].startswith("at ") else "=") + " or ".join(words)


def _meets(value: Value, option: object) -> bool:
    if isinstance(option, dict):
        bounds = {key: number_in(bound) for key, bound in option.items()}
        if not bounds or None in bounds.values() or bounds.keys() - {"at_least", "at_most"}:
            raise ResultError('where: bounds must be like {"at_least": 1, "at_most": "2^20"}')
        least, most = bounds.get("at_least"), bounds.get("at_most")
        return (isinstance(value, (int, float)) and is_number(value)
                and (least is None or least <= value) and (most is None or value <= most))
    if is_number(value):
        return value == number_in(option)
    return value == (str(option).lower() if value in ("true", "false") else str(option))
