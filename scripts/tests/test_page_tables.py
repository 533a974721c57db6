"""The benchmark and scripts/reproduce word their figures, and put their tables into the manual."""

from pathlib import Path

import pytest
from lib.bench_figure import speeds_by_size
from lib.page_tables import TABLE, short, spread, with_tables

PAGE = "Before.\n\n<!-- table: a -->\n| old |\n|---|\n\nBetween.\n\n<!-- table: b -->\n| kept |\n"


def test_a_figure_has_two_significant_digits():
    figures = [0.0456, 0.996, 1.04, 9.96, 12.5001, 4749, 1_260_000]
    assert [short(each) for each in figures] == [
        "0.046", "1.0", "1.0", "10", "13", "4,700", "1,300,000"]


def test_the_spread_is_the_range_of_a_few_figures_and_the_quartiles_of_many():
    assert spread([3, 100, 2]) == "3.0 (2.0–100)"
    assert spread([*range(10, 30), 1000]) == "20 (15–25)"


def test_a_table_replaces_its_namesake_and_nothing_else():
    assert with_tables(PAGE, "noise\n<!-- table: a -->\n| new |\n") == PAGE.replace(
        "| old |\n|---|\n", "| new |\n")


def test_a_table_without_a_place_is_refused():
    with pytest.raises(ValueError, match="no place for the tables c"):
        with_tables(PAGE, "<!-- table: c -->\n| new |\n")


def test_the_figure_shows_the_rows_of_the_table_by_size():
    page = "| 2^16 | 9.5 (9.0–10) | 9.6 (9.1–10) | 1.0 |\n| f | 2^28 | 7 (6–8) | 5 (4–6) |\n"
    page += "| 2^28 | 1,800 (1,700–1,900) | 25 (24–26) | 70 |\n"
    assert speeds_by_size(page) == [(16, 9.5, 9.6), (28, 1800, 25)]


@pytest.mark.parametrize("name", ["README.md", "docs/findings.md", "docs/performance.md"])
def test_no_place_in_the_manual_is_empty(name):
    page = (Path(__file__).parents[2] / name).read_text("utf-8")
    tables = [found[0] for found in TABLE.finditer(page)]
    assert tables and all(table.count("\n") > 3 for table in tables)
