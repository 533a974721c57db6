"""What a search adds to the page of a report."""

from collections.abc import Sequence
from html import escape

from sublis.plots.markup import Picture, details_html, figure_html
from sublis.plots.search.results import OBJECTIVES, Find, Search


def search_sections(search: Search, pictures: Sequence[Picture]) -> dict[str, str]:
    images = {picture.name: figure_html(picture) for picture in pictures}
    spent = search.evaluations[-1] if search.evaluations else 0
    overview = (f"The search sought the greatest {OBJECTIVES[search.objective]} of "
                f"{escape(search.algorithm)} {search.space}, in {spent:,} "
                "evaluations.")
    if not search.finished:
        overview += " It is unfinished: the same command resumes it."
    return {"Search": "\n".join([f"<p>{overview}</p>", images.get("search_progress", ""),
                                 details_html("The settings", search.quest)]),
            "Finds": "\n".join(_find(search, find, images[find.label]) for find in search.finds)}


def _find(search: Search, find: Find, image: str) -> str:
    outline = "\n".join(find.outline)
    return "\n".join([image,
                      f"<p>Its runs scored from {search.amount(min(find.scores))} to "
                      f"{search.amount(max(find.scores))}.</p>",
                      f"<pre>{escape(outline)}</pre>",
                      details_html("The instance", find.instance)])
