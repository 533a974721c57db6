"""Reads a result folder. A cell's statistics are parsed only when they are wanted."""

import json
import os
import re
import weakref
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any

SCHEMA = 1
Json = Mapping[str, Any]

# What a cell was asked besides an estimate, with the defaults.
QUESTION = {"interval": False, "certify": False, "confidence": 0.95, "order": "non_decreasing"}
INDENT = 4
CELL_LINE = re.compile(b" " * INDENT + rb'\{"id":"(\w+)"')
_DECODER = json.JSONDecoder()


class ResultError(Exception):
    """Results, or a request about them, that cannot be used. The message names the cause."""


@dataclass(eq=False, slots=True)
class Entry:
    """An instance or an algorithm. Cells that have the same one share the object."""

    kind: str  # The generator's or the algorithm's name.
    label: str | None
    source: str  # The config's entry, such as "instances[0]".
    given: Mapping[str, str]  # What that entry sets, as text; a nested key is "inner.block".
    resolved: Json  # Every parameter, with the same keys. An algorithm's include the QUESTION.

    @property
    def title(self) -> str:
        return self.label or self.kind


class Sample:
    """Some runs, with their statistics in the form that a cell of summary.json has."""

    @property
    def cells(self) -> Sequence["Cell"]:
        raise NotImplementedError

    @property
    def summary(self) -> Json:
        raise NotImplementedError

    @property
    def runs(self) -> int:
        return int(self.summary["runs"])

    @property
    def finished(self) -> int:
        return int(self.summary["status"]["ok"])

    @property
    def asymptotic(self) -> Collection[str]:
        """The instances whose LIS is known only in the limit."""
        if self.summary.get("truth_source") == "asymptotic":
            return [self.cells[0].instance.title]
        return list(self.summary.get("asymptotic", ()))

    def count(self, metric: str) -> int:
        """The runs on which the statistics of `metric` rest."""
        numbers = self.summary.get(metric) or {}
        return int(numbers.get("runs", numbers.get("count", 0)))

    def get(self, metric: str, statistic: str = "median") -> float | None:
        """A number of a spread or a rate, such as ("queries", "q95"). None if no run has it."""
        numbers = self.summary.get(metric)
        return None if numbers is None else float(numbers[statistic])


@dataclass(eq=False)
class Cell(Sample):
    """One instance under one algorithm."""

    id: str
    folder: Path
    instance: Entry
    algorithm: Entry
    n: int
    read_summary: Callable[[], Json]  # Its entry in summary.json, which `summary` keeps.
    fits: dict[str, Json] = field(default_factory=dict)  # Of its series along "n" and "delta".

    @property
    def cells(self) -> Sequence["Cell"]:
        return [self]

    @cached_property
    def summary(self) -> Json:
        return self.read_summary()

    @property
    def loss(self) -> float | None:
        """The mean share of the elements outside an LIS: the true distance to monotonicity."""
        estimate, error = self.get("estimate", "mean"), self.get("error", "mean")
        if estimate is None or error is None:
            return None
        return 1 + error - estimate / self.n if self.n else 0

    @property
    def levels(self) -> Sequence[Json]:
        return list((self.summary.get("recursion") or {}).get("levels", ()))


@dataclass(frozen=True)
class Sweep:
    folder: Path
    cells: Sequence[Cell]  # In the order of the config.
    fits: Sequence[Json]  # Against n,
    delta_fits: Sequence[Json]  # and against 1 / delta.
    verdicts: Json | None
    manifest: Json  # Without its cells.


@contextmanager
def reading(place: object) -> Iterator[None]:
    """Turns the faults of a damaged document into a ResultError that names `place`."""
    try:
        yield
    except KeyError as key:
        raise ResultError(f"{place}: {key} is missing") from key
    except (ValueError, TypeError, AttributeError) as cause:
        raise ResultError(f"{place}: cannot be read: {cause}") from cause


def load_document(path: Path) -> Json:
    with reading(path):
        return _of_our_schema(json.loads(path.read_bytes()))


def load_sweep(folder: Path) -> Sweep:
    for name in ("manifest.json", "summary.json"):
        if not (folder / name).is_file():
            raise ResultError(f"{folder} is not the result folder of a finished sweep: it has no "
                              f"{name}")
    (manifest, planned), (summary, measured) = (_load_cell_document(folder / name)
                                                for name in ("manifest.json", "summary.json"))
    verdicts = folder / "verdicts.json"
    with reading(folder):
        if manifest["finished"] is None:
            raise ResultError(f"{folder}: the sweep is unfinished, so summary.json may be of an "
                              "earlier one; run the sweep to its end")
        if planned.keys() != measured.keys():
            raise ResultError(f"{folder}: summary.json and manifest.json are of different sweeps; "
                              "run the sweep to its end")
        entries: dict[tuple[object, ...], Entry] = {}
        cells = [_cell(read(), folder, measured[name], entries) for name, read in planned.items()]
        fits = {"n": summary.get("fits", ()), "delta": summary.get("delta_fits", ())}
        by_id = {cell.id: cell for cell in cells}
        for along, series in fits.items():
            for fit in series:
                for name in (*fit["cells"], *fit.get("left_out", ())):
                    by_id[name].fits[along] = fit
        return Sweep(folder, cells, fits["n"], fits["delta"],
                     load_document(verdicts) if verdicts.exists() else None, manifest)


