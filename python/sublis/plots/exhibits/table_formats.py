"""Sets a table as LaTeX, Markdown or CSV. Whatever a label holds, it stays text."""

import csv
import io
import itertools
import math
import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterator, Sequence

from sublis.plots.captions import on_one_line
from sublis.plots.exhibits.spec import number_in
from sublis.plots.exhibits.table import Amount, Table

# By this the program knows a table as its own, and so as one that it may replace.
MARK = "Written by sublis."
NONE = "–"

_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
          "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}",
          '"': r"{\ttfamily\char34}",
          "`": r"\`{}", "[": "{[}", "]": "{]}", "*": "{*}", "–": "--", "−": "$-$", "′": "$'$",
          "≤": r"$\leq$", "≥": r"$\geq$", "±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$",
          "√": r"$\surd$", "→": r"$\to$", "$": r"$\$$", **{sign: "\\" + sign for sign in "&%#_{}"}}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
# The accents that pdfLaTeX can put on a letter with no further package.
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"


def plain(entry: Amount | str | None) -> str:
    """Such as "0.031 ± 0.004" or "1,200 [900, 1,600]"."""
    if not isinstance(entry, Amount):
        return entry or NONE
    return (_joined(_digits(entry, separator=","), " ± ") or NONE) + "*" * bool(entry.stopped)


def as_markdown(table: Table) -> str:
    head = [*table.row_keys, *(", ".join(column.headings) for column in table.columns)]
    lines = [list(map(_markdown, head))] + [
        [*map(_markdown, labels), *(plain(entry).replace("*", r"\*") if isinstance(entry, Amount)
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
    stops = any(isinstance(entry, Amount) and entry.stopped
                for _, entries in table.rows for entry in entries)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_spreadsheet_text, [*table.row_keys, *(
        f"{', '.join(column.headings)} {part}".rstrip() for column in table.columns
        for part in ("", *column.spread, *["stopped"] * stops))]))
    for labels, entries in table.rows:
        fields = list(map(_spreadsheet_text, labels))
        for column, entry in zip(table.columns, entries):
            own = (_digits(entry) if isinstance(entry, Amount)
                   else [] if entry is None else [_spreadsheet_text(entry)])
            fields += own + [""] * (1 + len(column.spread) - len(own))
            if stops:
                fields.append(str(entry.stopped) if isinstance(entry, Amount) else "")
        writer.writerow(fields)
    return text.getvalue()


def as_latex(table: Table) -> str:
    """A tabular for the package booktabs, under comments that hold its caption."""
    left = len(table.row_keys)
    lines = [f"% {MARK} It needs \\usepackage{{booktabs}}.",
             *(f"% {line}" for line in textwrap.wrap(latex_text(table.caption), 98,
                                                     break_long_words=False,
                                                     break_on_hyphens=False)),
             f"\\begin{{tabular}}{{@{{}}{'l' * left}{'r' * len(table.columns)}@{{}}}}",
             r"\toprule", *_latex_head(table), r"\midrule"]
    above: Sequence[str] = ()
    for labels, entries in table.rows:
        repeated = sum(labels[:k + 1] == above[:k + 1] for k in range(left - 1))
        if above and left > 1 and not repeated:
            lines.append(r"\addlinespace")
        lines.append(_latex_row([*[""] * repeated, *map(_latex_label, labels[repeated:]),
                                 *map(_latex_entry, entries)]))
        above = labels
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


FORMATS: dict[str, Callable[[Table], str]] = {"latex": as_latex, "markdown": as_markdown,
                                              "csv": as_csv}


def latex_text(text: str) -> str:
    def escaped(letter: str) -> str:
        if letter in _GREEK:
            name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
            return f"$\\{name.capitalize() if letter.isupper() else name}$"
        return _LATEX.get(letter, letter)

    # Two hyphens or quotes in a row would fuse into another sign.
    pieces = re.split(r"(?<=-)(?=-)|(?<=')(?=')|(?<=,)(?=,)", on_one_line(text))
    return "{}".join("".join(map(escaped, piece)) for piece in pieces)


def latex_warnings(latex: str) -> list[str]:
    """Names the letters that are left as they are, and that pdfLaTeX may not know."""
    def known(letter: str) -> bool:
        base, *accents = list(unicodedata.normalize("NFD", letter))
        return letter in "ßæÆøØœŒłŁ" or (base.isascii() and len(accents) < 2
                                         and all(accent in _ACCENTS for accent in accents))

    letters = sorted(letter for letter in set(latex) if not known(letter))
    return [f"The table has the letters {' '.join(letters[:10])}, which may need LuaLaTeX or "
            "XeLaTeX, and a font that has them."] if letters else []


def _digits(amount: Amount, power: int = 0, separator: str = "") -> list[str]:
    """The value and then its spread, in units of 10^power."""
    if amount.value is None:
        return []
    decimals = max(0, power - amount.last_place)
    numbers = [round(number, -amount.last_place) + 0.0 for number in (amount.value, *amount.spread)]
    texts = [f"{number / 10.0**power:{separator}.{decimals}f}" for number in numbers]
    return [texts[0], "0"] if len(texts) == 2 and not numbers[1] else texts


def _joined(texts: Sequence[str], plus_minus: str, gap: str = " ") -> str:
    if len(texts) == 3:
        return f"{texts[0]}{gap}[{texts[1]},{gap}{texts[2]}]"
    return plus_minus.join(texts)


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


def _latex_label(text: str) -> str:
    """Like `latex_text`, but a length such as "n=2^20" is set as a power."""
    pieces = re.split(r"(?<![^=])2\^(\d+)(?![^,])", text)
    return "".join(f"$2^{{{piece}}}$" if k % 2 else latex_text(piece)
                   for k, piece in enumerate(pieces))


def _latex_head(table: Table) -> Iterator[str]:
    """A row for each level of headings. An outer one spans its columns."""
    left, depth = len(table.row_keys), len(table.columns[0].headings)
    for level in range(depth - 1):
        fields, rules, start = [""] * left, [], left + 1
        for above, columns in itertools.groupby(column.headings[:level + 1]
                                                for column in table.columns):
            span = len(list(columns))
            fields.append(f"\\multicolumn{{{span}}}{{c}}{{{_latex_label(above[-1])}}}")
            last = start + span > left + len(table.columns)
            rules.append(f"\\cmidrule({'l' if last else 'lr'}){{{start}-{start + span - 1}}}")
            start += span
        yield _latex_row(fields)
        yield " ".join(rules)
    yield _latex_row([*map(latex_text, table.row_keys),
                      *(_latex_label(column.headings[-1]) for column in table.columns)])


def _latex_entry(entry: Amount | str | None) -> str:
    if not isinstance(entry, Amount) or entry.value is None:
        return _latex_label(plain(entry))
    size = max(abs(round(number, -entry.last_place)) for number in (entry.value, *entry.spread[:1]))
    power = math.floor(math.log10(size)) if size else 0
    if not (entry.last_place >= 3 or power < -4):
        power = 0
    texts = [text.replace(",", "{,}") for text in _digits(entry, power, ",")]
    formula = _joined(texts, r" \pm ", r"\;")
    if power:
        formula = f"({formula})" if entry.spread else formula
        formula += f" \\cdot 10^{{{power}}}"
    return f"${formula}$" + "*" * bool(entry.stopped)
