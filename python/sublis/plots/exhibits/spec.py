"""What a figure or a table is to show. docs/figures.md describes the fields."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import TypeVar

from sublis.plots.results import Json, ResultError


@dataclass(frozen=True)
class FigureSpec:
    x: Sequence[str]
    y: Sequence[str]
    by: Sequence[str] = ()
    panels: Sequence[str] = ()
    value: Sequence[str] = ()
    along: Sequence[str] = ()
    pool: Sequence[str] = ()
    where: Json = field(default_factory=dict)
    width: float | None = None
    height: float | None = None
    x_scale: str = "auto"
    y_scale: str = "auto"
    value_scale: str = "auto"
    fit: str = "none"
    x_label: Sequence[str] = ()
    y_label: Sequence[str] = ()
    value_label: Sequence[str] = ()
    caption: bool = True
    bounds: bool = True

    @property
    def labels(self) -> str:
        """All that the user has written for the axes."""
        return "".join([*self.x_label, *self.y_label, *self.value_label])


@dataclass(frozen=True)
class TableSpec:
    rows: Sequence[str]
    value: Sequence[str]
    columns: Sequence[str] = ()
    pool: Sequence[str] = ()
    where: Json = field(default_factory=dict)


Spec = TypeVar("Spec", FigureSpec, TableSpec)


def spec_of(kind: type[Spec], given: Json) -> Spec:
    """From the form that a config has, which the program has checked."""
    values = {}
    for key in fields(kind):
        if key.name in given:
            value = given[key.name]
            if key.name in ("width", "height"):
                value = number_in(value)
            elif key.name in ("caption", "bounds"):
                value = value in (True, "true")
            elif key.name.endswith("_label"):
                value = [value] if isinstance(value, str) else value
            elif key.name not in ("where", "fit") and not key.name.endswith("_scale"):
                value = ",".join([value] if isinstance(value, str) else value).split(",")
            values[key.name] = value
    return kind(**values)


def number_in(value: object) -> float | None:
    """The number that a config would take `value` for, such as "1e6" or "2^20"."""
    if isinstance(value, (int, float)):
        return None if isinstance(value, bool) else value
    if re.fullmatch(r"-?[0-9]{1,19}", str(value)):
        return int(str(value))  # A float would round it.
    base, caret, power = str(value).partition("^")
    try:
        number = float(float(base) ** float(power)) if caret else float(base)
    except (ValueError, ArithmeticError, TypeError):
        return None
    return int(number) if number.is_integer() else number


def only(names: Sequence[str], role: str) -> str:
    if len(names) != 1:
        raise ResultError(f"{role}: takes one key here, not {len(names)}")
    return names[0]
