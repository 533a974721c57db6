"""Finds the axes of a sweep, and groups its cells into named series, in the order of the config."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

from sublis.plots.numbers import size_text
from sublis.plots.results import Cell, Entry

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")
Side = Literal["instance", "algorithm"]
Series = dict[str, list[Cell]]
SIDES: tuple[Side, ...] = ("instance", "algorithm")


@dataclass(frozen=True)
class Axis:
    """A parameter of one side of a cell."""

    side: Side
    key: str

    def value(self, cell: Cell) -> float | None:
        """As resolved, if it is a number."""
        value = entry_of(cell, self.side).resolved.get(self.key)
        return value if isinstance(value, (int, float)) and not isinstance(value, bool) else None


SIZE = Axis("instance", "n")


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def entry_of(cell: Cell, side: Side) -> Entry:
    return cell.instance if side == "instance" else cell.algorithm


def distinct_entries(cells: Iterable[Cell], side: Side) -> list[Entry]:
    return list(dict.fromkeys(entry_of(cell, side) for cell in cells))


def given_axes(cells: Sequence[Cell]) -> list[Axis]:
    """The numeric parameters that the config sets. A seed is a name, not a quantity."""
    return list(dict.fromkeys(
        Axis(side, key) for side in SIDES for entry in distinct_entries(cells, side)
        for key in entry.given
        if type(entry.resolved.get(key)) in (int, float) and key.split(".")[-1] != "seed"))


def by_instance(cells: Sequence[Cell], *along: Axis) -> Series:
    """The cells under names such as "block_decreasing, block=2". A name spans all of `along`."""
    name = entry_names(cells, "instance", along)
    return grouped(cells, lambda cell: name[cell.instance])


def by_algorithm(cells: Sequence[Cell], *along: Axis) -> Series:
    """The cells under names such as "basic, levels=2". A name spans all of `along`."""
    name = entry_names(cells, "algorithm", along)
    return grouped(cells, lambda cell: name[cell.algorithm])


def names(series: Series) -> dict[str, str]:
    """The name of each cell's series, by cell id."""
    return {cell.id: name for name, cells in series.items() for cell in cells}


def at_largest_size(cells: Sequence[Cell]) -> list[Cell]:
    """For each instance, the cells of its largest n."""
    largest = {cell: top for members in by_instance(cells, SIZE).values()
               for top in [max(cell.n for cell in members)] for cell in members}
    return [cell for cell in cells if cell.n == largest[cell]]


def entry_names(cells: Sequence[Cell], side: Side, along: Collection[Axis]) -> dict[Entry, str]:
    """The shortest names that tell the entries apart, but for their values on `along`."""
    skipped = [axis.key for axis in along if axis.side == side]
    result = {}
    for title, family in grouped(distinct_entries(cells, side), lambda entry: entry.title).items():
        keys = _telling_keys(family, skipped)
        for entry in family:
            result[entry] = ", ".join([title, *(_assignment(key, entry.given[key])
                                                for key in keys if key in entry.given)])
    return result


def _assignment(key: str, text: str) -> str:
    if key in ("name", "generator"):
        return text
    return f"{key}={size_text(int(text)) if key == 'n' and text.isdecimal() else text}"


def _telling_keys(entries: Sequence[Entry], skipped: Sequence[str]) -> list[str]:
    """The keys that it takes to tell `entries` apart. One zipped to another adds nothing."""
    def count(keys: list[str]) -> int:
        return len({tuple(entry.given.get(key) for key in keys) for entry in entries})

    chosen: list[str] = []
    told = count([*skipped])
    for key in dict.fromkeys(key for entry in entries for key in entry.given if key not in skipped):
        if len({entry.given.get(key) for entry in entries}) == 1:
            continue
        more = count([*skipped, *chosen, key])
        # Two entries of the config stay apart even where their values of `skipped` differ too.
        if more > told or _parts_sources(entries, key, chosen):
            chosen.append(key)
            told = more
    return chosen


def _parts_sources(entries: Sequence[Entry], key: str, chosen: Sequence[str]) -> bool:
    """Whether `key` is fixed in each entry of the config, and parts two that `chosen` does not."""
    if any(len({entry.given.get(key) for entry in members}) > 1
           for members in grouped(entries, lambda entry: entry.source).values()):
        return False
    alike = grouped(entries, lambda entry: tuple(entry.given.get(each) for each in chosen))
    return any(len({entry.given.get(key) for entry in members}) > 1 for members in alike.values())
