"""Sets a table as LaTeX, Markdown or CSV. Whatever a label holds, it stays text."""

import csv
import io
import itertools
import re
import textwrap
from collections.abc import Callable, Iterator, Sequence

from sublis.plots.captions import on_one_line
from sublis.plots.exhibits.latex import latex_head, latex_label, latex_text
from sublis.plots.exhibits.notation import digits, formula, needs_powers, plain
from sublis.plots.exhibits.spec import number_in
from sublis.plots.exhibits.table import Amount, Column, Table

# By this the program knows a table as its own, and so as one that it may replace.
MARK = "Written by sublis."


def as_markdown(table: Table) -> str:
    powers = needs_powers(table)
    lines = [list(map(_markdown, table.heads))] + [
        [*map(_markdown, labels),
         *(plain(entry, powers).replace("*", r"\*") if isinstance(entry, Amount)
           else _markdown(plain(entry)) for entry in entries)]
        for labels, entries in table.rows]
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    left = len(table.row_keys)
    lines.insert(1, ["-" * (width - 1) + ("-" if k < left else ":")
                     for k, width in enumerate(widths)])
    body = "".join("| " + " | ".join(text.ljust(width) if k < left else text.rjust(width)
                                     for k, (text, width) in enumerate(zip(line, widths))) + " |\n"
                   for line in lines)
    return f"{body}\n{_markdown(table.caption)}\n"


def as_csv(table: Table) -> str:
    """Each number has a field of its own."""
    marks = [mark for mark in ("stopped", "poor")
             if any(getattr(entry, mark, 0) for _, entries in table.rows for entry in entries)]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_spreadsheet_text, [*table.row_keys, *(
        f"{', '.join(head.text for head in column.headings)} {part}".rstrip()
        for column in table.columns for part in ("", *column.spread, *marks))]))
    for labels, entries in table.rows:
        fields = list(map(_spreadsheet_text, labels))
        for column, entry in zip(table.columns, entries):
            own = (digits(entry) if isinstance(entry, Amount)
                   else [] if entry is None else [_spreadsheet_text(entry)])
            fields += own + [""] * (1 + len(column.spread) - len(own))
            fields += [str(int(getattr(entry, mark))) if isinstance(entry, Amount) else ""
                       for mark in marks]
        writer.writerow(fields)
    return text.getvalue()


def as_latex(table: Table) -> str:
    """A tabular for the package booktabs, under comments that hold its caption.

    A column with spreads is two of LaTeX's, so that its values and its spreads each line up.
    """
    left, powers = len(table.row_keys), needs_powers(table)
    kinds = "".join("r@{}l" if column.spread else "r" for column in table.columns)
    places = [min((entry.last_place for entry in column if isinstance(entry, Amount)), default=0)
              for column in zip(*(entries for _, entries in table.rows))]
    lines = [f"% {MARK} It needs \\usepackage{{booktabs}}.",
             *(f"% {line}" for line in textwrap.wrap(latex_text(table.caption), 98,
                                                     break_long_words=False,
                                                     break_on_hyphens=False)),
             f"\\begin{{tabular}}{{@{{}}{'l' * left}{kinds}@{{}}}}",
             r"\toprule", *_latex_head(table), r"\midrule"]
    above: Sequence[str] = ()
    for labels, entries in table.rows:
        repeated = sum(labels[:k + 1] == above[:k + 1] for k in range(left - 1))
        if above and left > 1 and not repeated:
            lines.append(r"\addlinespace")
        lines.append(_latex_row([*[""] * repeated, *map(latex_label, labels[repeated:]),
                                 *(_latex_entry(*each, powers)
                                   for each in zip(entries, table.columns, places))]))
        above = labels
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


FORMATS: dict[str, Callable[[Table], str]] = {"latex": as_latex, "markdown": as_markdown,
                                              "csv": as_csv}


def _markdown(text: str) -> str:
    """An underscore inside a word has no meaning, and stays easier to read as it is."""
    return re.sub(r"[\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", on_one_line(text))


def _spreadsheet_text(text: str) -> str:
    if re.fullmatch(r"2\^\d+|\d{1,3}(,\d{3})+", text):
        return str(number_in(text.replace(",", "")))
    formula = re.match(r" *[-=+@\t\r\n]", text) and number_in(text) is None
    return "'" * bool(formula) + re.sub(r"\r\n?", "\n", text)  # csv leaves a lone \r unquoted.


def _latex_row(fields: Sequence[str]) -> str:
    return " & ".join(fields) + r" \\"


def _latex_head(table: Table) -> Iterator[str]:
    """A row for each level of headings. An outer one spans its columns."""
    left, depth = len(table.row_keys), len(table.columns[0].headings)
    end = left + sum(map(_span, table.columns))
    for level in range(depth):
        inner = level == depth - 1
        fields = list(map(latex_head, table.row_heads)) if inner else [""] * left
        rules, start = [], left + 1
        groups = itertools.groupby(enumerate(table.columns), lambda each: (
            each[1].headings[:level + 1], inner and each[0]))
        for (above, _), columns in groups:
            span = sum(_span(column) for _, column in columns)
            head, last = latex_head(above[-1].name, above[-1].value), start + span > end
            fields.append(head if inner and span == 1 else
                          f"\\multicolumn{{{span}}}{{c{'@{}' * last}}}{{{head}}}")
            rules.append(f"\\cmidrule({'l' if last else 'lr'}){{{start}-{start + span - 1}}}")
            start += span
        yield _latex_row(fields)
        if not inner:
            yield " ".join(rules)


def _span(column: Column) -> int:
    return 2 if column.spread else 1


def _latex_entry(entry: Amount | str | None, column: Column, last_place: int, powers: bool) -> str:
    if not isinstance(entry, Amount) or entry.value is None:
        return latex_label(plain(entry)) + " &" * bool(column.spread)
    parts = [f"${part}$" if part else "" for part in formula(entry, powers, last_place)]
    return (" & " if column.spread else "").join(parts) + latex_text(entry.marks)
