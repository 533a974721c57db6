"""Checks the types of arguments, and reduces them to the plain values that the library takes."""

import math
import numbers
import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Literal

import numpy as np

from sublis._results import Interval

Order = Literal["non_decreasing", "increasing", "non_increasing", "decreasing"]
Limits = Mapping[str, float]

DEFAULT_DELTA = 0.05
MAX_SEED = 2**64 - 1
MAX_THREADS = 1024
OPTION_NAMES = ("delta", "seed", "interval", "order", "confidence", "threads", "limits", "progress")


def options(algorithm: str = "exact", parameters: Mapping[str, object] | None = None, *,
            delta: float = DEFAULT_DELTA, seed: int = 1, interval: bool = False,
            certify: bool = False, order: str = "non_decreasing", confidence: float = 0.95,
            threads: int = 1, limits: Limits | None = None,
            progress: Callable[[Interval], object] | None = None) -> dict[str, object]:
    given = dict(parameters or {})
    if setting("delta", delta) != DEFAULT_DELTA:  # Not every algorithm has one.
        given["delta"] = delta
    _typed("progress", progress, callable(progress) or progress is None, "a function")
    bounds = _typed("limits", limits or {}, isinstance(limits or {}, Mapping),
                    "a dict such as {'seconds': 60}")
    return {"algorithm": _typed("algorithm", algorithm, isinstance(algorithm, str), "a name"),
            "parameters": settings(given),
            "seed": whole("seed", seed, 0, MAX_SEED),
            "interval": _flag("interval", interval),
            "certify": _flag("certify", certify),
            "order": _typed("order", order, isinstance(order, str), "a name"),
            "confidence": float(_typed("confidence", confidence,
                                       isinstance(confidence, numbers.Real), "a number")),
            "threads": whole("threads", threads, 1, MAX_THREADS),
            "limits": settings({key: most for key, most in bounds.items() if most != math.inf}),
            "progress": None if progress is None else partial(_show, progress)}


def settings(given: Mapping[str, object], prefix: str = "") -> dict[str, object]:
    return {str(key): setting(f"{prefix}{key}", value) for key, value in given.items()}


def setting(name: str, value: object) -> object:
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, numbers.Integral):
        # The library refuses a larger one by name.
        return int(value) if abs(int(value)) < 2**63 else str(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, Mapping):
        return settings(value, f"{name}.")
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    return _typed(name, text, isinstance(text, str), "a number, a flag, text or a dict")


def whole(name: str, value: Any, least: int, most: int) -> int:
    """An integer may be written as a float, such as 1e12."""
    _typed(name, value, isinstance(value, numbers.Real) and not isinstance(value, bool),
           "an integer")
    if not least <= value <= most or value != int(value):
        raise ValueError(f"{name} must be an integer from {least} to {most}, not {value}")
    return int(value)


def _show(progress: Callable[[Interval], object], fields: dict[str, Any]) -> None:
    progress(Interval(**fields))


def _flag(name: str, value: object) -> bool:
    return bool(_typed(name, value, isinstance(value, (int, np.bool_)), "True or False"))


def _typed(name: str, value: object, fits: bool, expected: str) -> Any:
    if not fits:
        raise TypeError(f"{name} must be {expected}, not {type(value).__name__}")
    return value