def cells_in(folders: Iterable[Path]) -> list[Cell]:
    """A folder that is named twice counts once."""
    distinct = {folder.resolve(): folder for folder in folders}
    return [cell for folder in distinct.values() for cell in load_sweep(folder).cells]


def for_each_record(folder: Path, take: Callable[[Json], None]) -> None:
    """Hands on each line of runs.jsonl. A fault in it, or in what `take` reads, names the line."""
    path = folder / "runs.jsonl"
    number = 0
    with path.open("rb") as lines:
        try:
            for number, line in enumerate(lines, start=1):
                take(_DECODER.decode(line.decode()))
        except (KeyError, ValueError, TypeError, AttributeError):
            with reading(f"{path}:{number}"):
                raise


def load_estimates(folder: Path, cells: Sequence[Cell]) -> dict[str, list[float]]:
    """The estimate of each finished run, by cell id. The lists are empty without runs.jsonl."""
    estimates: dict[str, list[float]] = {cell.id: [] for cell in cells}

    def take(record: Json) -> None:
        if record["cell"] in estimates and record["status"] == "ok":
            estimates[record["cell"]].append(float(record["estimate"]))

    if cells and (folder / "runs.jsonl").is_file():
        for_each_record(folder, take)
    return estimates


def _of_our_schema(document: Json) -> Json:
    if document["schema"] != SCHEMA:
        raise ValueError(f"its schema is {document['schema']}, and this version reads {SCHEMA}")
    return document


def _load_cell_document(path: Path) -> tuple[Json, dict[str, Callable[[], Json]]]:
    """All but the cells, and by id a reader for each of those.

    The program writes a cell on a line of its own, so a huge file need never be parsed whole.
    """
    with reading(path), path.open("rb") as file:
        rest, spans, start = [], {}, 0
        for line in file:
            if found := CELL_LINE.match(line):
                spans[found[1].decode()] = (len(line), start)
            else:
                rest.append(line)
            start += len(line)
        head = dict(_of_our_schema(json.loads(b"".join(rest))))
        readers: dict[str, Callable[[], Json]] = {
            cell["id"]: cell.copy for cell in head["cells"]}
        del head["cells"]
        lines = _Lines(path, os.dup(file.fileno()))
    return head, readers | {name: partial(lines.parsed, span) for name, span in spans.items()}


class _Lines:
    """An open file, which stays the same even if a sweep replaces the one at its path."""

    def __init__(self, path: Path, descriptor: int) -> None:
        self._path, self._descriptor = path, descriptor
        weakref.finalize(self, os.close, descriptor)

    def parsed(self, span: tuple[int, int]) -> Json:
        """`span` is the line's length and its start."""
        try:
            cell: Json = _DECODER.raw_decode(os.pread(self._descriptor, *span).decode(), INDENT)[0]
        except ValueError as cause:
            raise ResultError(f"{self._path}: cannot be read: {cause}") from cause
        return cell


def _cell(planned: Json, folder: Path, read_summary: Callable[[], Json],
          entries: dict[tuple[object, ...], Entry]) -> Cell:
    sides = []
    for side, kind_key in (("instance", "generator"), ("algorithm", "name")):
        given = planned["given"][side]
        identity = (given["entry"], repr(given["values"]), repr(planned[side]))
        if identity not in entries:
            asked = {key: planned.get(key, usual) for key, usual in QUESTION.items()}
            if planned.get("auto"):  # It is not to be pooled with the bare algorithm that it chose.
                asked |= {"name": "auto", "certify": True}
            entries[identity] = _entry(planned[side] if side == "instance"
                                       else planned[side] | asked, given, kind_key)
        sides.append(entries[identity])
    instance, algorithm = sides
    return Cell(planned["id"], folder, instance, algorithm, instance.resolved["n"], read_summary)


def _entry(resolved: Json, given: Json, kind_key: str) -> Entry:
    texts = {key: str(value).lower() if isinstance(value, bool) else str(value)
             for key, value in flattened(given["values"]).items() if key != "label"}
    texts[kind_key] = resolved[kind_key]  # An unproved `auto` is stored as what it chose.
    return Entry(resolved[kind_key], resolved.get("label"), given["entry"], texts,
                 flattened(resolved))


def flattened(fields: Json, prefix: str = "") -> dict[str, Any]:
    flat = {}
    for key, value in fields.items():
        if isinstance(value, dict):
            flat.update(flattened(value, f"{prefix}{key}."))
        else:
            flat[prefix + key] = value
    return flat
