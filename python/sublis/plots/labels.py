"""The label of an axis: text, with mathematics between dollar signs and \\$ for a dollar sign."""

import re

from sublis.plots.captions import on_one_line
from sublis.plots.results import ResultError

_DOLLAR = r"(?<!\\)\$"
_FORMULA = re.compile(f"{_DOLLAR}.*?{_DOLLAR}")
# What stays on one line. A unit such as "/ n" keeps to the word before it.
_WORD = re.compile(rf"(?:{_FORMULA.pattern}| / |\S)+")


def as_label(text: str) -> str:
    """The label that shows `text` as it is."""
    return text.replace("$", r"\$")


def checked_label(label: str, role: str) -> str:
    from matplotlib.mathtext import MathTextParser

    label = on_one_line(label)
    if len(re.findall(_DOLLAR, label)) % 2:
        raise ResultError(f"{role}: '{label}' has a $ that nothing closes; write \\$ for a dollar "
                          "sign")
    for formula in _FORMULA.findall(label):
        try:
            MathTextParser("path").parse(formula)
        except (ValueError, RecursionError) as cause:
            reason = re.sub(r"^\w+Exception: |(, found .*)? +\(at char.*", "",
                            str(cause).strip().splitlines()[-1])
            raise ResultError(f"{role}: cannot set the mathematics {formula}: {reason}") from cause
    return label


def wrapped(label: str, letters: int) -> str:
    """In lines of about so many letters. No formula is broken."""
    lines: list[str] = []
    for word in _WORD.findall(label):
        if lines and _letters_in(f"{lines[-1]} {word}") <= letters:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return "\n".join(lines)


def _letters_in(label: str) -> int:
    """A command such as \\delta counts as one."""
    return len(_FORMULA.sub(
        lambda formula: re.sub(r"[${}^_ ]", "", re.sub(r"\\[A-Za-z]+", "x", formula[0])), label))
