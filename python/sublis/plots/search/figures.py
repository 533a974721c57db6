"""The progress of a search, and a picture of each find."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from sublis.plots import style
from sublis.plots.numbers import share_text
from sublis.plots.search.results import OBJECTIVES, Find, Search
from sublis.plots.views import draw_view, elements_text


def figures_of(search: Search) -> Iterator[tuple[str, Figure]]:
    if search.evaluations:
        yield "search_progress", progress(search)
    for find in search.finds:
        yield find.label, picture(search, find)


def progress(search: Search) -> Figure:
    figure = Figure(figsize=(2 * style.COLUMN_WIDTH, 2.2))
    scores, kinds = figure.subplots(1, 2)
    colour, marker = style.ALGORITHM_MARKS.get(search.algorithm, style.OTHER_MARK)
    scores.plot(search.evaluations, search.leaders, color=colour, drawstyle="steps-post",
                label="the leader")
    if search.finds:
        scores.plot([search.evaluations[-1]] * len(search.finds),
                    [find.score for find in search.finds], marker, color="black",
                    markerfacecolor="none", label="the finds, shrunk and on fresh seeds")
    kinds.plot(search.evaluations, search.kinds, color=colour)
    for axes, name in ((scores, OBJECTIVES[search.objective]), (kinds, "kinds of instance met")):
        axes.set(xlabel="evaluations", ylabel=name)
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
    return style.add_legend_and_caption(figure, [
        f"A search against {search.algorithm} {search.space}. The leader was chosen "
        "by its own runs, so its luck is in its score, which may fall as it gets more runs."])


def picture(search: Search, find: Find) -> Figure:
    side = style.COLUMN_WIDTH / 2
    figure = Figure(figsize=(side * max(2, len(find.views)), side + 0.25))
    panels = figure.subplots(1, len(find.views), squeeze=False)[0]
    for k, (axes, view) in enumerate(zip(panels, find.views)):
        draw_view(axes, view, elements_text(view.width) if k else "the whole array")
        axes.set_box_aspect(1)
    panels[0].set_ylabel("rank of the value")
    lis = "unknown" if find.lis is None else f"{share_text(find.lis)} n"
    return style.add_legend_and_caption(figure, [
        f"{find.label}: its LIS is {lis}. For {search.algorithm}, the mean of "
        f"{OBJECTIVES[search.objective]} is {search.amount(find.score)} over {len(find.scores)} "
        "fresh seeds. Each panel is a sample of one window, a third of the way into the array."])
