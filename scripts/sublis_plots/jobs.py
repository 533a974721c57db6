"""Does one job for the C++ side, which starts `main` with a temporary folder and result folders.

The folder has job.json, whose "job" names a function of `_JOBS`. That writes its files to drafts/
there. reply.json gets its "notes" for the user; or else a "refusal" of the input, or a "failure".
A Python that lacks a module leaves no reply, so that another can be tried.
"""

import importlib
import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from sublis_plots.results import Json, ResultError

# Takes a file's path among the drafts, and its bytes.
Write = Callable[[str, bytes], None]

# Each job imports what it needs, since matplotlib is slow to load and a table does without it.


def _report(job: Json, folders: Sequence[Path], write: Write) -> Json:
    from sublis_plots.report import write_report
    return {"notes": write_report(folders[0], write, job["formats"])}


def _losses(job: Json, folders: Sequence[Path], write: Write) -> Json:
    from sublis_plots.losses import image
    write("result", image(job["run"], job["format"]))
    return {"notes": []}


_JOBS = {"report": _report, "losses": _losses}


def main(argv: Sequence[str] | None = None) -> None:
    place, *folders = map(Path, argv or sys.argv[1:])
    job = json.loads((place / "job.json").read_bytes())
    try:
        if job["job"] != "table":
            importlib.import_module("matplotlib")
    except ImportError:
        return

    def reply(document: Json) -> None:
        # A folder's name may be no Unicode.
        text = json.dumps(document, ensure_ascii=False)
        (place / "reply.json").write_bytes(text.encode(errors="replace"))

    def write(name: str, content: bytes) -> None:
        path = place / "drafts" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)

    reply({"failure": f"the plotting package stopped before its end, under {sys.executable}"})
    try:
        reply(_JOBS[job["job"]](job, folders, write))
    except ResultError as error:
        reply({"refusal": str(error)})
    except OSError as error:
        reply({"failure": str(error)})
