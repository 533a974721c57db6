"""Planted faults must be reported, at their own file and line, from inside a batch."""

import shutil
from pathlib import Path

import pytest

from lib.tidy import Batch, select, tidy

SOURCES = {
    "first.cpp": '#include "first.hpp"\n\nint* nothing() { return 0; }\n',
    "first.hpp": "#pragma once\nclass Tally {\n  int count = 0;\n};\n",
    "second.cpp": "namespace far {\nint spare();\n}\nusing far::spare;\nint BadName();\n",
    "clean.cpp": "int answer() { return 1; }\n",
    "lone.hpp": "#pragma once\n",
}


@pytest.fixture
def files(tmp_path):
    shutil.copy(Path(__file__).parents[2] / ".clang-tidy", tmp_path)
    (tmp_path / "src").mkdir()
    for name, text in SOURCES.items():
        (tmp_path / "src" / name).write_text(text)
    return {name: tmp_path / "src" / name for name in SOURCES}


@pytest.fixture
def findings_in(tmp_path):
    if not shutil.which("clang-tidy"):
        pytest.skip("scripts/lint installs clang-tidy")
    return lambda *sources: tidy(Batch(list(sources), ["-std=c++20"]), tmp_path / "batch.cpp",
                                 tmp_path / "passes")


def test_findings_keep_their_place(files, findings_in):
    sources = [files[name] for name in ("first.cpp", "second.cpp", "clean.cpp")]
    findings = findings_in(*sources).splitlines()
    for place, check in [("first.cpp:3:", "modernize-use-nullptr"),
                         ("first.hpp:3:", "readability-identifier-naming"),
                         ("second.cpp:4:", "misc-unused-using-decls"),
                         ("second.cpp:5:", "readability-identifier-naming")]:
        assert any(place in line and check in line for line in findings), place


@pytest.mark.parametrize("changed, text", [
    ("src/first.cpp", "int BadName();"), ("src/first.hpp", "int BadName();"),
    (".clang-tidy", "{Checks: modernize-use-trailing-return-type, WarningsAsErrors: '*'}")])
def test_a_pass_holds_until_an_input_changes(files, findings_in, tmp_path, changed, text):
    files["first.cpp"].write_text('#include "first.hpp"\nint one();\n')
    files["first.hpp"].write_text("int BadName();  // NOLINT\n")
    assert findings_in(files["first.cpp"]) == findings_in(files["first.cpp"]) == ""
    assert len(list((tmp_path / "passes").iterdir())) == 1
    (tmp_path / changed).write_text(text)
    assert "error" in findings_in(files["first.cpp"])
    assert "error" in findings_in(files["first.cpp"])


def test_a_pass_is_not_kept_if_its_headers_are_unknown(files, findings_in):
    files["first.cpp"].write_text('#ifndef __clang__\n#include "absent.hpp"\n#endif\n'
                                  '#include "first.hpp"\n')
    files["first.hpp"].write_text("int one();\n")
    assert findings_in(files["first.cpp"]) == ""
    files["first.hpp"].write_text("int BadName();\n")
    assert "error" in findings_in(files["first.cpp"])


def test_every_named_file_is_covered_and_no_other(files):
    built = [Batch([Path("/elsewhere/main.cpp")], ["-DFAR"]),
             Batch([files["first.cpp"], files["clean.cpp"]], ["-DNEAR"])]
    named = [files[name] for name in ("first.cpp", "first.hpp", "second.cpp", "lone.hpp")]
    assert select(built, named) == [
        Batch([files[name]], ["-DNEAR"]) for name in ("first.cpp", "second.cpp", "lone.hpp")]
