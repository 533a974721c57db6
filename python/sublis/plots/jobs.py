"""Does one job for the C++ side, which starts `main` with a temporary folder and result folders.

The folder has job.json, whose "job" names a function of `_JOBS`. That writes its files to drafts/
there. reply.json gets its "notes" and "warnings" for the user, and any "caption"; or else a
"refusal" of the input, or a "failure". A Python that lacks a module leaves no reply, so that
another can be tried.
"""

import gc
import importlib
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from sublis.plots.exhibits.latex import latex_warnings
from sublis.plots.exhibits.spec import FigureSpec, TableSpec, spec_of
from sublis.plots.exhibits.table import table_of
from sublis.plots.exhibits.table_formats import FORMATS
from sublis.plots.results import Json, ResultError, cells_in

# Takes a file's path among the drafts, and its bytes.
Write = Callable[[str, bytes], None]

# A job that draws imports what it needs, since matplotlib is slow to load and a table does without.


def _report(job: Json, folders: Sequence[Path], write: Write) -> Json:
    from sublis.plots.report import write_report
    return vars(write_report(folders[0], write, job["formats"]))


def _run(job: Json, folders: Sequence[Path], write: Write) -> Json:
    from sublis.plots.run import image
    write("result", image(job["run"], job["format"]))
    return {}


def _figure(job: Json, folders: Sequence[Path], write: Write) -> Json:
    from sublis.plots import output, style
    from sublis.plots.exhibits.figure import drawing
    with drawing(spec_of(FigureSpec, job["spec"]), cells_in(folders)) as (figure, notes, warnings):
        write("result", output.rendered(figure, [job["format"]], output.PRINT_DPI)[job["format"]])
    return {"notes": notes, "warnings": warnings, "caption": style.caption_of(figure)}


def _table(job: Json, folders: Sequence[Path], write: Write) -> Json:
    table = table_of(spec_of(TableSpec, job["spec"]), cells_in(folders))
    text = FORMATS[job["format"]](table)
    write("result", text.encode(errors="replace"))
    letters = latex_warnings(text) if job["format"] == "latex" else []
    return {"notes": [], "warnings": [*table.warnings, *letters], "caption": table.caption}


_JOBS = {"report": _report, "run": _run, "figure": _figure, "table": _table}


def main(argv: Sequence[str] | None = None) -> None:
    place, *folders = map(Path, argv or sys.argv[1:])
    job = json.loads((place / "job.json").read_bytes())
    os.environ["MPLBACKEND"] = "agg"  # One that the user set, as Jupyter does, may be absent here.

    def reply(document: Json) -> None:
        # A folder's name may be no Unicode.
        text = json.dumps(document, ensure_ascii=False)
        (place / "reply.json").write_bytes(text.encode(errors="replace"))

    def write(name: str, content: bytes) -> None:
        path = place / "drafts" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)

    gc.set_threshold(1_000_000)  # Otherwise the collector walks a large sweep again and again.
    reply({"failure": f"the plotting package stopped before its end, under {sys.executable}"})
    try:
        if job["job"] != "table":
            importlib.import_module("matplotlib")
    except ImportError:
        (place / "reply.json").unlink()
        return
    try:
        reply(_JOBS[job["job"]](job, folders, write))
    except ResultError as error:
        reply({"refusal": str(error)})
    except OSError as error:
        reply({"failure": str(error)})
