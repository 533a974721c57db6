"""The page of a sweep's report."""

from collections.abc import Mapping, Sequence
from html import escape

from sublis.plots import tables
from sublis.plots.exhibits.table import Table
from sublis.plots.markup import Picture, details_html, figure_html, page_html
from sublis.plots.results import Json, Sweep


def page(sweep: Sweep, pictures: Sequence[Picture], first: Mapping[str, str] | None = None,
         declared: Mapping[str, Table] | None = None, warnings: Sequence[str] = ()) -> str:
    """The sections `first` go before those of the sweep. `declared` holds the config's tables."""
    return page_html(sweep.manifest["name"], _overview(sweep), {
        **(first or {}),
        "Warnings": "\n".join(f'<p class="warning">{escape(text)}</p>' for text in warnings),
        "Verdicts": _verdicts(sweep.verdicts) if sweep.verdicts else "",
        "Axes": _table(tables.axis_table(sweep.manifest)),
        "Figures": "\n".join(map(figure_html, pictures)),
        "Tables": "\n".join(f"<h3>{escape(name)}</h3>\n{_table(tables.declared_table(table))}"
                            for name, table in (declared or {}).items()),
        "Growth": _table(tables.fit_table(sweep)) + _table(tables.delta_fit_table(sweep)),
        "Cells": _table(tables.cell_table(sweep)),
        "Provenance": _provenance(sweep.manifest)})


def _overview(sweep: Sweep) -> str:
    ok, limit, error = (sum(cell.summary["status"][status] for cell in sweep.cells)
                        for status in ("ok", "limit", "error"))
    text = (f"Cells: {len(sweep.cells):,}. Runs: {ok:,} finished, {limit:,} stopped at a limit, "
            f"{error:,} failed.")
    if sweep.manifest["config"].get("claims") and not sweep.verdicts:
        text += " The config's claims have not been judged; a check of the config does that."
    return text


def _verdicts(verdicts: Json) -> str:
    claims = verdicts["claims"]
    passed = [claim["verdict"] == "pass" for claim in claims]
    tier = f" in the tier {escape(verdicts['tier'])}" if verdicts.get("tier") else ""
    replays = [f"<details><summary>Replay the worst run of “{escape(claim['name'])}”</summary>"
               f"<pre>{escape(claim['worst']['replay'])}</pre></details>"
               for claim, good in zip(claims, passed)
               if not good and (claim["worst"] or {}).get("replay")]
    return "\n".join([f"<p>Claims passed{tier}: {sum(passed)} of {len(claims)}.</p>",
                      _table(tables.verdict_table(verdicts), passed), *replays])


def _provenance(manifest: Json) -> str:
    return (f"{_table(tables.provenance_table(manifest))}\n"
            f"{details_html('The config', manifest['config'])}")


def _table(table: tables.Table, passed: Sequence[bool] = ()) -> str:
    if not table.rows:
        return ""
    headings = table.headings

    def row(tag: str, texts: Sequence[str], good: bool = False) -> str:
        starts = [f'<{tag} class="text">'] * table.text_columns + [f"<{tag}>"] * len(texts)
        cells = "".join(f"{start}{escape(text)}</{tag}>" for start, text in zip(starts, texts))
        return f'<tr class="pass">{cells}</tr>' if good else f"<tr>{cells}</tr>"

    head = row("th", [heading.replace(" / ", "\N{NBSP}/\N{NBSP}") for heading in headings])
    body = [row("td", [texts[heading] for heading in headings], bool(passed) and passed[k])
            for k, texts in enumerate(table.rows)]
    return "\n".join([*(f"<p>{escape(note)}</p>" for note in table.notes),
                      '<div class="scroll"><table>', f"<thead>{head}</thead>",
                      "<tbody>", *body, "</tbody></table></div>"])
