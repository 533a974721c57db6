"""The manual's commands work and print what its pages show, and its links lead somewhere."""

import os
import re
import sys
from pathlib import Path

import pytest
from lib.manual import BLOCK, blocks, follow, run_marked

ROOT = Path(__file__).parents[2]
PROGRAM = ROOT / "build/bin/sublis"
PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in ROOT.glob("docs/*.md"))]
COMMAND = re.compile(r"^ *(\$|\S*sublis|scripts/\S+|cmake|ctest|pip|python3?|sudo) [\w.-]", re.M)
LINK = re.compile(r'(?:\]\(|(?:src|href)=")(?![a-z]+:)([^\s)"#]*)(?:#([^\s)"]*))?')


def read(name):
    return (ROOT / name).read_text("utf-8")


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def dead_links(path):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", path.read_text("utf-8")))
    for name, anchor in LINK.findall(prose):
        target = path.parent / name if name else path
        if not target.exists() or (anchor and anchor not in anchors(target.read_text("utf-8"))):
            yield f"{name}#{anchor}".rstrip("#")


def words(shell):
    """The lines of shell code, without comments, and with one space around each word."""
    lines = re.sub(r"(^|\s)#.*", "", shell.replace("\\\n", "")).splitlines()
    return [f" {' '.join(line.split())} " for line in lines if line.strip()]


def holds(script, command):
    return any(words(command)[0] in line for line in words(script))


def escaped(name, page, read):
    """The blocks of commands that neither a test nor a script of CI runs."""
    for block in blocks(page):
        if block.language == "sh" and block.script:
            script = read(block.script)
            called = block.script == ".ci/run" or holds(read(".ci/run"), block.script)
            if not called or not (holds(script, f"run_marked_blocks {name}")
                                  or all(holds(script, line) for line in words(block.text))):
                yield block.text
        elif block.language in ("sh", "bash", "shell") and not block.file:
            yield block.text
        elif block.language in ("", "text") and COMMAND.search(block.text):
            yield block.text


@pytest.mark.parametrize("name", PAGES)
def test_a_reader_can_follow_the_page(name, tmp_path, monkeypatch):
    for program in (Path(sys.executable), PROGRAM):
        monkeypatch.setenv("PATH", str(program.parent), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "build/share/sublis/python"))
    monkeypatch.setenv("SUBLIS_PYTHON", sys.executable)
    outputs = follow(read(name), tmp_path)
    if name == "docs/tutorial.md":
        assert {"run", "plot", "check", "search"} <= {command.split()[1] for command in outputs}
        assert (tmp_path / "levels.png").stat().st_size > 0


@pytest.mark.parametrize("name", PAGES)
def test_no_command_escapes(name):
    assert list(escaped(name, read(name), read)) == []


@pytest.mark.parametrize("name", [*PAGES, "CHANGELOG.md"])
def test_each_link_leads_somewhere(name):
    assert list(dead_links(ROOT / name)) == []


@pytest.mark.parametrize("step, cause", [("$ false\n", "exited with status 1"),
                                         ("$ echo 1\n...\n2\n", "did not print '2'"),
                                         ("echo 1\n", "does not start with")])
def test_a_step_that_goes_wrong_is_named(tmp_path, step, cause):
    with pytest.raises(ValueError, match=cause):
        follow(f"```console\n{step}```\n", tmp_path)


def test_a_script_runs_its_own_blocks_until_one_fails(tmp_path):
    page = "".join(f"<!-- run by {script} -->\n```sh\n{text}\n```\n" for script, text in [
        ("a", "name=first"), ("b", "touch other"), ("a", "touch $name\nfalse\ntouch last")])
    with pytest.raises(ValueError, match="exited with status 1"):
        run_marked(page, tmp_path, "a")
    assert os.listdir(tmp_path) == ["first"]
    with pytest.raises(ValueError, match="no block is marked"):
        run_marked(page, tmp_path, "c")


@pytest.mark.parametrize("opening, command, escapes", [
    ("<!-- run by .ci/run -->\n```sh", "scripts/a  # why", False),
    ("<!-- run by scripts/a -->\n```sh", "make", False),
    ("<!-- run by .ci/run -->\n```sh", "scripts/b", True),
    ("<!-- run by scripts/b -->\n```sh", "make", True),
    ("```sh", "make", True),
    ("```", "sublis list", True)])
def test_a_command_that_nothing_runs_is_found(opening, command, escapes):
    scripts = {".ci/run": "always scripts/a -x\nscripts/b-c  # scripts/b\n",
               "scripts/a": "run_marked_blocks page.md .", "scripts/b": "make"}
    assert any(escaped("page.md", f"{opening}\n{command}\n```\n", scripts.get)) == escapes


def test_a_dead_link_is_found(tmp_path):
    (tmp_path / "a.md").write_text('# The `b`, c\n[1](#the-b-c) [2](a.md#d) <img src="e.png">\n'
                                   "[3](https://example.org) `f[0](g)`\n")
    assert list(dead_links(tmp_path / "a.md")) == ["a.md#d", "e.png"]
