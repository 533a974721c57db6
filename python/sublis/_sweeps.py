"""The results of sweeps, as data frames and as figures."""

from __future__ import annotations  # Keeps the signatures short in help().

import importlib
import json
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sublis.plots.earlier_records import with_metrics
from sublis.plots.exhibits.spec import FigureSpec, spec_of
from sublis.plots.results import (Json, ResultError, cells_in, flattened, for_each_record,
                                  load_sweep)

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

Folder = str | os.PathLike[str]
Keys = str | Sequence[str]


@dataclass(frozen=True, eq=False)
class Results:
    """A result folder. A column has the path of its field in the JSON, such as "instance.n"."""

    folder: Path
    runs: DataFrame = field(repr=False)  # A row for each record. Its "cell" is an "id" of cells.
    cells: DataFrame = field(repr=False)  # A row for each instance under each algorithm.
    manifest: Json = field(repr=False)  # The config, the build and the machine.

    def __fspath__(self) -> str:
        return str(self.folder)


def load(folder: Folder) -> Results:
    """Reads the folder of a finished sweep. It needs pandas.

    >>> results = load("results/quickstart")
    >>> results.runs.groupby("algorithm.name")["queries"].max().index.tolist()
    ['basic', 'improved', 'naive_sample']
    >>> len(results.runs) == int(results.cells["runs"].sum())
    True
    """
    _require("pandas", "load")
    records: list[Json] = []
    with _as_value_error():
        sweep = load_sweep(Path(folder))
        if (sweep.folder / "runs.jsonl").exists():
            for_each_record(sweep.folder,
                            lambda record: records.append(flattened(with_metrics(record))))
        cells = [flattened(cell.read_summary()) for cell in sweep.cells]
    if missing := sweep.manifest.get("missing"):
        warnings.warn(f"{sweep.folder} lacks {missing} of its runs, as a shard or a tier does",
                      stacklevel=2)
    return Results(sweep.folder.absolute(), _frame(records), _frame(cells), sweep.manifest)


def plot(results: Folder | Iterable[Folder], x: Keys, y: Keys, *, by: Keys = (),
         panels: Keys = (), value: Keys = (), along: Keys = (), pool: Keys = (),
         where: Mapping[str, object] | None = None, width: float | None = None,
         height: float | None = None, x_scale: str = "auto", y_scale: str = "auto",
         value_scale: str = "auto", fit: str = "none", x_label: str | None = None,
         y_label: str | Sequence[str] | None = None,
         value_label: str | Sequence[str] | None = None, caption: bool = True,
         bounds: bool = True) -> Figure:
    """The figure that `sublis plot` draws, of one or more folders or `Results`.

    It needs matplotlib. The arguments are that command's options, and sizes are in inches. The
    figure's `savefig` embeds no font of Type 3.

    >>> figure = plot("results/quickstart", x="n", y="abs_error", by="algorithm",
    ...               where={"generator": "f_prime"}, width=3.3, x_label="length $n$")
    >>> float(figure.get_figwidth())
    3.3
    >>> figure.savefig("error.pdf")
    """
    _require("matplotlib", "plot")
    from sublis.plots.exhibits.figure import drawing

    keys = {"x": x, "y": y, "by": by, "panels": panels, "value": value, "along": along,
            "pool": pool}
    scales = {"x_scale": x_scale, "y_scale": y_scale, "value_scale": value_scale}
    given = {**_key_lists(keys), **_scales(scales), **_inches("width", width, 1.5, 20),
             **_inches("height", height, 1, 30), "where": _conditions(where or {}),
             **_labels(x_label=x_label, y_label=y_label, value_label=value_label),
             "fit": fit, "caption": caption, "bounds": bounds}
    if fit not in ("none", "auto", "polylog", "power"):
        raise ValueError(f"fit must be 'none', 'auto', 'polylog' or 'power', not {fit!r}")
    folders = [results] if isinstance(results, (str, os.PathLike)) else list(results)
    if not folders:
        raise ValueError("there is no result folder to plot")
    with _as_value_error():
        with drawing(spec_of(FigureSpec, given), cells_in(map(Path, folders))) as drawn:
            drawn.figure.canvas.draw()  # Ticks take their look when they are first drawn.
    for remark in (*drawn.warnings, *drawn.notes):
        warnings.warn(remark, stacklevel=2)
    return drawn.figure


def _frame(rows: Sequence[Json]) -> DataFrame:
    from pandas import DataFrame

    frame = DataFrame(rows)
    # A field that is null in some rows and an object in others needs no column of its own.
    parents = {name.rpartition(".")[0] for name in frame.columns}
    return frame.drop(columns=[name for name in frame.columns
                               if name in parents and frame[name].isna().all()])


def _key_lists(keys: Mapping[str, Keys]) -> dict[str, Keys]:
    for role, names in keys.items():
        if not isinstance(names, Sequence) or not all(isinstance(name, str) for name in names):
            raise TypeError(f"{role} must be a parameter or a metric, or a list of them")
        if not names and role in ("x", "y"):
            raise ValueError(f"{role} must name a parameter or a metric")
    return {role: names for role, names in keys.items() if names}


def _labels(**labels: str | Sequence[str] | None) -> dict[str, str | Sequence[str]]:
    given = {role: texts for role, texts in labels.items() if texts is not None}
    for role, texts in given.items():
        if not isinstance(texts, Sequence) or not all(isinstance(text, str) for text in texts):
            raise TypeError(f"{role} must be a text, or a list of them")
    return given


def _scales(scales: Mapping[str, str]) -> Mapping[str, str]:
    for name, scale in scales.items():
        if scale not in ("auto", "linear", "log"):
            raise ValueError(f"{name} must be 'auto', 'linear' or 'log', not {scale!r}")
    return scales


def _inches(name: str, size: float | None, least: float, most: float) -> dict[str, float]:
    if size is not None and not least <= float(size) <= most:
        raise ValueError(f"{name} must be from {least} to {most} inches, not {size}")
    return {} if size is None else {name: float(size)}


def _conditions(where: Mapping[str, object]) -> Any:
    """As a config would have them: tuples, sets and NumPy's values become lists and numbers."""
    if not isinstance(where, Mapping):
        raise TypeError("where must be a dict such as {'generator': 'f', 'levels': [1, 2]}")
    plain = json.loads(json.dumps(
        dict(where), default=lambda each: each.tolist() if hasattr(each, "tolist") else list(each)))
    for name, condition in plain.items():
        if condition in ([], {}):
            raise ValueError(f"where: {name}: is empty")
    return plain


@contextmanager
def _as_value_error() -> Iterator[None]:
    try:
        yield
    except ResultError as error:
        raise ValueError(str(error)) from None


def _require(package: str, function: str) -> None:
    try:
        importlib.import_module(package)
    except ModuleNotFoundError as error:
        raise ImportError(f"sublis.{function} needs {package}; install it with pip, or as "
                          f"python3-{package}") from error
