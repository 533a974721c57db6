"""A figure that is fit for print wherever it is saved."""

from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.patheffects import Normal
from matplotlib.text import Text


class PrintFigure(Figure):  # type: ignore[misc]
    """It embeds no font of Type 3, which is matplotlib's default and which publishers refuse."""

    def savefig(self, fname: Any, **options: Any) -> None:
        from matplotlib.backends.backend_pdf import PdfPages

        if not isinstance(fname, PdfPages):
            with matplotlib.rc_context({"pdf.fonttype": 42, "ps.fonttype": 42}):
                super().savefig(fname, **options)
            return
        # Such a file embeds its fonts only when it is closed, so the letters go in as outlines.
        texts = [text for text in self.findobj(Text) if not text.get_path_effects()]
        for text in texts:
            text.set_path_effects([Normal()])
        try:
            super().savefig(fname, **options)
        finally:
            for text in texts:
                text.set_path_effects([])
