"""The tutorial's commands work, and print what the page shows."""

import os
import sys
from pathlib import Path

import pytest
from lib.tutorial import follow

ROOT = Path(__file__).parents[2]
PROGRAM = ROOT / "build/bin/sublis"
SET_UP = "```console\n$ cd nowhere\n```\n"


def test_a_reader_can_follow_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(PROGRAM.parent), prepend=os.pathsep)
    monkeypatch.setenv("SUBLIS_PYTHON", sys.executable)
    outputs = follow((ROOT / "docs/tutorial.md").read_text("utf-8"), tmp_path)
    assert {"run", "plot", "check", "search"} <= {command.split()[1] for command in outputs}
    assert (tmp_path / "levels.png").stat().st_size > 0


@pytest.mark.parametrize("step, cause", [("$ false\n", "exited with status 1"),
                                         ("$ echo 1\n2\n", "did not print '2'")])
def test_a_step_that_goes_wrong_is_named(tmp_path, step, cause):
    with pytest.raises(ValueError, match=cause):
        follow(f"{SET_UP}```console\n{step}```\n", tmp_path)
