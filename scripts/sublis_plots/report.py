"""Makes all files of a report."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from matplotlib.figure import Figure

from sublis_plots.captions import caveats
from sublis_plots.figures import figures_of
from sublis_plots.fonts import fonts_for
from sublis_plots.markup import Picture, page_html
from sublis_plots.output import rendered
from sublis_plots.page import page
from sublis_plots.results import load_sweep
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
