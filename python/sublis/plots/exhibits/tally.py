"""Statistics from the records of runs, for what summary.json cannot give."""

from collections.abc import Mapping, Sequence
from typing import Any

from sublis.plots.earlier_records import with_metrics
from sublis.plots.exhibits.metrics import Measure
from sublis.plots.exhibits.pooled import rate_of, spread_of
from sublis.plots.results import Cell, Json, ResultError, for_each_record
from sublis.plots.series import grouped


class Tally:
    """Gathers some metrics of the runs of one or more cells."""

    def __init__(self, measures: Sequence[Measure]) -> None:
        self._runs = self._finished = self._with_truth = 0
        self._asymptotic: set[str] = set()
        self._metrics = {measure.name: measure.metric for measure in measures}
        self._values: dict[str, list[float]] = {name: [] for name in self._metrics}

    def add(self, record: Json, cell: Cell) -> None:
        self._runs += 1
        if record["status"] != "ok":
            for name, metric in self._metrics.items():
                if metric.is_rate and cell.algorithm.resolved.get(metric.asked_by, True):
                    self._values[name].append(0)
            return
        self._finished += 1
        if record["truth"] is not None:
            self._with_truth += 1
            if record["truth"]["source"] == "asymptotic":
                self._asymptotic.add(cell.instance.title)
        for name in self._metrics:
            if (value := record["metrics"].get(name, record.get(name))) is not None:
                self._values[name].append(float(value))

    def summary(self) -> Json:
        """In the form of a cell of summary.json."""
        summary: dict[str, Any] = {"runs": self._runs, "status": {"ok": self._finished},
                                   "asymptotic": self._asymptotic,
                                   "error": {"count": self._with_truth}}
        for name, values in self._values.items():
            summary[name] = (rate_of(round(sum(values)), len(values))
                             if values and self._metrics[name].is_rate else spread_of(values))
        return summary


def tally_records(tallies: Mapping[Cell, Tally]) -> int:
    """Adds each cell's runs to its tally. Returns how many were skipped, as one build's repeats."""
    folders = grouped(tallies, lambda cell: cell.folder)
    seen: set[tuple[Tally, str, str]] = set()
    by_id: dict[str, Cell] = {}
    repeats = 0

    def take(record: Json) -> None:
        nonlocal repeats
        if cell := by_id.get(record["cell"]):
            if len(folders) > 1:
                if (run := (tallies[cell], record["id"], record["build"])) in seen:
                    repeats += 1
                    return
                seen.add(run)
            tallies[cell].add(with_metrics(record), cell)

    for folder, cells in folders.items():
        if not (folder / "runs.jsonl").is_file():
            raise ResultError(f"{folder} has no runs.jsonl, which is needed to pool cells, and for "
                              "a metric that summary.json lacks")
        by_id = {cell.id: cell for cell in cells}
        for_each_record(folder, take)
    return repeats
