"""Run clang-tidy on the batches of a CMake unity build.

Most of clang-tidy's time goes into library headers, which a batch reads once. But some checks
(misc-unused-using-decls, readability-redundant-preprocessor) see only the main file, and a unity
file merely includes its sources. So the sources are pasted into one real main file, and each
finding is mapped back to the file and line that it came from.

A batch that has passed is skipped until something that it reads changes.
"""

import argparse
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
QUOTED_INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


@dataclass(frozen=True)
class Batch:
    """Files that compile as one translation unit."""

    files: list[Path]
    flags: list[str]


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def build_batches(build: Path) -> list[Batch]:
    """The translation units of a configured build."""
    batches = []
    for entry in json.loads(read(build / "compile_commands.json")):
        main = Path(entry["file"])
        names = QUOTED_INCLUDE.findall(read(main)) if main.parent.name == "Unity" else [main]
        words = shlex.split(entry["command"])
        batches.append(Batch([Path(name).resolve() for name in names], words[1:words.index("-o")]))
    return batches


def select(batches: list[Batch], files: list[Path]) -> list[Batch]:
    """Batches that cover `files`.

    A source outside the build, or a header that none of `files` includes, goes alone, with the
    flags of its nearest neighbour.
    """
    chosen = [replace(batch, files=[f for f in batch.files if f in files]) for batch in batches]
    flags = {file: batch.flags for batch in batches for file in batch.files}
    included = tuple(f"/{name}" for file in files for name in QUOTED_INCLUDE.findall(read(file)))
    for file in files:
        if file not in flags and not str(file).endswith(included):
            nearest = max(flags, key=lambda other: len(os.path.commonpath([file, other])))
            chosen.append(Batch([file], flags[nearest]))
    return [batch for batch in chosen if batch.files]


def pasted_lines(file: Path) -> list[str]:
    """What stands for `file` in a main file that lies in another folder."""
    if file.suffix != ".cpp":
        return [f'#include "{file}"']

    def anchor(include: re.Match[str]) -> str:
        sibling = file.parent / include[1]
        return f'#include "{sibling}"' if sibling.is_file() else include[0]

    return QUOTED_INCLUDE.sub(anchor, read(file)).split("\n")


def digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def fingerprint(main: Path, flags: list[str]) -> str | None:
    """A hash of all that decides the findings, wherever the checkout lies.

    None if the compiler cannot list the headers.
    """
    rule = subprocess.run(["c++", "-M", *flags, main], capture_output=True, text=True)
    if rule.returncode != 0:
        return None
    headers = [Path(name) for name in shlex.split(rule.stdout.replace("\\\n", ""))[2:]]
    tool = subprocess.check_output(["clang-tidy", "--dump-config", main, "--"], text=True)
    program = Path(shutil.which("clang-tidy") or "")
    words = [read(main), tool, *flags, *map(digest, [Path(__file__), program, *headers])]
    return hashlib.sha256("\n".join(words).replace(str(ROOT), "").encode()).hexdigest()


def tidy(batch: Batch, main: Path, passes: Path) -> str:
    """The findings in `batch`, which is written to `main`. Empty if it is clean."""
    lines: list[str] = []
    origins: list[str] = []
    for file in batch.files:
        for number, line in enumerate(pasted_lines(file), start=1):
            lines.append(line)
            origins.append(f"{file}:{number}")
    main.write_text("\n".join(lines), encoding="utf-8")
    mark = fingerprint(main, batch.flags)
    if mark and (passes / mark).exists():
        return ""
    result = subprocess.run(["clang-tidy", "--quiet", str(main), "--", *batch.flags],
                            capture_output=True, encoding="utf-8", errors="replace")
    if result.returncode == 0:
        if mark:
            passes.mkdir(parents=True, exist_ok=True)
            (passes / mark).touch()
        return ""
    output = result.stdout or f"{result.stderr}clang-tidy ended with status {result.returncode}\n"
    return re.sub(rf"{re.escape(str(main))}:(\d+)", lambda at: origins[int(at[1]) - 1], output)


def main() -> int:
    parser = argparse.ArgumentParser(description="Run clang-tidy on the batches of a unity build.")
    parser.add_argument("--build", type=Path, required=True, help="a configured build folder")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--passes", type=Path, required=True, help="where passes are noted")
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    build = arguments.build.resolve()
    batches = select(build_batches(build), [file.resolve() for file in arguments.files])
    # The largest first, so that the cores finish together.
    batches.sort(key=lambda batch: -sum(file.stat().st_size for file in batch.files))
    mains = [build / f"tidy_batch_{number}.cpp" for number in range(len(batches))]
    clean = True
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for findings in pool.map(partial(tidy, passes=arguments.passes), batches, mains):
            print(findings, end="", flush=True)
            clean = clean and not findings
    return 0 if clean else 1


if __name__ == "__main__":
    sys.exit(main())
