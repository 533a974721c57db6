"""Follows a page of the manual as a reader would: saves its files, and runs its commands in order.

Usage: manual.py PAGE FOLDER [SCRIPT], with `sublis` on the path. It runs the `console` blocks in
the folder, beside copies of configs and docs/examples. With SCRIPT, it runs the `sh` blocks marked
`<!-- run by SCRIPT -->` instead, in one shell, in the folder as that script has prepared it.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"(?:Save\sit\sas\s`(?P<file>[\w./-]+)`:\n\n|<!-- run by (?P<script>\S+) -->\n)?"
                   r"^ *```(?P<language>\S*)\n(?P<text>.*?)^ *```$", re.DOTALL | re.MULTILINE)


class Block(NamedTuple):
    language: str
    text: str
    file: str | None  # The name under which the reader saves it.
    script: str | None  # The script that runs it.


def blocks(page: str) -> list[Block]:
    return [Block(**match.groupdict()) for match in BLOCK.finditer(page)]


def steps(block: Block) -> Iterator[tuple[str, list[str]]]:
    """Each command of a console block, with the lines of its output that the page shows."""
    before, *parts = re.split(r"^\$ ", block.text, flags=re.MULTILINE)
    if before:
        raise ValueError(f"a console block does not start with '$ ':\n{block.text}")
    for part in parts:
        command, *shown = re.split(r"(?<!\\)\n", part)
        yield command, [line for line in shown if line.strip() != "..."]


def save(block: Block, folder: Path) -> None:
    if block.file:
        (folder / block.file).parent.mkdir(parents=True, exist_ok=True)
        (folder / block.file).write_text(block.text, "utf-8")


def run(command: str, folder: Path) -> str:
    """What a terminal would show."""
    ended = subprocess.run(["bash", "-c", command], cwd=folder, stdin=subprocess.DEVNULL,
                           stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    if ended.returncode != 0:
        raise ValueError(f"{command}\nexited with status {ended.returncode}:\n{ended.stdout}")
    return ended.stdout


def follow(page: str, folder: Path) -> dict[str, str]:
    """Returns each command's output. Raises ValueError if one fails, or lacks what is shown."""
    for name in ("configs", "docs/examples"):
        shutil.copytree(ROOT / name, folder / name, dirs_exist_ok=True)
    outputs = {}
    for block in blocks(page):
        save(block, folder)
        for command, shown in steps(block) if block.language == "console" else ():
            outputs[command] = output = run(command, folder)
            for line in shown:
                if " ".join(line.split()) not in " ".join(output.split()):
                    raise ValueError(f"{command}\ndid not print '{line}', but:\n{output}")
    return outputs


def run_marked(page: str, folder: Path, script: str) -> None:
    """Raises ValueError if a command fails, or no block is marked for the script."""
    commands = "".join(block.text for block in blocks(page) if block.script == script)
    if not commands:
        raise ValueError(f"no block is marked as run by {script}")
    for block in blocks(page):
        save(block, folder)
    run(f"set -euxo pipefail\n{commands}", folder)


def main() -> None:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    page, folder = Path(sys.argv[1]).read_text("utf-8"), Path(sys.argv[2])
    try:
        if len(sys.argv) == 4:
            run_marked(page, folder, sys.argv[3])
        else:
            follow(page, folder)
    except ValueError as error:
        sys.exit(f"{sys.argv[1]}: {error}")


if __name__ == "__main__":
    main()
