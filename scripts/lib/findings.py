"""Writes the measured tables of a page of the manual, from the folders of scripts/reproduce.

Usage: findings.py PAGE RESULTS NAME..., with `sublis` on the path. Each table stands under a
comment that says how it is made, from which folders of RESULTS:

    <!-- table: sweeps FOLDER... OPTION... -->   by `sublis table`, with those options
    <!-- table: searches FOLDER... -->           the worst find of each search
    <!-- table: exponents FOLDER -->             the fits of the study `exponent`

A table is written anew if one of its folders is a NAME, and none is missing.
"""

import itertools
import json
import re
import shlex
import statistics
import subprocess
import sys
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path

from page_tables import TABLE


def markdown(titles: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    rule = ["---"] * text_columns + ["---:"] * (len(titles) - text_columns)
    return "".join(f"| {' | '.join(row)} |\n" for row in (titles, rule, *rows))


def sweeps(results: Path, words: Sequence[str]) -> str:
    """Its warnings are dropped: these tables pool and filter on purpose."""
    made = subprocess.run(["sublis", "table", *words], cwd=results, capture_output=True,
                          encoding="utf-8")
    if made.returncode != 0:
        sys.exit(f"sublis table {shlex.join(words)}\n{made.stderr}")
    table = made.stdout.split("\n\n")[0] + "\n"
    return re.sub(r"-{4,}", "---", re.sub(r" {2,}", " ", table))


def searches(results: Path, folders: Sequence[str]) -> str:
    rows = []
    for folder in folders:
        search = json.loads((results / folder / "search.json").read_bytes())
        quest, worst = search["quest"], search["finds"][0]
        errors = [run["score"] for run in worst["runs"]]
        start = "known weak arrays" if quest.get("starts") else "random arrays"
        rows.append([f"`{quest['algorithm']['name']}`, from {start}", f"{search['evaluations']:,}",
                     str(len(errors)), f"{statistics.mean(errors):.3f}", f"{max(errors):.3f}"])
    return markdown(["search", "runs to explore", "fresh runs on its worst find",
                     "their mean error", "their worst error"], rows)


def exponents(results: Path, folders: Sequence[str]) -> str:
    fits = json.loads((results / folders[0] / "rows.json").read_bytes())["rows"]
    levels = sorted({fit["levels"] for fit in fits})
    found = {(fit["array"], fit["variant"], fit["levels"]): fit["exponent"] for fit in fits}
    rows = ([array, variant, *(str(round(found[array, variant, t], 1) + 0.0) for t in levels)]
            for array, variant in dict.fromkeys(key[:2] for key in found))
    return markdown(["array", "variant", *(f"t = {t}" for t in levels)], rows, text_columns=2)


MAKERS: dict[str, Callable[[Path, Sequence[str]], str]] = {
    "sweeps": sweeps, "searches": searches, "exponents": exponents}


def rewritten(page: str, results: Path, names: Collection[str]) -> str:
    def table(found: re.Match[str]) -> str:
        kind, *words = shlex.split(found[1])
        folders = set(itertools.takewhile(lambda word: not word.startswith("--"), words))
        if folders.isdisjoint(names):
            return found[0]
        if missing := sorted(name for name in folders if not (results / name).is_dir()):
            print(f"A table is left as it was: it also needs {', '.join(missing)}", file=sys.stderr)
            return found[0]
        return f"<!-- table: {found[1]} -->\n{MAKERS[kind](results, words)}"

    return TABLE.sub(table, page)


def main() -> None:
    page, results = map(Path, sys.argv[1:3])
    page.write_text(rewritten(page.read_text("utf-8"), results, sys.argv[3:]), "utf-8")


if __name__ == "__main__":
    main()
