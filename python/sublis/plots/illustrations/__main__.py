"""The command line: python3 -m sublis.plots.illustrations DIR."""

import argparse
import sys
from pathlib import Path

from matplotlib.figure import Figure

from sublis.plots.illustrations import adversaries, traces
from sublis.plots.illustrations.plane import load_array
from sublis.plots.output import add_formats_option, rendered, write_file
from sublis.plots.results import ResultError, load_document
from sublis.plots.style import house_style


def illustrations(folder: Path) -> dict[str, Figure]:
    blocks, f, f_prime, traced = (load_array(folder / f"{name}.txt")
                                  for name in ("block_decreasing", "f", "f_prime", "traced"))
    run = traces.TracedRun(traced, load_document(folder / "trace.json")["nodes"])
    return {"misleading_sample": adversaries.misleading_sample(blocks),
            "paper_pair": adversaries.paper_pair(f, f_prime),
            "splitter": traces.splitter(run),
            "terminal_chain": traces.terminal_chain(run),
            "grid": traces.grid(run)}


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -m sublis.plots.illustrations",
        description="Draw the paper's illustrations into DIR/figures, and print their paths.")
    parser.add_argument("folder", metavar="DIR", type=Path,
                        help="holds block_decreasing.txt, f.txt, f_prime.txt, traced.txt, and "
                             "trace.json of a run on traced.txt")
    add_formats_option(parser)
    arguments = parser.parse_args(argv)
    try:
        with house_style():
            for name, figure in illustrations(arguments.folder).items():
                for extension, image in rendered(figure, arguments.formats).items():
                    print(write_file(arguments.folder / f"figures/{name}.{extension}", image))
    except (ResultError, OSError) as error:
        print(f"sublis: error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
