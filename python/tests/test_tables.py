import csv

import pytest

from sublis.plots.exhibits.spec import TableSpec, spec_of
from sublis.plots.exhibits.table import Amount, last_place, table_of
from sublis.plots.exhibits.table_formats import (as_csv, as_latex, as_markdown, latex_text,
                                                 latex_warnings, plain)


@pytest.fixture
def table(sweep_of):
    def make(cells, **given):
        given = {"rows": "label", "columns": "name", "value": "queries", **given}
        given = {key: value for key, value in given.items() if value}
        return table_of(spec_of(TableSpec, given), sweep_of(cells).cells)
    return make


@pytest.mark.parametrize("mean, sd, text", [
    (0.031234, 0.00612, "0.031 ± 0.006"), (0.38712, 0.01734, "0.387 ± 0.017"),
    (1234567, 45678, "1,230,000 ± 50,000"), (0.5, 0.0996, "0.50 ± 0.10"),
    (-0.00001, 0.004, "0.000 ± 0.004"), (1048576, 0, "1,048,576 ± 0"),
    (1 / 3, 1e-17, "0.333 ± 0"), (0, 0, "0 ± 0")])
def test_only_the_digits_that_the_spread_supports(mean, sd, text):
    assert plain(Amount(mean, [sd], last_place(mean, sd), 0)) == text


def test_the_three_formats_hold_the_same_numbers(cell, table):
    made = table([cell(instance={"label": label}, algorithm={"name": name}, queries=queries)
                  for label, name, queries in (("a", "basic", 512), ("a", "exact", 4321987),
                                               ("b", "basic", 0.00005123))],
                 rows="instance.label")
    assert as_csv(made) == ("instance.label,basic,basic sd,exact,exact sd\n"
                            "a,510,50,4300000,400000\nb,0.000051,0.000005,,\n")
    assert "| a              |            510 ± 50 | 4,300,000 ± 400,000 |\n" in as_markdown(made)
    assert (r"a & $510 \pm 50$ & $(4.3 \pm 0.4) \cdot 10^{6}$ \\" + "\n"
            + r"b & $(5.1 \pm 0.5) \cdot 10^{-5}$ & -- \\") in as_latex(made)


def test_a_median_and_a_rate_come_with_their_ranges(cell, table):
    success = {"runs": 3, "rate": 1, "lower": 0.2924, "upper": 1}
    made = table([cell(queries=412, success=success)], value=["queries.median", "success"])
    assert list(map(plain, made.rows[0][1])) == ["410 [210, 820]", "1.0 [0.3, 1.0]"]


@pytest.mark.parametrize("mean, sd, text", [
    (0.9996, 0.04, "0.9996 ± 0.0400"), (0.0008, 0.004, "0.001 ± 0.004"),
    (0.0004, 0.004, "0.0004 ± 0.0040"), (0.99996, 0, "0.99996 ± 0"), (1, 0, "1 ± 0")])
def test_a_share_is_not_rounded_to_all_or_nothing(cell, table, mean, sd, text):
    made = table([{**cell(), "abs_error": {"count": 3, "mean": mean, "sd": sd}}], value="abs_error")
    assert plain(made.rows[0][1][0]) == text


def test_a_number_is_not_rounded_at_a_spread_that_is_not_shown(cell, table):
    queries = {"count": 8, "sd": 5300, "min": 101, "q05": 101, "median": 5050, "q95": 10007}
    noise = {"count": 3, "mean": -4e-17, "sd": 6e-17}
    made = table([{**cell(), "queries": queries, "error": noise}], columns=None,
                 value="queries.min,queries.median,error")
    assert list(map(plain, made.rows[0][1])) == ["101", "5,000 [100, 10,000]", "0 ± 0"]
    assert made.columns[0].headings == ["least queries"]


def test_several_keys_give_grouped_rows_and_spanning_heads(cell, table):
    latex = as_latex(table([cell(n, {"generator": generator}, {"name": name, "delta": delta})
                            for generator in ("f", "g") for n in (2**20, 2**10)
                            for name in ("basic", "guided") for delta in (0.2, 0.1)],
                           rows=["generator", "n"], columns=["name", "delta"]))
    assert r" &  & \multicolumn{2}{c}{basic} & \multicolumn{2}{c}{guided} \\" in latex
    assert r"generator & n & delta=0.1 & delta=0.2 & delta=0.1 & delta=0.2 \\" in latex
    assert [line.split(" & $100")[0] for line in latex.splitlines()[-7:-2]] == [
        "f & $2^{10}$", " & $2^{20}$", r"\addlinespace", "g & $2^{10}$", " & $2^{20}$"]


def test_stopped_runs_are_marked_and_warned_of(cell, table):
    made = table([cell(instance={"label": str(ok)}, ok=ok) for ok in (3, 2, 0)])
    assert [plain(entries[0]) for _, entries in made.rows] == ["100 ± 10", "100 ± 10*", "–*"]
    assert "4 hit a limit or failed" in made.warnings[0]
    assert [row[-1] for row in csv.reader(as_csv(made).splitlines())] == [
        "basic stopped", "0", "1", "3"]


def test_a_label_stays_text(cell, table):
    made = table([cell(instance={"label": '=a|b_c *_d_* <i>\n"x",'})], rows="instance")
    assert r'| =a\|b_c \*\_d\_\* \<i\> "x", |' in as_markdown(made)
    assert list(csv.reader(as_csv(made).splitlines(True)))[1][0] == '\'=a|b_c *_d_* <i>\n"x",'
    assert latex_text("\\end{x} 5% a_b--c\n[δ]") == (
        r"\textbackslash{}end\{x\} 5\% a\_b-{}-c {[}$\delta${]}")


def test_letters_that_pdflatex_lacks_are_named():
    assert latex_warnings(latex_text("Erdős, Ψ ≤ 1")) == []
    assert "日 本" in latex_warnings(latex_text("日本"))[0]
