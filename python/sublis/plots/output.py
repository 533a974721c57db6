"""Writes figures to files. The same results and matplotlib version give the same bytes."""

import argparse
import io
from collections.abc import Iterable
from pathlib import Path

from matplotlib.figure import Figure

# By this mark the program knows a figure as its own, and so as one that it may replace.
CREATOR = "sublis report, with Matplotlib"

SCREEN_DPI = 200
PRINT_DPI = 300

# Each format, with the metadata that marks it and keeps the date out of it.
FORMATS: dict[str, dict[str, str | None]] = {
    "pdf": {"Creator": CREATOR, "CreationDate": None},
    "svg": {"Creator": CREATOR, "Date": None},
    "png": {"Software": CREATOR},
}


def add_formats_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--formats", metavar="LIST", type=_formats, default=list(FORMATS),
                        help=f"the formats of the figures; by default {','.join(FORMATS)}")


def rendered(figure: Figure, formats: Iterable[str], dpi: int = SCREEN_DPI) -> dict[str, bytes]:
    images = {}
    for extension in dict.fromkeys(formats):
        buffer = io.BytesIO()
        # Matplotlib rounds pixels down, and 3.3 times 300 falls a hair short of 990.
        figure.savefig(buffer, format=extension, metadata=FORMATS[extension], dpi=dpi + 1e-6)
        images[extension] = buffer.getvalue()
    return images


def write_file(path: Path, content: bytes) -> Path:
    """The file is replaced whole or not at all."""
    path.parent.mkdir(exist_ok=True)
    draft = path.with_name(f".{path.name}.draft")
    try:
        draft.write_bytes(content)
        return draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _formats(text: str) -> list[str]:
    formats = text.lower().split(",")
    if unknown := [name for name in formats if name not in FORMATS]:
        raise argparse.ArgumentTypeError(f"'{unknown[0]}' is none of {', '.join(FORMATS)}")
    return formats
