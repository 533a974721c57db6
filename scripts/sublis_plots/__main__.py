"""The command line, which `sublis report` runs: python3 -m sublis_plots DIR."""

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from matplotlib.figure import Figure

from sublis_plots.captions import caveats
from sublis_plots.figures import figures_of
from sublis_plots.fonts import fonts_for
from sublis_plots.markup import Picture, page_html
from sublis_plots.output import add_formats_option, rendered, write_file
from sublis_plots.page import page
from sublis_plots.results import ResultError, load_sweep
from sublis_plots.search.figures import figures_of as search_figures_of
from sublis_plots.search.results import SEARCH_FILE, load_search
from sublis_plots.search.sections import search_sections
from sublis_plots.style import caption_of, house_style

# Takes a file's path within the report, and its bytes.
Write = Callable[[str, bytes], None]


def write_figures(write: Write, figures: Iterable[tuple[str, Figure]],
                  formats: Sequence[str]) -> list[Picture]:
    """Draws and writes each figure."""
    pictures = []
    for name, figure in figures:
        images = rendered(figure, [*formats, "svg"])
        pictures.append(Picture(name, caption_of(figure), figure.get_figwidth(), images["svg"]))
        for extension in formats:
            write(f"figures/{name}.{extension}", images[extension])
    return pictures


def write_report(folder: Path, write: Write, formats: Sequence[str]) -> list[str]:
    """Reports on the folder's sweep, its search, or both. Returns what a reader should be told."""
    search = load_search(folder) if (folder / SEARCH_FILE).is_file() else None
    sweep = load_sweep(folder) if not search or (folder / "manifest.json").is_file() else None
    names = [f"{entry.label}{entry.given}" for cell in (sweep.cells if sweep else ())
             for entry in (cell.instance, cell.algorithm)]
    text = ""
    sections = {}
    with house_style(), fonts_for("".join(names)) as notes:
        if search:
            pictures = write_figures(write, search_figures_of(search), formats)
            sections = search_sections(search, pictures)
            text = page_html(f"Worst cases of {search.algorithm}", "", sections)
        if sweep:
            text = page(sweep, write_figures(write, figures_of(sweep), formats), sections)
    write("report.html", text.encode())
    return notes + (caveats(sweep.cells) if sweep else [])


def main(argv: list[str] | None = None) -> int:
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
        notes = write_report(arguments.folder, write, arguments.formats)
    except (ResultError, OSError) as error:
        print(f"sublis: error: {error}", file=sys.stderr)
        return 2 if isinstance(error, ResultError) else 1
    for note in [] if arguments.quiet else notes:
        print(note, file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
