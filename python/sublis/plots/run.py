"""The figure of `sublis diagnose`: one run at any length, drawn from its trace."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sublis.plots import style
from sublis.plots.illustrations.plane import BLUE, GREEN, PLAIN, RED, draw_box, longest_chain
from sublis.plots.numbers import share_text
from sublis.plots.output import rendered
from sublis.plots.results import Json
from sublis.plots.views import View, draw_view, elements_text

# The words, colour and marker of each cause that loses particular elements.
CAUSES = {
    "splitter": ("cut off by a splitter", "#CC3311", "x"),
    "grid": ("missed by a grid's chain", "#882255", "+"),
    "levels": ("out of levels", "#E69F00", "v"),
    "given_up": ("given up", "#000000", "s"),
}
BOXES = {False: ("box between splitters", BLUE), True: ("box of a grid's chain", GREEN)}
LINE_COLOURS = (GREEN, RED, "#CC79A7", "#56B4E9")
BOXES_ACROSS = 24  # A narrower box is not looked into.


@dataclass(frozen=True)
class Plane:
    """Places the points of a box in the unit square. A rank, unlike a value, keeps one outlier
    from flattening the rest."""

    begin: int
    width: int
    values: Sequence[int]  # Ascending.

    def place(self, index: float, value: int | None, unbounded: float = 0) -> tuple[float, float]:
        x = (index - self.begin) / self.width
        if value is None:
            return x, unbounded
        ranks = bisect_left(self.values, value) + bisect_right(self.values, value)
        return x, ranks / (2 * len(self.values))

    def draw(self, axes: Axes, points: Iterable[Sequence[int]], colour: str, name: str = "",
             marker: str = ".") -> None:
        places = [self.place(index + 0.5, value) for index, value, *_ in points]
        axes.plot([x for x, _ in places], [y for _, y in places], linestyle="none", marker=marker,
                  markersize=2 if marker == "." else 3, markeredgewidth=0.6, color=colour,
                  markerfacecolor=colour if marker == "." else "none", label=name)
        axes.set(xlim=(-0.02, 1.02), ylim=(-0.02, 1.02), xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])


def draw(trace: Json) -> Figure:
    contest, close_ups = trace["contest"], trace["views"][1:]
    count = 1 + (2 if contest else 0) + len(close_ups)
    columns = 2 if count in (1, 2, 4) else 3
    rows = -(-count // columns)
    figure = Figure(figsize=(2 * style.COLUMN_WIDTH, rows * (2.7 if columns == 2 else 2.3)))
    panels = [figure.add_subplot(rows, min(count, columns), k + 1) for k in range(count)]
    _draw_whole(panels[0], trace)
    if contest:
        _draw_contest(panels[1], trace["nodes"][contest["node"]]["box"], contest["lines"],
                      trace["views"][0]["width"])
        _draw_worths(panels[2], contest["lines"])
    for axes, view in zip(panels[count - len(close_ups):], close_ups):
        _draw_close_up(axes, view, contest["lines"] if contest else [])
    for letter, axes in zip("abcdef", panels):
        axes.grid(False)
        axes.set_title(f"({letter}) {axes.get_title()}")
    return style.add_legend_and_caption(figure, list(_sentences(trace)))


def image(trace: Json, extension: str) -> bytes:
    with style.house_style():
        return rendered(draw(trace), [extension])[extension]


def chosen_boxes(nodes: Sequence[Json]) -> Iterator[tuple[Json, bool]]:
    """The last boxes that are wide enough to see, and whether a grid chose each."""
    narrowest = nodes[0]["box"]["end"] / BOXES_ACROSS
    children: dict[int, list[int]] = {}
    for position, node in enumerate(nodes):
        children.setdefault(node["parent"], []).append(position)
    waiting = [(0, False)]
    while waiting:
        position, by_grid = waiting.pop()
        node = nodes[position]
        if position in children and node["box"]["end"] - node["box"]["begin"] >= narrowest:
            waiting += [(child, by_grid or node["kind"] == "grid") for child in children[position]]
        else:
            yield node["box"], by_grid


def _draw_whole(axes: Axes, trace: Json) -> None:
    record, whole = trace["record"], trace["views"][0]
    n = whole["width"]
    plane = Plane(0, n, sorted(whole["values"]))
    plane.draw(axes, zip(whole["offsets"], whole["values"]), PLAIN)
    for box, by_grid in chosen_boxes(trace["nodes"]):
        draw_box(axes, plane.place(box["begin"], box["low"]),
                 plane.place(box["end"], box["high"], unbounded=1), *BOXES[by_grid])
    for cause, (name, colour, marker) in CAUSES.items():
        if record["loss"] and record["loss"][cause]:
            plane.draw(axes, (point for point in trace["lost"] if point[2] == cause), colour,
                       f"{name}: {share_text(record['loss'][cause] / n, 2, 'g')} n", marker)
    axes.set(title="the array, and the boxes chosen", xlabel="index / n",
             ylabel="rank of the value / n")


def _line_names(lines: Sequence[Json]) -> list[str]:
    losers = ["lost"] if len(lines) == 2 else [f"lost {k}" for k in range(1, len(lines))]
    return ["won", *losers]


def _draw_contest(axes: Axes, box: Json, lines: Sequence[Json], n: int) -> None:
    plane = Plane(box["begin"], box["end"] - box["begin"],
                  sorted(value for line in lines for _, value in line["points"]))
    for k, (line, name, colour) in enumerate(zip(lines, _line_names(lines), LINE_COLOURS), 1):
        points = line["points"]
        plane.draw(axes, points, colour)
        # Lines may lie on each other, so each name stands at another place along its line.
        x, y = plane.place(*points[k * len(points) // (len(lines) + 1)])
        axes.annotate(name, (x, y), (-4, 4) if x > 0.5 else (4, -10), textcoords="offset points",
                      ha="right" if x > 0.5 else "left", color=colour, weight="bold")
    where = "the whole array" if plane.width == n else elements_text(plane.width)
    axes.set(title=f"a contest in {where}", xlabel="index, in the box", ylabel="rank of the value")


def _draw_worths(axes: Axes, lines: Sequence[Json]) -> None:
    for k, (line, colour) in enumerate(zip(lines, LINE_COLOURS)):
        length, worth = line["length"], line["worth"]
        axes.barh(k, length, 0.35, facecolor="none", edgecolor=colour)
        axes.barh(k, worth or 0, 0.35, color=colour)
        found = "not probed" if worth is None else f"worth {worth:.2f}"
        axes.annotate(f"looks {length:.2f}, {found}", (0, k - 0.22), (3, 0),
                      textcoords="offset points")
    axes.set_yticks(range(len(lines)), _line_names(lines))
    axes.set(title="what each line is worth", xlabel="length, as a share of the box",
             ylim=(len(lines) - 0.5, -0.6))


def _draw_close_up(axes: Axes, view: Json, lines: Sequence[Json]) -> None:
    """Its points have the colours of the lines that they lie on, or else show its longest chain."""
    if lines:
        colours = [_colour_at(view["begin"] + offset, value, lines)
                   for offset, value in zip(view["offsets"], view["values"])]
    else:
        chain = set(longest_chain(view["ranks"], range(len(view["ranks"]))))
        colours = ["black" if k in chain else PLAIN for k in range(len(view["ranks"]))]
    draw_view(axes, View.of(view), f"a close-up of {elements_text(view['width'])}", colours)
    axes.set_ylabel("rank of the value")


def _colour_at(index: int, value: int, lines: Sequence[Json]) -> str:
    """A point is on a line if it lies between the line's second neighbours on either side."""
    for line, colour in zip(lines, LINE_COLOURS):
        points = line["points"]
        after = bisect_left(points, [index, value])
        if 2 <= after < len(points) - 1 and points[after - 2][1] <= value <= points[after + 1][1]:
            return colour
    return PLAIN


