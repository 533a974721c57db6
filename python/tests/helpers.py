"""What the tests share, beside the fixtures of conftest.py."""

import bisect
import doctest
import re
from pathlib import Path

import numpy as np
import pytest

import sublis

ROOT = Path(__file__).parents[2]
ORDERS = ["non_decreasing", "increasing", "non_increasing", "decreasing"]


def textbook(items, order="non_decreasing"):
    items = list(items)[::-1 if order in ("non_increasing", "decreasing") else 1]
    find = bisect.bisect_right if order.startswith("non") else bisect.bisect_left
    tops = []
    for item in items:
        place = find(tops, item)
        tops[place:place + 1] = [item]
    return len(tops)


def sessions(with_arrow):
    """The Python sessions of the manual that need pyarrow or polars, or else the others."""
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))):
        for section in page.read_text("utf-8").split("\n## "):
            if ">>> " in section and with_arrow == bool(
                    re.search(">>> import .*(pyarrow|polars)", section)):
                yield pytest.param(section.replace("\n```", "\n\n"),
                                   id=f"{page.name}: {section.splitlines()[0]}")


def holds(session):
    names = {"np": np, "sublis": sublis}
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, names, "the manual", None, 0))
    return tried and not failed
