"""The gate of docs/claims.md, under a real CTest."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).parents[2]
PROGRAM = ROOT / "build/bin/sublis"


def failures(report):
    return [case.get("name") for case in ElementTree.parse(report).iter("testcase")
            if case.find("failure") is not None]


def test_the_gate_passes_and_then_fails_on_a_planted_regression(tmp_path):
    def run(*words):
        return subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)

    config = shutil.copytree(ROOT / "docs/examples/gate", tmp_path / "gate") / "claims.json"
    assert run(PROGRAM, "run", config, "--out", "before").returncode == 0
    assert run("cmake", "-S", "gate", "-B", "build", f"-DSUBLIS={PROGRAM}",
               f"-DBASELINE={tmp_path / 'before'}").returncode == 0
    passed = run("ctest", "--test-dir", "build", "--output-on-failure")
    assert passed.returncode == 0 and "out of 2" in passed.stdout, passed.stdout

    text = config.read_text()
    config.write_text(text.replace('"delta": 0.1', '"delta": 0.05'))  # As accurate, and dearer.
    assert run("ctest", "--test-dir", "build").returncode != 0
    assert failures(tmp_path / "build/claims.xml") == []
    assert "basic delta=0.05" in failures(tmp_path / "build/compare.xml")[-1]

    config.write_text(text.replace('"delta": 0.1', '"delta": 0.1, "levels": 1'))
    assert run("ctest", "--test-dir", "build").returncode != 0
    assert len(failures(tmp_path / "build/claims.xml")) == 3