def _sentences(trace: Json) -> Iterator[str]:
    record, n = trace["record"], trace["views"][0]["width"]
    truth = record["truth"]
    yield (f"A run of {record['algorithm']['name']} on {n:,} elements estimated "
           f"{share_text(record['estimate'] / n)} n"
           + (f", and the LIS is {share_text(truth['lis'] / n)} n." if truth else "."))
    if any(by_grid for _, by_grid in chosen_boxes(trace["nodes"])):
        yield "A chain of boxes runs from corner to corner, so its end boxes may be tall or flat."
    if record["loss"]:
        sampling = record["loss"]["sampling"] / n
        yield (f"Sampling error, which no element shows, {'lost' if sampling >= 0 else 'added'} "
               f"{share_text(abs(sampling), 2, 'g')} n.")
    if trace["contest"]:
        yield ("In a box with no safe splitter, rival lines rose through one sample. A line looks "
               "as long as its share of that sample. Its worth is the LIS that it really holds, as "
               "the run roughly measured it.")
    if len(trace["views"]) > 1:
        yield ("A close-up shows disorder that is too fine for the panels before it, "
               + ("in the colours of the lines." if trace["contest"]
                  else "with a longest chain in black."))
    if order := record.get("order"):
        yield f"Ranks are in the order {order}, so the subsequence sought rises."
