"""Finds fonts for labels in scripts that matplotlib's own font lacks."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from sublis.plots.results import Cell

HOUSE_FONT = "DejaVu Sans"


def words_in(cells: Iterable[Cell]) -> str:
    """All that a figure of `cells` may quote of the user's."""
    entries = {entry for cell in cells for entry in (cell.instance, cell.algorithm)}
    return "".join([*(f"{entry.label}{entry.given}" for entry in entries),
                    *map(str, {cell.folder for cell in cells})])


@contextmanager
def fonts_for(text: str) -> Iterator[list[str]]:
    """Draw inside this. It gives the note for the user, if no font has some of `text`."""
    families, lacking = _families_for({letter for letter in text if letter.isprintable()})
    note = (f"No installed font has {' '.join(sorted(lacking)[:10])}, so the figures show boxes "
            "there. Install a font that does, such as Noto.")
    with matplotlib.rc_context({"font.family": families}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        yield [note] if lacking else []


def _families_for(letters: set[str]) -> tuple[list[str], set[str]]:
    """The families to try in turn, and the letters that none of them has."""
    families = [HOUSE_FONT]
    lacking = letters - _letters_in(FT2Font(font_manager.findfont(HOUSE_FONT)), letters)
    for path in _font_files() if lacking else []:
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):
            continue
        found = _letters_in(font, lacking)
        # The font of last resort has every letter, as a box.
        if found and font.scalable and "Last Resort" not in font.family_name:
            font_manager.fontManager.addfont(path)
            families.append(font.family_name)
            lacking -= found
        if not lacking:
            break
    return families, lacking


def _font_files() -> list[str]:
    """TrueType goes first, since a PDF embeds it best, and plain faces before bold ones."""
    if tuple(map(int, matplotlib.__version__.split(".")[:2])) < (3, 6):
        return []  # It cannot take one label's letters from several fonts.
    paths = {*font_manager.findSystemFonts(),
             *(font.fname for font in font_manager.fontManager.ttflist)}
    return sorted(paths, key=lambda path: (not path.endswith(".ttf"),
                                           "Bold" in path or "Italic" in path, path))


def _letters_in(font: FT2Font, letters: set[str]) -> set[str]:
    return {letter for letter in letters if font.get_char_index(ord(letter))}
