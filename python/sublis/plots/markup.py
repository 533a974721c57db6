"""The pieces of a report's HTML page, which has no script and needs no other file."""

import base64
import json
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from pathlib import Path

from sublis.plots.results import Json

PIXELS_PER_INCH = 130  # Type that is set for print is too small at a screen's 96.


@dataclass(frozen=True)
class Picture:
    name: str
    caption: str
    inches: float
    svg: bytes
    has_caption: bool = True  # Otherwise the page gives it.


def page_html(name: str, overview: str, sections: Mapping[str, str]) -> str:
    """`name` is text, and the rest is HTML. An empty section is left out."""
    sections = {title: body for title, body in sections.items() if body}
    return "\n".join([
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(name)}: a sublis report</title>",
        f"<style>\n{Path(__file__).with_name('page.css').read_text()}</style>",
        f"<h1>{escape(name)}</h1>",
        f"<p>{overview}</p>",
        "<nav>", *(f'<a href="#{title.lower()}">{title}</a>' for title in sections), "</nav>",
        *(f'<section id="{title.lower()}">\n<h2>{title}</h2>\n{body}\n</section>'
          for title, body in sections.items()),
        "</html>\n"])


def figure_html(picture: Picture) -> str:
    # As an image, an SVG keeps its ids to itself and can run no script.
    data = base64.b64encode(picture.svg).decode()
    return (f"<figure><figcaption>{escape(picture.name)}</figcaption>"
            f'<img width="{round(picture.inches * PIXELS_PER_INCH)}" '
            f'alt="{escape(picture.caption)}" src="data:image/svg+xml;base64,{data}">'
            f"{'' if picture.has_caption else f'<p>{escape(picture.caption)}</p>'}</figure>")


def details_html(summary: str, document: Json) -> str:
    """`document`, folded away under `summary`."""
    text = json.dumps(document, indent=2, ensure_ascii=False)
    return f"<details><summary>{summary}</summary><pre>{escape(text)}</pre></details>"
