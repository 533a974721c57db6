"""The look that all figures share. Sizes are those of print, so a figure needs no scaling."""

import re
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import cast

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from sublis.plots.captions import on_one_line
from sublis.plots.results import ResultError

COLUMN_WIDTH = 3.5  # Inches. A page is two columns wide.
REFERENCE_COLOUR = "#555555"

# Okabe and Ito's colour-blind safe palette, with Tol's wine for its faint yellow, and three more
# of his. The markers tell the algorithms apart in greyscale too.
ALGORITHM_MARKS = {
    "basic": ("#0072B2", "o"),
    "improved": ("#D55E00", "x"),
    "guided": ("#009E73", "D"),
    "exact": ("#000000", "s"),
    "naive_sample": ("#CC79A7", "^"),
    "proximity": ("#E69F00", "v"),
    "protocol": ("#56B4E9", "P"),
    "distance": ("#882255", "*"),
    "zoom": ("#332288", "<"),
    "binary_search": ("#999933", ">"),
    "few_values": ("#44AA99", "p"),
}
OTHER_MARK = ("#777777", "h")
# For a further setting of an algorithm, or a series of several, in the order of their contrast.
_SPARE_MARKS = [*(ALGORITHM_MARKS[name] for name in ("basic", "improved", "guided", "naive_sample",
                                                     "exact", "proximity", "protocol", "distance",
                                                     "zoom", "binary_search", "few_values")),
                OTHER_MARK]
_DASHES = [(), (4, 1.5), (5, 1.5, 1, 1.5), (2, 1.5), (8, 2), (4, 1.5, 1, 1.5, 1, 1.5)]
MAX_LOOKS = 2 * len(_SPARE_MARKS)
MOST_MARKERS = 25  # On one line.

_SETTINGS = {
    "font.size": 8,
    "axes.titlesize": 8,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#E4E4E4",
    "grid.linewidth": 0.5,
    "axes.axisbelow": True,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0.9,
    "legend.frameon": False,
    "legend.fontsize": 7,
    "legend.handlelength": 2.8,
    "legend.columnspacing": 1.2,
    "legend.labelspacing": 0.3,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.hashsalt": "sublis",  # Otherwise the ids in an SVG are random.
}


class NoRoom(ResultError):
    """A figure is too small for what it is to show."""


@dataclass(frozen=True)
class Look:
    colour: str
    marker: str
    dashes: tuple[float, ...]
    filled: bool = False

    @property
    def is_hollow(self) -> bool:
        return not self.filled and self.marker != "x"


def house_style() -> AbstractContextManager[None]:
    """Draw and save inside this. It also shuts out the user's matplotlibrc."""
    return cast(AbstractContextManager[None], matplotlib.style.context(["default", _SETTINGS]))


def looks(kinds: Mapping[str, str]) -> dict[str, Look]:
    """A look for each series, given the name of its algorithm. No two share a marker.

    The first series of an algorithm has that algorithm's colour and marker. The dashes tell the
    algorithms apart or, if there is only one, the series.
    """
    firsts = {kind: name for name, kind in reversed(list(kinds.items())) if kind in ALGORITHM_MARKS}
    own = {name: (*ALGORITHM_MARKS[kind], False) for kind, name in firsts.items()}
    spare = ((colour, "X" if filled and marker == "x" else marker, filled)
             for filled in (False, True) for colour, marker in _SPARE_MARKS
             if (colour, marker, filled) not in own.values())
    order = list(dict.fromkeys(kinds.values()))
    result = {}
    for number, (name, kind) in enumerate(kinds.items()):
        colour, marker, filled = own.get(name) or next(spare)
        dashes = _DASHES[(order.index(kind) if len(order) > 1 else number) % len(_DASHES)]
        result[name] = Look(colour, marker, dashes, filled)
    return result


def literal(text: str, width: int, most_lines: int = 4) -> str:
    """`text` in lines of `width` characters, safe from being read as a formula."""
    return textwrap.fill(on_one_line(text), max(width, 8), break_on_hyphens=False,
                         max_lines=most_lines, placeholder="…").replace("$", r"\$")


