"""The tables of a report, as plain text. `page` escapes it."""

from collections.abc import Sequence
from dataclasses import dataclass

from sublis.plots.captions import caveats
from sublis.plots.exhibits import table as exhibit
from sublis.plots.exhibits.notation import needs_powers, plain
from sublis.plots.numbers import share_text, size_text
from sublis.plots.results import Cell, Json, Sweep
from sublis.plots.series import SIZE, Axis, by_algorithm, by_instance, names

MAX_ROWS = 2000
MISSING = "–"


@dataclass(frozen=True)
class Table:
    """Rows of text by column heading. The first `text_columns` are words, the rest numbers."""

    rows: Sequence[dict[str, str]]
    text_columns: int
    notes: Sequence[str] = ()

    @property
    def headings(self) -> list[str]:
        """Those of the columns that hold something."""
        return [heading for k, heading in enumerate(self.rows[0])
                if k < self.text_columns or any(row[heading] != MISSING for row in self.rows)]


def verdict_table(verdicts: Json) -> Table:
    rows = [{"verdict": claim["verdict"].replace("_", " "),
             "claim": claim["name"],
             "statement": claim["statement"],
             "reason": claim["reason"],
             "cells": f"{claim['cells']:,}",
             "runs": f"{claim['runs']:,}",
             "worst value": _share((claim["worst"] or {}).get("value"), 4, "g")}
            for claim in verdicts["claims"]]
    return Table(rows, 4)


def axis_table(manifest: Json) -> Table:
    def courses(axis: Json, field: str) -> str:
        return "; ".join(f"{key}: {', '.join(values)}{', …' * (len(values) < axis['steps'])}"
                         for key, values in axis[field].items())

    rows = [{"entry": axis["entry"], "sweeps": courses(axis, "keys"),
             "which also changes": courses(axis, "derived") or MISSING}
            for axis in manifest.get("axes", ())[:MAX_ROWS]]
    return Table(rows, 3, ["A parameter that the config leaves to its default may be derived from "
                           "one that is swept. To vary the swept one alone, set the other too."])


def declared_table(table: exhibit.Table) -> Table:
    # The space keeps a column's head apart from a key of the same name.
    headings = [head + " " * (k >= len(table.row_keys)) for k, head in enumerate(table.heads)]
    powers = needs_powers(table)
    return Table([dict(zip(headings, [*labels, *(plain(entry, powers) for entry in entries)]))
                  for labels, entries in table.rows[:MAX_ROWS]],
                 len(table.row_keys), [table.caption])


def cell_table(sweep: Sweep) -> Table:
    instance, algorithm = _names(sweep)
    rows = [{"instance": instance[cell.id],
             "algorithm": algorithm[cell.id],
             "n (elements)": size_text(cell.n),
             "runs ok": f"{cell.finished:,} of {cell.runs:,}",
             "mean estimate / n": _share(_mean_estimate(cell), 4),
             "bias / n": _share(cell.get("error", "mean"), 4, sign="+"),
             "RMS error / n": _share(cell.get("error", "rms"), 4),
             "worst error / n": _share(cell.get("abs_error", "max"), 4),
             "success rate": _rate(cell, "success"),
             "interval coverage": _rate(cell, "coverage"),
             "interval width / n": _share(cell.get("interval_width"), 3),
             "interval's reads": _number(cell.get("interval_queries"), ",.0f"),
             "certified": _rate(cell, "certified"),
             "distance ratio": _number(cell.get("distance_ratio"), ".3f"),
             "queries (reads)": _number(cell.get("queries"), ",.0f"),
             "time (s)": _number(cell.get("seconds"), ".3g")}
            for cell in sweep.cells[:MAX_ROWS]]
    notes = ["A run succeeds if its error is within the algorithm's delta, or 0.05 if it has none; "
             "for distance, if its range holds the truth. A stopped run is a miss. Brackets hold "
             "95% Clopper-Pearson intervals. The distance ratio is the reported distance to "
             "monotonicity over the true one. Widths, ratios, queries and times are medians.",
             *caveats(sweep.cells)]
    if len(sweep.cells) > MAX_ROWS:
        notes.append(f"These are the first {MAX_ROWS:,} of {len(sweep.cells):,} cells; summary.csv "
                     "has them all.")
    return Table(rows, 2, notes)


