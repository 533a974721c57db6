"""The studies of the paper's lemmas, from their program itself."""

import json
import subprocess
from pathlib import Path

import pytest

from sublis.plots import studies

PROGRAMS = Path(__file__).parents[2] / "build/bin"


def rows_of(name, trials=1):
    run = subprocess.run([PROGRAMS / "sublis_studies", name, str(trials), "small"], check=True,
                         capture_output=True)
    return json.loads(run.stdout)["rows"]


def points(axes):
    return {line.get_label(): line.get_xydata().tolist() for line in axes.get_lines()}


def test_findsplitter_is_unreliable_only_with_small_samples():
    lines = points(studies.splitter(rows_of("splitter")).axes[0])
    bound = lines.pop("the proof's bound")
    assert bound[0][1] == 1 and bound[-1][1] < 0.01
    assert max(line[0][1] for line in lines.values()) > 0
    assert max(line[-1][1] for line in lines.values()) == 0


@pytest.mark.parametrize("name, side", [("grid", -1), ("dichotomy", 1)])
def test_every_mark_lies_on_the_lemmas_side_of_its_line(name, side):
    lines = points(studies.FIGURES[name](rows_of(name)).axes[0])
    marks = [mark for label, line in lines.items() if "bound" not in label for mark in line]
    assert all(side * (y - x) >= 0 for x, y in marks)
    assert any(x > 0 and y > 0 for x, y in marks)


def test_a_level_raises_the_exponent_of_basic_more_than_that_of_improved():
    lines = points(studies.exponent(rows_of("exponent", trials=20)).axes[0])
    rise = {variant: line[1][1] - line[0][1] for variant, line in lines.items()}
    assert rise["basic"] > rise["improved"] + 0.5
