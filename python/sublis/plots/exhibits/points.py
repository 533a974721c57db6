"""Gathers cells into the points of a figure or the entries of a table, and says what that hides."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from sublis.plots.captions import caveats, listed, omissions, trials
from sublis.plots.exhibits.keys import (Keys, Parameter, Value, condition_text, is_number,
                                        without_side)
from sublis.plots.exhibits.metrics import Measure
from sublis.plots.exhibits.tally import Tally, tally_records
from sublis.plots.results import Cell, Json, ResultError, Sample, reading
from sublis.plots.series import grouped

Place = tuple[Value, ...]


class Point(Sample):
    """The runs of one or more cells."""

    def __init__(self, cells: Sequence[Cell], summary: Json) -> None:
        self._cells, self._summary = cells, summary

    @property
    def cells(self) -> Sequence[Cell]:
        return self._cells

    @property
    def summary(self) -> Json:
        return self._summary

    def place(self, parameters: Sequence[Parameter]) -> Place:
        return tuple(parameter.of(self._cells[0]) for parameter in parameters)


@dataclass
class Remarks:
    """What goes into a caption. The user is told the warnings as well."""

    sentences: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def warn(self, sentence: str, advice: str = "") -> None:
        self.sentences.append(sentence)
        self.warnings.append(f"{sentence} {advice}".strip())


def selected(cells: Sequence[Cell], where: Json, remarks: Remarks) -> Keys:
    """The keys of the cells that match `where`."""
    keys = Keys(cells)
    if not where:
        return keys
    remarks.sentences.append(
        f"Only cells with {', '.join(condition_text(*item) for item in where.items())}.")
    kept = keys.matching(where)
    # One who picks algorithms by name knows which are left.
    asked = keys.matching({name: condition for name, condition in where.items()
                           if without_side(name) in ("name", "label", "algorithm")})
    left = {cell.algorithm.title for cell in kept}
    if dropped := dict.fromkeys(cell.algorithm.title for cell in asked
                                if cell.algorithm.title not in left):
        remarks.warn(f"The filter leaves out every cell of {listed(list(dropped), ', ', 20)}.",
                     "To keep one, filter by the key 'algorithm' instead, once for each row of "
                     "`table --rows algorithm` that you want.")
    return Keys(kept)


def points_of(keys: Keys, shown: Sequence[Parameter], pool: Sequence[Parameter],
              measures: Sequence[Measure], remarks: Remarks, place: str) -> list[Point]:
    """A point for each combination of the `shown` parameters, which pools the runs that have it.

    `pool` holds the parameters that the user knows to be pooled. Any other gets a warning.
    """
    groups = alike_in(shown, keys.cells)
    _name_the_unshown(keys, groups, shown, pool, remarks)
    points = [point for point in _measured(groups, measures, remarks) if point.runs]
    counts = [count for point in points for each in measures if (count := point.count(each.name))]
    if not counts:
        raise ResultError(f"none of these runs has {' or '.join(each.name for each in measures)}")
    of_errors = any(each.metric.needs_truth for each in measures)
    remarks.sentences += [*filter(None, dict.fromkeys(each.metric.remark for each in measures)),
                          trials(counts, place), *caveats(points, of_errors)]
    remarks.warnings += omissions(points, of_errors)
    for name, metric in {each.name: each.metric for each in measures}.items():
        able = [point.count("error") if metric.needs_truth else point.finished for point in points]
        if lacking := sum(max(0, count - point.count(name)) for count, point in zip(able, points)):
            remarks.warn(f"Runs that have no finite {metric.label} are left out: {lacking:,}.")
    return points


def in_order(places: Iterable[Place]) -> list[Place]:
    """Each once. Numbers rise, and words keep the order of the config."""
    distinct = list(dict.fromkeys(places))
    ranks = [{value: rank for rank, value in enumerate(dict.fromkeys(column))}
             for column in zip(*distinct)]
    return sorted(distinct, key=lambda place: [
        (0, value) if is_number(value) else (1, rank[value]) for value, rank in zip(place, ranks)])


def place_name(parameters: Sequence[Parameter], place: Place) -> str:
    """Such as "basic, delta=0.1"."""
    pairs = list(zip(parameters, place))
    return ", ".join(parameter.phrase(value) for parameter, value in
                     [pair for pair in pairs if pair[1] is not None] or pairs)


def by_place(points: Sequence[Point], parameters: Sequence[Parameter]) -> dict[str, list[Point]]:
    """The points under the names of their places, in order."""
    groups = grouped(points, lambda point: point.place(parameters))
    named: dict[str, list[Point]] = {}
    for place in in_order(groups):
        name = place_name(parameters, place)
        while name in named:  # Labels with commas can make two places read alike.
            name += "′"
        named[name] = groups[place]
    return named


def covers(parameters: Sequence[Parameter], variable: Parameter, whole: bool = True) -> bool:
    """Whether one of `parameters` is `variable` or, if `whole` counts, names its side's entries."""
    return any(each.name == variable.name or any(
        axis in each.axes or (whole and axis.side in each.sides) for axis in variable.axes)
        for each in parameters)


