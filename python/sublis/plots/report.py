"""Makes all files of a report."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from matplotlib.figure import Figure

from sublis.plots.captions import caveats
from sublis.plots.exhibits.chart import chart_of
from sublis.plots.exhibits.figure import figure_of
from sublis.plots.exhibits.latex import latex_warnings
from sublis.plots.exhibits.spec import FigureSpec, TableSpec, spec_of
from sublis.plots.exhibits.table import Table, table_of
from sublis.plots.exhibits.table_formats import MARK, as_csv, as_latex, as_markdown
from sublis.plots.figures import figures_of
from sublis.plots.fonts import fonts_for, words_in
from sublis.plots.markup import Picture, page_html
from sublis.plots.output import PRINT_DPI, SCREEN_DPI, rendered
from sublis.plots.page import page
from sublis.plots.results import ResultError, Sweep, load_sweep
from sublis.plots.search.figures import figures_of as search_figures_of
from sublis.plots.search.results import SEARCH_FILE, load_search
from sublis.plots.search.sections import search_sections
from sublis.plots.style import caption_of, house_style, shows_caption

# Takes a file's path within the report, and its bytes.
Write = Callable[[str, bytes], None]


@dataclass
class Messages:
    """What the user should be told."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def write_report(folder: Path, write: Write, formats: Sequence[str]) -> Messages:
    """Reports on the folder's sweep, its search, or both."""
    search = load_search(folder) if (folder / SEARCH_FILE).is_file() else None
    sweep = load_sweep(folder) if not search or (folder / "manifest.json").is_file() else None
    messages = Messages(caveats(sweep.cells) if sweep else [])
    text = ""
    sections = {}
    with house_style(), fonts_for(_words_of(sweep) if sweep else "") as notes:
        messages.notes[:0] = notes
        if search:
            pictures = _write_figures(write, search_figures_of(search), formats, SCREEN_DPI)
            sections = search_sections(search, pictures)
            text = page_html(f"Worst cases of {search.algorithm}", "", sections)
        if sweep:
            pictures = _write_figures(write, _declared_figures(sweep, messages), formats, PRINT_DPI)
            taken = {picture.name.lower() for picture in pictures}
            # A name that is taken rules out its further pages too.
            others = (each for each in figures_of(sweep, messages.warnings)
                      if taken.isdisjoint({each[0].lower(), re.sub(r"_\d+$", "", each[0].lower())}))
            pictures += _write_figures(write, others, formats, SCREEN_DPI)
            tables = _write_tables(write, sweep, messages)
            text = page(sweep, pictures, sections, tables, messages.warnings)
    write("report.html", text.encode())
    return messages


def _words_of(sweep: Sweep) -> str:
    return words_in(sweep.cells) + "".join(
        spec_of(FigureSpec, given).labels for given in sweep.manifest["config"].get("figures", ()))


def _write_figures(write: Write, figures: Iterable[tuple[str, Figure]], formats: Sequence[str],
                   dpi: int) -> list[Picture]:
    pictures = []
    for name, figure in figures:
        images = rendered(figure, [*formats, "svg"], dpi)
        pictures.append(Picture(name, caption_of(figure), figure.get_figwidth(), images["svg"],
                                shows_caption(figure)))
        for extension in formats:
            write(f"figures/{name}.{extension}", images[extension])
    return pictures


def _declared_figures(sweep: Sweep, messages: Messages) -> Iterator[tuple[str, Figure]]:
    """One that these results cannot give is named, and does not cost the others."""
    for given in sweep.manifest["config"].get("figures", ()):
        try:
            chart = chart_of(spec_of(FigureSpec, given), sweep.cells)
            figure = figure_of(chart)
        except ResultError as error:
            messages.warnings.append(f"The figure {given['name']} is left out: {error}")
            continue
        messages.warnings += [f"Figure {given['name']}: {text}" for text in chart.remarks.warnings]
        yield given["name"], figure


def _write_tables(write: Write, sweep: Sweep, messages: Messages) -> dict[str, Table]:
    tables = {}
    for given in sweep.manifest["config"].get("tables", ()):
        name = given["name"]
        try:
            tables[name] = table = table_of(spec_of(TableSpec, given), sweep.cells)
        except ResultError as error:
            messages.warnings.append(f"The table {name} is left out: {error}")
            continue
        latex = as_latex(table)
        messages.warnings += [f"Table {name}: {text}"
                              for text in (*table.warnings, *latex_warnings(latex))]
        write(f"tables/{name}.tex", latex.encode())
        write(f"tables/{name}.md", f"<!-- {MARK} -->\n\n{as_markdown(table)}".encode())
        write(f"tables/{name}.csv", as_csv(table).encode())
    return tables
