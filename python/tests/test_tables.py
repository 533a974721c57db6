import csv

import pytest

from sublis.plots.exhibits.latex import latex_text, latex_warnings
from sublis.plots.exhibits.notation import plain
from sublis.plots.exhibits.spec import TableSpec, spec_of
from sublis.plots.exhibits.table import Amount, last_place, table_of
from sublis.plots.exhibits.table_formats import as_csv, as_latex, as_markdown
from sublis.plots.results import ResultError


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
    assert "| a        |            510 ± 50 | 4,300,000 ± 400,000 |\n" in as_markdown(made)
    assert (r"a & $510\phantom{.000000}$ & ${} \pm 50$ & $4{,}300{,}000$ & ${} \pm 400{,}000$ \\"
            + "\n" + r"b & $0.000051$ & ${} \pm 0.000005$ & -- & \\") in as_latex(made)


@pytest.mark.parametrize("largest, markdown, latex", [
    (90_000, ["1,120 ± 110", "90,000 ± 9,000"], ["$1{,}120$", "$90{,}000$"]),
    (9e12, ["(1.12 ± 0.11)·10³", "(9.0 ± 0.9)·10¹²"],
     [r"$(1.12$ & ${} \pm 0.11) \cdot 10^{3}$", r"$(9.0$ & ${} \pm 0.9) \cdot 10^{12}$"])])
def test_a_table_has_one_notation(cell, table, largest, markdown, latex):
    made = table([cell(instance={"label": str(k)}, queries=queries)
                  for k, queries in enumerate((1116, largest))])
    assert all(text in as_markdown(made) for text in markdown)
    assert all(text in as_latex(made) for text in latex)


def test_heads_are_mathematics_in_latex_and_words_in_markdown(cell, table):
    made = table([cell()], rows="n", columns=None, value="abs_error")
    assert r"$n$ & \multicolumn{2}{c@{}}{mean $|\mathrm{error}| / n$} \\" in as_latex(made)
    assert "textbar" not in as_latex(made)
    assert as_markdown(made).startswith("| n    | mean absolute error / n |\n")
    labelled = table([cell(algorithm={"label": "|error| / n"})], rows="n", columns="algorithm")
    assert r"{\textbar{}error\textbar{} / n}" in as_latex(labelled)


def test_exponents_are_the_programs_and_need_no_records(swept):
    sweep = swept({"limits": {"queries": 20_000},
                   "instances": [{"generator": "sorted", "n": [100, 1000, 10_000, 100_000]}],
                   "algorithms": [{"name": "exact"},
                                  {"name": "binary_search", "delta": [0.4, 0.3, 0.2]}]})
    (sweep.folder / "runs.jsonl").unlink()

    def made(**given):
        return table_of(spec_of(TableSpec, given), sweep.cells)

    powers = made(rows="algorithm", value="power_exponent")
    assert plain(powers.rows[0][1][0]) == "1 [1, 1]*"
    assert "The fits span n = 100 to 100,000." in powers.caption
    deltas = made(rows="algorithm", value="delta_exponent", where={"n": 100_000})
    assert [labels for labels, _ in deltas.rows] == [["exact"], ["binary_search"]]
    assert [entries[0] and entries[0].value for _, entries in deltas.rows] == [
        None, sweep.delta_fits[-1]["power"]["exponent"]]
    assert "whatever the filter" in made(rows="algorithm", value="power_exponent",
                                         where={"n": 100}).warnings[0]
    with pytest.raises(ResultError, match="an entry has cells that differ in delta;"):
        made(rows="name", value="polylog_exponent")
    with pytest.raises(ResultError, match="none of these cells has delta_exponent"):
        made(rows="name", value="delta_exponent", where={"name": "exact"})


def test_the_exponent_of_a_poor_fit_is_marked(cell, sweep_of):
    model = {"exponent": 0.512, "lower": 0.31, "upper": 0.714, "poor": True}
    sweep = sweep_of([cell(n) for n in (8, 16, 32)],
                     fits=[{"cells": ["0", "1", "2"], "power": model}])
    made = table_of(TableSpec(["name"], ["power_exponent"]), sweep.cells)
    assert "| 0.51 [0.31, 0.71]† |" in as_markdown(made) and "† marks a poor fit" in made.caption
    assert as_csv(made).splitlines()[1] == "basic,0.51,0.31,0.71,1"


def test_a_column_of_labels_is_headed_by_its_side_except_in_csv(cell, sweep_of):
    made = table_of(TableSpec(["instance.label"], ["queries"]), sweep_of([cell()]).cells)
    assert as_markdown(made).startswith("| instance ")
    assert as_csv(made).startswith("instance.label,")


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
    assert made.heads[1] == "least queries"


def test_several_keys_give_grouped_rows_and_spanning_heads(cell, table):
    latex = as_latex(table([cell(n, {"generator": generator}, {"name": name, "delta": delta})
                            for generator in ("f", "g") for n in (2**20, 2**10)
                            for name in ("basic", "guided") for delta in (0.2, 0.1)],
                           rows=["generator", "n"], columns=["name", "delta"]))
    assert r" &  & \multicolumn{4}{c}{basic} & \multicolumn{4}{c@{}}{guided} \\" in latex
    assert r"generator & $n$ & \multicolumn{2}{c}{$\delta$${}={}$0.1} & " in latex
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
