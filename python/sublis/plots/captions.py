"""What a reader must be told beside a figure, lest it claim more than the runs show."""

from collections.abc import Sequence

from sublis.plots.results import Sample
from sublis.plots.series import Item

RANDOM_PERMUTATION = ("A random permutation's LIS is about 2√n, so an estimate of 0 is already "
                      "within the additive bound.")


def caveats(samples: Sequence[Sample], of_errors: bool = True) -> list[str]:
    """The sentences that belong under any figure or table of `samples`."""
    notes = []
    if of_errors and any(cell.instance.kind == "random_permutation"
                         for sample in samples for cell in sample.cells):
        notes.append(RANDOM_PERMUTATION)
    if of_errors and (asymptotic := {name for sample in samples for name in sample.asymptotic}):
        notes.append(f"On {listed(sorted(asymptotic), ', ')}, the LIS of long arrays is taken from "
                     "an asymptotic formula.")
    return notes + omissions(samples, of_errors)


def omissions(samples: Sequence[Sample], of_errors: bool) -> list[str]:
    """Those of the caveats that count runs without a value."""
    notes = []
    runs = sum(sample.runs for sample in samples)
    if unfinished := runs - sum(sample.finished for sample in samples):
        notes.append(f"Of {runs:,} runs, {unfinished:,} hit a limit or failed. Their error and "
                     "cost are unknown, so the cost of their cells is understated.")
    if of_errors and (unknown := sum(each.finished - each.count("error") for each in samples)):
        notes.append(f"Of {runs:,} runs, {unknown:,} have no error value, as their LIS is unknown.")
    return notes


def trials(counts: Sequence[int], place: str = "in a cell") -> str:
    least, most = min(counts), max(counts)
    return f"Runs {place}: {least:,}." if least == most else f"Runs {place}: {least:,} to {most:,}."


def on_one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def listed(names: Sequence[str], separator: str = "; ", most: int = 5) -> str:
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return separator.join(names[:most]) + rest


def capped(series: dict[str, Item], most: int, notes: list[str]) -> dict[str, Item]:
    """The first `most` of `series`. A note names the others."""
    if len(series) > most:
        notes.append(f"Left out for want of room: {listed(list(series)[most:])}.")
    return dict(list(series.items())[:most])
