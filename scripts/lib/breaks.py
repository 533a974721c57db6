"""Breaks each of the paper's procedures on purpose, in a copy, and shows which test notices."""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

TIMEOUT = 90  # Seconds. A break may also make a test run for ever.
# These are slow, and are not about the paper's procedures.
LEFT_OUT = "--gtest_filter=-Bets.*:Certify.*:Contest.*:Exact.*"


@dataclass(frozen=True)
class Break:
    name: str
    path: Path
    right: str
    wrong: str


def read_breaks(table: Path, root: Path) -> list[Break]:
    """The table has a line "[file]" above the breaks of each file, and three lines a break."""
    _, *sections = re.split(r"^\[(.+)\]$", table.read_text(), flags=re.MULTILINE)
    return [Break(name, root / "core/src" / file, right, wrong)
            for file, body in zip(sections[::2], sections[1::2])
            for name, right, wrong in re.findall(r"^(.+)\n- (.+)\n\+ (.+)$", body, re.MULTILINE)]


def failed_test(build: Path) -> str | None:
    """The first test of core that fails in the present state of the copy."""
    subprocess.run(["cmake", "--build", build, "--target", "core_tests"], check=True,
                   stdout=subprocess.DEVNULL)
    try:
        run = subprocess.run([build / "bin/core_tests", "--gtest_fail_fast", LEFT_OUT],
                             capture_output=True, timeout=TIMEOUT, check=False)
    except subprocess.TimeoutExpired as stop:
        return f"{_last_started(stop.stdout or b'')} (it did not end)"
    return _last_started(run.stdout) if run.returncode else None


def _last_started(output: bytes) -> str:
    text = output.decode(errors="replace")
    return str(re.findall(r"\[ RUN      \] (\S+)", text.split("[  FAILED  ]")[0])[-1])


def try_break(each: Break, build: Path) -> str | None:
    source = each.path.read_text()
    each.path.write_text(source.replace(each.right, each.wrong))
    try:
        return failed_test(build)
    finally:
        each.path.write_text(source)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("copy", type=Path, help="a copy of the project, configured in its build/")
    parser.add_argument("words", nargs="*", help="try only the breaks whose names hold one")
    arguments = parser.parse_args()
    build = arguments.copy / "build"
    breaks = [each for each in read_breaks(Path(__file__).with_name("breaks.txt"), arguments.copy)
              if not arguments.words or any(word in each.name for word in arguments.words)]
    if not breaks:
        parser.error("no break has such a name")
    if test := failed_test(build):
        parser.error(f"{test} fails with nothing broken")
    unnoticed = 0
    for each in breaks:
        test = try_break(each, build)
        unnoticed += test is None
        print(f"{each.name}: {test or 'NO TEST FAILS'}", flush=True)
    print(f"{len(breaks) - unnoticed} of {len(breaks)} breaks fail a test")
    return 1 if unnoticed else 0


if __name__ == "__main__":
    sys.exit(main())
