"""Text for LaTeX. The user's stays text, and the symbols of keys become mathematics."""

import re
import unicodedata

from sublis.plots.captions import on_one_line

_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
          "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}",
          '"': r"{\ttfamily\char34}",
          "`": r"\`{}", "[": "{[}", "]": "{]}", "*": "{*}", "–": "--", "−": "$-$", "′": "$'$",
          "≤": r"$\leq$", "≥": r"$\geq$", "±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$",
          "√": r"$\surd$", "→": r"$\to$", "†": r"$\dagger$",
          "$": r"$\$$", **{sign: "\\" + sign for sign in "&%#_{}"}}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
# The accents that pdfLaTeX can put on a letter with no further package.
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_SYMBOLS = {"n": "n", "delta": r"\delta", "tau": r"\tau"}
# The parts of the names of metrics and exponents that are formulas.
_FORMULAS = {"|error| / n": r"$|\mathrm{error}| / n$",
             "|error| / LIS": r"$|\mathrm{error}| / \mathrm{LIS}$",
             " / √n": r"${} / \sqrt{n}$", " / n": "${} / n$",
             "c in (log n)^c": r"$c$ in $(\log n)^c$", "b in n^b": "$b$ in $n^b$",
             "k in (1/delta)^k": r"$k$ in $(1/\delta)^k$"}


def latex_label(text: str) -> str:
    """Like `latex_text`, but a length such as "n=2^20" is set as a power."""
    pieces = re.split(r"(?<![^=])2\^(\d+)(?![^,])", text)
    return "".join(f"$2^{{{piece}}}$" if k % 2 else latex_text(piece)
                   for k, piece in enumerate(pieces))


def latex_head(name: str, value: str = "") -> str:
    """The name of a key, one of its values, or the two as an equation."""
    if name in _SYMBOLS:
        key = f"${_SYMBOLS[name]}$"
    else:
        pieces = re.split(f"({'|'.join(map(re.escape, _FORMULAS))})", name)
        key = "".join(_FORMULAS.get(piece) or latex_text(piece) for piece in pieces)
    return "${}={}$".join(filter(None, (key, latex_label(value))))


def latex_text(text: str) -> str:
    def escaped(letter: str) -> str:
        if letter in _GREEK:
            name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
            return f"$\\{name.capitalize() if letter.isupper() else name}$"
        return _LATEX.get(letter, letter)

    # Two hyphens or quotes in a row would fuse into another sign.
    pieces = re.split(r"(?<=-)(?=-)|(?<=')(?=')|(?<=,)(?=,)", on_one_line(text))
    return "{}".join("".join(map(escaped, piece)) for piece in pieces)


def latex_warnings(latex: str) -> list[str]:
    """Names the letters that are left as they are, and that pdfLaTeX may not know."""
    def known(letter: str) -> bool:
        base, *accents = list(unicodedata.normalize("NFD", letter))
        return letter in "ßæÆøØœŒłŁ" or (base.isascii() and len(accents) < 2
                                         and all(accent in _ACCENTS for accent in accents))

    letters = sorted(letter for letter in set(latex) if not known(letter))
    return [f"The table has the letters {' '.join(letters[:10])}, which may need LuaLaTeX or "
            "XeLaTeX, and a font that has them."] if letters else []
