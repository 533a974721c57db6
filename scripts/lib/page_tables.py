"""Measured tables in Markdown, and their place in the manual.

Usage: page_tables.py PAGE < TABLES, which puts each table in place of its namesake on the page.
"""

import re
import statistics
import sys
from collections.abc import Sequence
from pathlib import Path

TABLE = re.compile(r"^<!-- table: (.+) -->\n(?:\|.*\n)*", re.MULTILINE)


def short(number: float) -> str:
    """To two significant digits, such as 0.85, 12 or 4,700."""
    rounded = float(f"{number:.1e}")
    return f"{rounded:#.2g}" if rounded < 10 else f"{rounded:,.0f}"


def spread(figures: Sequence[float]) -> str:
    """The median, with the least and the most; or with the quartiles, if there are many figures."""
    low, high = min(figures), max(figures)
    if len(figures) > 10:
        low, _, high = statistics.quantiles(figures, method="inclusive")
    return f"{short(statistics.median(figures))} ({short(low)}–{short(high)})"


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_head(name: str, *titles: str) -> None:
    print(f"\n<!-- table: {name} -->")
    print_row(*titles)
    print("|---" + (len(titles) - 1) * "|---:" + "|")


def with_tables(page: str, output: str) -> str:
    tables = {found[1]: found[0] for found in TABLE.finditer(output)}
    if homeless := tables.keys() - {found[1] for found in TABLE.finditer(page)}:
        raise ValueError(f"the page has no place for the tables {', '.join(sorted(homeless))}")
    return TABLE.sub(lambda found: tables.get(found[1], found[0]), page)


def main() -> None:
    page = Path(sys.argv[1])
    try:
        page.write_text(with_tables(page.read_text("utf-8"), sys.stdin.read()), "utf-8")
    except ValueError as error:
        sys.exit(f"{page}: {error}")


if __name__ == "__main__":
    main()
