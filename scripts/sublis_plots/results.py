"""Reads a result folder. The statistics are those of summary.json; none is computed again."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SCHEMA = 1
Json = Mapping[str, Any]


class ResultError(Exception):
    """Results that cannot be used. The message names the place and the cause."""


@dataclass(frozen=True)
class Entry:
    """An instance or an algorithm of one cell."""

    kind: str  # The generator's or the algorithm's name.
    label: str | None
    source: str  # The config's entry, such as "instances[0]".
    given: Mapping[str, str]  # What that entry sets, as text; a nested key is "inner.block".
    resolved: Json  # Every parameter, with the same keys.


@dataclass(frozen=True)
class Cell:
    """One instance under one algorithm."""

    id: str
    instance: Entry
    algorithm: Entry
    n: int
    runs: int
    finished: int
    summary: Json  # Its entry in summary.json.

    def get(self, metric: str, statistic: str = "median") -> float | None:
        """A number of a spread or a rate, such as ("queries", "q95"). None if no run has it."""
        numbers = self.summary.get(metric)
        return None if numbers is None else float(numbers[statistic])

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
    fits: Sequence[Json]
    verdicts: Json | None
    manifest: Json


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
        document: Json = json.loads(path.read_bytes())
        if document["schema"] != SCHEMA:
            raise ValueError(f"its schema is {document['schema']}, and this version reads {SCHEMA}")
    return document


def load_sweep(folder: Path) -> Sweep:
    for name in ("manifest.json", "summary.json"):
        if not (folder / name).is_file():
            raise ResultError(f"{folder} is not the result folder of a finished sweep: it has no "
                              f"{name}")
    manifest, summary = (load_document(folder / name) for name in ("manifest.json", "summary.json"))
    verdicts = folder / "verdicts.json"
    with reading(folder):
        if manifest["finished"] is None:
            raise ResultError(f"{folder}: the sweep is unfinished, so summary.json may be of an "
                              "earlier one; run the sweep to its end")
        given = {cell["id"]: cell["given"] for cell in manifest["cells"]}
        if given.keys() != {cell["id"] for cell in summary["cells"]}:
            raise ResultError(f"{folder}: summary.json and manifest.json are of different sweeps; "
                              "run the sweep to its end")
        return Sweep(folder, [_cell(cell, given[cell["id"]]) for cell in summary["cells"]],
                     summary.get("fits", ()),
                     load_document(verdicts) if verdicts.exists() else None, manifest)


def load_estimates(folder: Path, cells: Sequence[Cell]) -> dict[str, list[float]]:
    """The estimate of each finished run, by cell id. The lists are empty without runs.jsonl."""
    estimates: dict[str, list[float]] = {cell.id: [] for cell in cells}
    path = folder / "runs.jsonl"
    if cells and path.is_file():
        with path.open("rb") as lines:
            for number, line in enumerate(lines, start=1):
                with reading(f"{path}:{number}"):
                    record = json.loads(line)
                    if record["cell"] in estimates and record["status"] == "ok":
                        estimates[record["cell"]].append(float(record["estimate"]))
    return estimates


def _cell(summary: Json, given: Json) -> Cell:
    return Cell(id=summary["id"],
                instance=_entry(summary["instance"], given["instance"], "generator"),
                algorithm=_entry(summary["algorithm"], given["algorithm"], "name"),
                n=int(summary["instance"]["n"]),
                runs=int(summary["runs"]),
                finished=int(summary["status"]["ok"]),
                summary=summary)


def _entry(resolved: Json, given: Json, kind_key: str) -> Entry:
    texts = {key: value if isinstance(value, str) else json.dumps(value)
             for key, value in _flattened(given["values"]).items() if key != "label"}
    # With `auto`, the config's name is not that of the algorithm that ran.
    return Entry(resolved[kind_key], resolved.get("label"), given["entry"],
                 {**texts, kind_key: resolved[kind_key]}, _flattened(resolved))


def _flattened(fields: Json, prefix: str = "") -> dict[str, Any]:
    flat = {}
    for key, value in fields.items():
        if isinstance(value, dict):
            flat.update(_flattened(value, f"{prefix}{key}."))
        else:
            flat[prefix + key] = value
    return flat