def alike_in(parameters: Sequence[Parameter], cells: Sequence[Cell]) -> list[list[Cell]]:
    return list(grouped(cells, lambda cell: tuple([each.of(cell) for each in parameters])).values())


def varying(variables: Sequence[Parameter], groups: Sequence[Sequence[Cell]],
            absent_counts: bool = False) -> list[Parameter]:
    ignored = set() if absent_counts else {None}
    return [variable for variable in variables
            if any(len(set(map(variable.of, group)) - ignored) > 1 for group in groups)]


def _name_the_unshown(keys: Keys, groups: Sequence[Sequence[Cell]], shown: Sequence[Parameter],
                      pool: Sequence[Parameter], remarks: Remarks) -> None:
    def described(variables: Sequence[Parameter]) -> str:
        def values(each: Parameter) -> list[str]:
            return [each.text(value) for value in dict.fromkeys(map(each.of, keys.cells))
                    if value is not None]
        return listed([f"{each.name} ({listed(values(each), ', ', 4)})" for each in variables],
                      ", ", 8)

    hidden = [each for each in keys.variables() if not covers(shown, each, whole=False)]
    crowds = [group for group in groups if len(group) > 1]
    # That one generator lacks a parameter of another is no news beside their names.
    pooled = varying(hidden, crowds) or varying(hidden, crowds, absent_counts=True)
    if meant := [each for each in pooled if covers(pool, each)]:
        remarks.sentences.append(f"Runs are pooled over {described(meant)}.")
    if unmeant := [each for each in pooled if each not in meant]:
        remarks.warn(f"Runs are {'also ' if meant else ''}pooled over {described(unmeant)}.",
                     "Show each such parameter, fix it with 'where', or name it in 'pool' if that "
                     "is meant.")
    riders = []
    for variable in (each for each in hidden if each not in pooled and not covers(pool, each)):
        # That two generators differ in a parameter of their own is no news either.
        naming = [each for each in shown if covers([each], variable)
                  or (each.name == "generator" and without_side(variable.name) != "n"
                      and all(axis.side == "instance" for axis in variable.axes))]
        if not variable.sides and varying([variable], alike_in(naming, keys.cells)):
            riders.append(variable)
    if riders:
        remarks.warn(f"Changing too, though not shown: {described(riders)}.")


def _measured(groups: Sequence[Sequence[Cell]], measures: Sequence[Measure],
              remarks: Remarks) -> list[Point]:
    """One cell has its statistics in summary.json. Those of several come from their records."""
    stored = all(each.metric.stored or each == Measure("true_distance", "mean")
                 for each in measures)
    tallies = {k: Tally(measures) for k, group in enumerate(groups)
               if len(group) > 1 or not stored}
    if twice := tally_records({cell: tally for k, tally in tallies.items() for cell in groups[k]}):
        remarks.warn(f"Runs that several folders hold count once: {twice:,}.")
    return [Point(group, tallies[k].summary() if k in tallies else _stored(group[0], measures))
            for k, group in enumerate(groups)]


def _stored(cell: Cell, measures: Sequence[Measure]) -> Json:
    """Only what is needed, since all of 100,000 cells would fill the memory."""
    summary = cell.read_summary()
    with reading(cell.folder / "summary.json"):
        kept = {"runs": summary["runs"], "status": summary["status"],
                "truth_source": summary.get("truth_source"),
                "error": summary.get("error") and {"count": summary["error"]["count"]}}
        for measure in measures:
            kept[measure.name] = summary.get(measure.name)
            if not measure.metric.stored and cell.loss is not None:
                kept[measure.name] = {"mean": cell.loss, "count": cell.count("error")}
    return kept