def draw_line(axes: Axes, x: Sequence[float], y: Sequence[float], look: Look, name: str,
              joined: bool = True) -> None:
    """Its marks may lie on the edge of the panel, so they are not clipped."""
    stroke = ({"dashes": look.dashes, "markevery": 1 + len(x) // (MOST_MARKERS + 1)} if joined
              else {"linestyle": "none"})
    axes.plot(x, y, color=look.colour, marker=look.marker, label=name, clip_on=False,
              markerfacecolor=look.colour if look.filled else "none", in_layout=False, **stroke)


def draw_reference(axes: Axes, x: Sequence[float], y: Sequence[float], name: str,
                   dashes: tuple[float, ...] = (1, 1.65), joined: bool = True,
                   clipped: bool = True, colour: str | None = None) -> None:
    """A bound or a target, to judge the measurements by."""
    stroke: dict[str, object] = ({"dashes": dashes} if joined
                                 else {"linestyle": "none", "marker": "_", "markersize": 9})
    axes.plot(x, y, color=colour or REFERENCE_COLOUR, label="" if colour else name, gid="reference",
              clip_on=clipped, in_layout=False, **stroke)
    if colour:  # The legend's is grey all the same.
        draw_reference(axes, [], [], name, dashes, joined)


def add_legend_and_caption(figure: Figure, sentences: Sequence[str], caption_shown: bool = True,
                           whole_height: float | None = None) -> Figure:
    """Makes `figure` taller, by one legend above its panels and a caption below them."""
    width, height = figure.get_size_inches()
    renderer = FigureCanvasAgg(figure).get_renderer()
    caption = figure.text(0.01, 0, "", fontsize=7, verticalalignment="bottom", gid="caption",
                          label=" ".join(sentences), visible=caption_shown)
    for letters in range(int(width * 19), 8, -3) if caption_shown else ():
        caption.set_text(literal(caption.get_label(), letters, most_lines=1000))
        if caption.get_window_extent(renderer).width < 0.98 * figure.bbox.width:
            break
    above, below = (part.get_window_extent(renderer).height / figure.dpi + 0.08 if part else 0
                    for part in (_add_legend(figure, renderer), caption_shown and caption))
    total = whole_height or above + height + below
    figure.set_size_inches(width, total)
    caption.set_y(0.04 / total)
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Tight layout not applied")
        try:
            figure.tight_layout(rect=(0, below / total, 1, 1 - above / total), pad=0.5, h_pad=1,
                                w_pad=0.8)
        except (UserWarning, ValueError) as cause:
            raise NoRoom(f"the figure does not fit in {width:g} by {total:.2g} inches; make it "
                         "larger, or show less") from cause
    return figure


def caption_of(figure: Figure) -> str:
    """Whether it is drawn or not."""
    return " ".join(text.get_label() for text in figure.texts if text.get_gid() == "caption")


def shows_caption(figure: Figure) -> bool:
    return all(text.get_visible() for text in figure.texts if text.get_gid() == "caption")


def _add_legend(figure: Figure, renderer: RendererAgg) -> Legend | None:
    """In as few rows as fit the width. Bounds come last."""
    # Matplotlib calls an artist without a label "_child0" and so on.
    handles = {artist.get_label(): artist
               for axes in figure.axes
               for artist in (*axes.get_lines(), *axes.patches, *axes.collections)
               if not re.fullmatch(r"|_child\d+|_nolegend_", artist.get_label())}
    bounds = [name for name, artist in handles.items() if artist.get_gid() == "reference"]
    series = [name for name in handles if name not in bounds]
    for columns in sorted({-(-len(handles) // rows) for rows in range(1, len(handles) + 1)},
                          reverse=True):
        names = series + bounds
        if len(bounds) == columns and len(series) % columns == 0:  # Then they get the last row.
            tall = len(series) // columns
            names = [name for k in range(columns)
                     for name in (*series[k * tall:(k + 1) * tall], bounds[k])]
        figure.legends.clear()
        legend = figure.legend([handles[name] for name in names], [""] * len(names),
                               loc="upper center", ncol=columns, borderaxespad=0.2)
        # Set afterwards, because legend() drops a name that starts with an underscore.
        for text, name in zip(legend.get_texts(), names):
            text.set_text(literal(name, min(44, int(figure.get_figwidth() * 13) - 5)))
        if legend.get_window_extent(renderer).width <= figure.bbox.width:
            break
    return figure.legends[0] if handles else None
