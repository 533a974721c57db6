"""The figures of sublis_studies: python3 -m sublis.plots.studies ROWS.json FIGURE."""

import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import overlap, style
from sublis.plots.output import rendered, write_file
from sublis.plots.results import Json, load_document
from sublis.plots.series import grouped

Rows = Sequence[Json]


def splitter(rows: Rows) -> Figure:
    figure, axes = _panel("strip_samples: the reads of a strip, over (w / L)²",
                          "share of unreliable calls")
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=1e-3, linscale=0.5)
    for name, members, look in _by_array(rows):
        points = grouped(members, lambda row: float(row["strip_samples"]))
        shares = [sum(row["missed"] + row["unsafe"] for row in some)
                  / sum(row["calls"] for row in some) for some in points.values()]
        style.draw_line(axes, list(points), shares, look, name)
    bounds = {row["strip_samples"]: row["bound"] for row in rows}
    style.draw_reference(axes, list(bounds), list(bounds.values()), "the proof's bound")
    axes.set_ylim(0, 1.5)
    calls = sum(row["calls"] for row in rows) // (len(bounds) * len({r["array"] for r in rows}))
    return style.add_legend_and_caption(figure, [
        "A call of FindSplitter is unreliable if it finds nothing although ρn splitters are "
        f"adequate, or returns one that is not (μ, 2L)-safe. Calls for each point: {calls:,}."])


def grid(rows: Rows) -> Figure:
    figure, axes = _panel("grid precision α", "LIS lost by the best chain / n")
    axes.set_yscale("symlog", linthresh=1e-3, linscale=0.5)
    for name, members, look in _by_array(rows):
        points = grouped(members, lambda row: float(row["alpha"]))
        worst = [max(row["lost"] / row["n"] for row in some) for some in points.values()]
        style.draw_line(axes, list(points), worst, look, name)
    alphas = sorted({row["alpha"] for row in rows})
    style.draw_reference(axes, alphas, alphas, "the lemma's bound")
    axes.set_ylim(0, 1)
    axes.set_xticks(alphas, [f"1/{1 / alpha:.0f}" for alpha in alphas])
    return style.add_legend_and_caption(figure, [
        "What the best chain of BuildGrid's grid leaves out of one exact LIS. Each point is the "
        "worst of its seeds. The bound is α."])


def dichotomy(rows: Rows) -> Figure:
    figure, axes = _panel("μ / (1 − μ) × unsafe points in the chain / n",
                          "points outside the chain / n")
    for name, members, look in _by_array(rows):
        axes.plot([row["mu"] / (1 - row["mu"]) * row["unsafe"] / row["n"] for row in members],
                  [row["outside"] / row["n"] for row in members], linestyle="none",
                  color=look.colour, marker=look.marker, markerfacecolor="none", label=name)
    style.draw_reference(axes, [0, 0.7], [0, 0.7], "the lemma's bound")
    return style.add_legend_and_caption(figure, [
        "Each mark is one chain that GridChain chose, with μ from 0.05 to 0.5. The dichotomy lemma "
        "says that none lies below the line."])


def exponent(rows: Rows) -> Figure:
    arrays = grouped(rows, lambda row: str(row["array"]))
    figure = Figure(figsize=(style.COLUMN_WIDTH, 2.2))
    for axes, (name, members) in zip(figure.subplots(1, len(arrays), sharey=True), arrays.items()):
        axes.set(title=name, xlabel="levels t", xticks=sorted({row["levels"] for row in members}))
        variants = grouped(members, lambda row: str(row["variant"]))
        for variant, line in variants.items():
            x, low, fitted, high = ([row[key] for row in line]
                                    for key in ("levels", "lower", "exponent", "upper"))
            look = style.Look(*style.ALGORITHM_MARKS[variant], ())
            overlap.draw_band(axes, (x, low, high), look.colour, len(variants), upright=True)
            style.draw_line(axes, x, fitted, look, variant)
    figure.axes[0].set_ylabel("exponent c of (log n)^c")
    poor = sum(row["poor"] for row in rows)
    return style.add_legend_and_caption(figure, [
        "Queries fitted from n = 2^20 to 2^50, with the paper's parameters in miniature. Bands: "
        "95% confidence.", *([f"Of {len(rows)} fits, {poor} are poor."] if poor else [])])


FIGURES: dict[str, Callable[[Rows], Figure]] = {
    "splitter": splitter, "grid": grid, "dichotomy": dichotomy, "exponent": exponent}


def _panel(x_label: str, y_label: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(style.COLUMN_WIDTH, 2.6))
    return figure, figure.add_subplot(xlabel=x_label, ylabel=y_label)


def _by_array(rows: Rows) -> Iterator[tuple[str, Rows, style.Look]]:
    arrays = grouped(rows, lambda row: str(row["array"]))
    for (name, members), marks in zip(arrays.items(), style.ALGORITHM_MARKS.values()):
        yield name, members, style.Look(*marks, ())


def main(argv: list[str] | None = None) -> int:
    data, target = map(Path, argv or sys.argv[1:])
    study, extension = load_document(data), target.suffix[1:]
    with style.house_style():
        write_file(target, rendered(FIGURES[study["study"]](study["rows"]), [extension])[extension])
    return 0


if __name__ == "__main__":
    sys.exit(main())
