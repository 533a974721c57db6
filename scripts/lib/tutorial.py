"""Follows the tutorial as a reader would: saves its files, and runs its commands in order.

Usage: tutorial.py PAGE FOLDER, with `sublis` on the path. The first block of commands, which leads
a reader to such a folder, is left out.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

FILE = re.compile(r"Save it as `([\w.]+)`:\n\n```\w+\n(.*?)```", re.DOTALL)
BLOCK = re.compile(r"```console\n(.*?)```", re.DOTALL)


def steps(page: str) -> Iterator[tuple[str, list[str]]]:
    """Each command, with the lines of its output that the page shows."""
    for block in BLOCK.findall(page)[1:]:
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, *shown = step.splitlines()
            yield command, shown


def follow(page: str, folder: Path) -> dict[str, str]:
    """Returns each command's output. Raises ValueError if one fails, or lacks what is shown."""
    for name, text in FILE.findall(page):
        (folder / name).write_text(text, "utf-8")
    outputs = {}
    for command, shown in steps(page):
        ended = subprocess.run(["bash", "-c", command], cwd=folder, capture_output=True, text=True)
        if ended.returncode != 0:
            raise ValueError(f"{command}\nexited with status {ended.returncode}: {ended.stderr}")
        words = " ".join(ended.stdout.split())
        for line in shown:
            if " ".join(line.split()) not in words:
                raise ValueError(f"{command}\ndid not print '{line}', but:\n{ended.stdout}")
        outputs[command] = ended.stdout
    return outputs


def main() -> None:
    try:
        follow(Path(sys.argv[1]).read_text("utf-8"), Path(sys.argv[2]))
    except ValueError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
