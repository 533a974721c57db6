"""Writes a report without the program: python3 -m sublis.plots DIR."""

import argparse
import os
import signal
import sys
from pathlib import Path

from sublis.plots.results import ResultError


def main(argv: list[str] | None = None) -> int:
    from sublis.plots.output import add_formats_option, write_file
    from sublis.plots.report import write_report

    parser = argparse.ArgumentParser(
        prog="sublis report",
        description="Write DIR/report.html and DIR/figures, and print the paths.")
    parser.add_argument("folder", metavar="DIR", type=Path,
                        help="a folder of `sublis run` or `sublis search`")
    parser.add_argument("--out", metavar="DIR", type=Path, help="write there, and print no paths")
    add_formats_option(parser)
    parser.add_argument("--quiet", action="store_true", help="print no notes")
    arguments = parser.parse_args(argv)

    def write(name: str, content: bytes) -> None:
        path = write_file((arguments.out or arguments.folder) / name, content)
        if not arguments.out:
            print(path, flush=True)

    try:
        messages = write_report(arguments.folder, write, arguments.formats)
    except (ResultError, OSError) as error:
        print(f"sublis: error: {error}", file=sys.stderr)
        return 2 if isinstance(error, ResultError) else 1
    for note in messages.warnings + ([] if arguments.quiet else messages.notes):
        print(note, file=sys.stderr)
    return 0


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.environ["MPLBACKEND"] = "agg"
    sys.exit(main())
