"""A slow check is skipped only while its inputs are as they were when it passed."""

import subprocess
from pathlib import Path

import pytest

LIB = Path(__file__).parents[1] / "lib"


@pytest.fixture
def runs(tmp_path, monkeypatch):
    """Whether a check runs, after a shell command in a repository that has src/a and notes."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    subprocess.run("git init -q tree; cd tree; mkdir src; echo 1 >src/a; echo 1 >notes; git add .",
                   shell=True, cwd=tmp_path, check=True)

    def run(change=":", check="true", inputs="src", status=0):
        script = (f'source "$0/setup.sh"; source "$0/passes.sh"; {change}; '
                  f'unless_passed "{inputs}" eval "echo ran; {check}"')
        ended = subprocess.run(["bash", "-c", script, LIB], cwd=tmp_path / "tree",
                               capture_output=True, text=True)
        assert ended.returncode == status, ended.stderr
        return ended.stdout == "ran\n"
    return run


@pytest.mark.parametrize("change", ["echo 2 >src/a", "touch 'src/new é'", "rm src/a",
                                    "mv src/a src/b", "chmod +x src/a", "tools=newer"])
def test_a_change_to_an_input_runs_it_again(runs, change):
    assert runs()
    assert not runs()
    assert runs(change)


@pytest.mark.parametrize("change", ["echo 2 >notes", "touch src/a", "cp -r . ../copy; cd ../copy"])
def test_no_other_change_does(runs, change):
    assert runs()
    assert not runs(change)


def test_a_failure_is_not_remembered(runs):
    assert runs(check="false", status=1)
    assert runs(check="false", status=1)


def test_an_edit_during_the_check_voids_its_pass(runs):
    assert runs(check="echo 2 >src/a")
    assert runs("echo 1 >src/a", check="echo 2 >src/a")


def test_an_input_that_has_moved_fails_it(runs):
    assert not runs(inputs="src gone", status=1)