def fit_table(sweep: Sweep) -> Table:
    instance, algorithm = _names(sweep)
    size = {cell.id: size_text(cell.n) for cell in sweep.cells}
    rows = [{"instance": instance[fit["cells"][0]],
             "algorithm": algorithm[fit["cells"][0]],
             "better model": fit["better"],
             "least n": size[fit["cells"][0]],
             "largest n": size[fit["cells"][-1]],
             "c in (log n)^c": _exponent(fit["polylog"]),
             "b in n^b": _exponent(fit["power"]),
             "residual, polylog": _number(fit["polylog"]["residual"], ".3f"),
             "residual, power": _number(fit["power"]["residual"], ".3f")}
            for fit in sweep.fits[:MAX_ROWS]]
    return Table(rows, 3, ["Fits of the number of queries. Brackets hold 95% intervals. A "
                           "residual is the root mean square error in ln(queries). A poor fit "
                           "misses the sizes' means by more than 10%."])


def delta_fit_table(sweep: Sweep) -> Table:
    instance = names(by_instance(sweep.cells))
    algorithm = names(by_algorithm(sweep.cells, Axis("algorithm", "delta")))
    delta = {cell.id: str(cell.algorithm.resolved.get("delta", MISSING)) for cell in sweep.cells}
    rows = [{"instance": instance[fit["cells"][0]],
             "algorithm": algorithm[fit["cells"][0]],
             "largest delta": delta[fit["cells"][0]],
             "least delta": delta[fit["cells"][-1]],
             "k in (1/delta)^k": _exponent(fit["power"]),
             "residual": _number(fit["power"]["residual"], ".3f")}
            for fit in sweep.delta_fits[:MAX_ROWS]]
    return Table(rows, 2, ["Fits of the number of queries against 1 / delta, with 95% intervals."])


def provenance_table(manifest: Json) -> Table:
    changes = ", with uncommitted changes" if manifest["dirty"] else ""
    facts = {"program": f"sublis {manifest['version']}, commit {manifest['commit']}{changes}",
             "build": f"{manifest['compiler']}, {manifest['flags']}",
             "machine": f"{manifest['cpu']}; cores: {manifest['cores']}, jobs: {manifest['jobs']}",
             "started": manifest["started"],
             "took": f"{_number(manifest['seconds'], ',.1f')} s"}
    return Table([{"item": item, "value": value} for item, value in facts.items()], 2)


def _names(sweep: Sweep) -> tuple[dict[str, str], dict[str, str]]:
    return names(by_instance(sweep.cells, SIZE)), names(by_algorithm(sweep.cells))


def _number(value: float | None, form: str) -> str:
    return MISSING if value is None else format(value, form)


def _share(value: float | None, digits: int, kind: str = "f", sign: str = "") -> str:
    return MISSING if value is None else share_text(value, digits, kind, sign)


def _mean_estimate(cell: Cell) -> float | None:
    estimate = cell.get("estimate", "mean")
    return estimate / cell.n if estimate is not None and cell.n else None


def _rate(cell: Cell, metric: str) -> str:
    if cell.summary.get(metric) is None:
        return MISSING
    rate, low, high = (_share(cell.summary[metric][key], 2) for key in ("rate", "lower", "upper"))
    return f"{rate} [{low}, {high}]"


def _exponent(model: Json) -> str:
    exponent, lower, upper = (_number(model[key], ".3f") for key in ("exponent", "lower", "upper"))
    return f"{exponent} [{lower}, {upper}]" + (", a poor fit" if model.get("poor") else "")
