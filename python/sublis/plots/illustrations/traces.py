"""The steps of one run, from its trace: a splitter, the terminal chain, and a grid."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import style
from sublis.plots.illustrations.plane import (BLUE, GREEN, RED, Array, draw_box, draw_points,
                                              planes)
from sublis.plots.results import Json, ResultError

Place = tuple[float, float]


@dataclass(frozen=True)
class TracedRun:
    array: Array
    nodes: Sequence[Json]

    def top_tree(self) -> list[Json]:
        """The boxes of the whole array's splitter tree, without those inside its grids."""
        inside = {0}
        for position, node in enumerate(self.nodes):
            if node["parent"] in inside and self.nodes[node["parent"]]["kind"] == "split":
                inside.add(position)
        return [self.nodes[position] for position in sorted(inside)]

    def place(self, cut: int, value: int | None, top: bool = False) -> Place:
        """A corner in the plane. An edge without a bound lies just beyond the array's values."""
        if value is None:
            value = max(self.array) + 3 if top else min(self.array) - 3
        return cut - 0.5, value

    def corners(self, box: Json) -> tuple[Place, Place]:
        return self.place(box["begin"], box["low"]), self.place(box["end"], box["high"], top=True)

    def points_in(self, corner: Place, opposite: Place) -> list[int]:
        return [index for index, value in enumerate(self.array)
                if corner[0] < index < opposite[0] and corner[1] <= value <= opposite[1]]


def splitter(run: TracedRun) -> Figure:
    root = run.nodes[0]
    if root["kind"] != "split":
        raise ResultError("the traced run found no splitter in the whole array")
    x, y = root["splitter"]
    (left, bottom), (right, top) = run.corners(root["box"])
    violations = [index for index, value in enumerate(run.array) if (index - x) * (value - y) < 0]
    figure, (axes,) = planes()
    draw_points(axes, run.array, sorted({*range(len(run.array))} - {*violations}), "element")
    draw_points(axes, run.array, violations, "violation", RED, "x", 3)
    draw_points(axes, run.array, [x], "splitter", "black", "*", 10)
    for corner in ((left, top), (right, bottom)):
        draw_box(axes, corner, (x, y), "violation region", RED)
    axes.margins(0.01)
    return style.add_legend_and_caption(figure, [
        f"The first splitter of a run. No increasing sequence holds both it and any of the "
        f"{len(violations)} elements in the shaded regions, so the recursion gives those up and "
        "goes on in the two white boxes."])


def terminal_chain(run: TracedRun) -> Figure:
    tree = run.top_tree()
    boxes = [run.corners(node["box"]) for node in tree if node["kind"] != "split"]
    figure, (axes,) = planes()
    kept = _draw_chain(axes, run, boxes, range(len(run.array)), "terminal box", BLUE)
    draw_points(axes, run.array, [node["splitter"][0] for node in tree if "splitter" in node],
                "splitter", "black", "*", 8)
    axes.margins(0.01)
    return style.add_legend_and_caption(figure, [
        f"Splitting stops at a box that is narrow or shows no safe splitter. The {len(boxes)} "
        f"terminal boxes meet at the splitters, and keep {kept} of the {len(run.array)} elements."])


def grid(run: TracedRun) -> Figure:
    grids = [node for node in run.top_tree() if "rows" in node]
    if not grids:
        raise ResultError("the traced run built no grid with rows; set grid_search=exhaustive")
    node = max(grids, key=lambda node: int(node["box"]["end"] - node["box"]["begin"]))
    (left, bottom), (right, top) = corners = run.corners(node["box"])
    chain = [run.place(cut, value, top=k > 0) for k, (cut, value) in enumerate(node["chain"])]
    figure, (axes,) = planes()
    lines = {"colors": "#CCCCCC", "linewidth": 0.5, "zorder": 0}
    axes.vlines([left, *(cut - 0.5 for cut in node["columns"]), right], bottom, top, **lines)
    axes.hlines([bottom, *(top if row is None else row for row in node["rows"])], left, right,
                **lines)
    _draw_chain(axes, run, list(zip(chain, chain[1:])), run.points_in(*corners), "grid box", GREEN)
    axes.margins(0.01)
    return style.add_legend_and_caption(figure, [
        f"The widest terminal box, with its grid of {len(node['columns']) + 1} columns and "
        f"{len(node['rows'])} rows. Each grid box is weighed by an estimate of its LIS, one level "
        "down. The shaded boxes are the longest chain by those weights."])


def _draw_chain(axes: Axes, run: TracedRun, boxes: Sequence[tuple[Place, Place]],
                points: Sequence[int], name: str, colour: str) -> int:
    """Draws a chain of boxes over `points`, and returns how many of them it holds."""
    kept = {index for box in boxes for index in run.points_in(*box)}
    draw_points(axes, run.array, (index for index in points if index not in kept), "given up",
                marker="x", size=2.5)
    draw_points(axes, run.array, sorted(kept), "kept", colour, size=2.5)
    for corner, opposite in boxes:
        draw_box(axes, corner, opposite, name, colour)
    return len(kept)
