"""Text and compressed files take little memory, and say so if they have no room on disk."""

import gzip
import re
from pathlib import Path

import pytest

import sublis


def peak_growth_mb(work):
    def kilobytes(field):
        return int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])

    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    before = kilobytes("VmRSS")
    work()
    return (kilobytes("VmHWM") - before) / 1024


@pytest.mark.parametrize("name, contents, n", [
    ("a.txt", lambda: b"1\n2\n" * 2**23, 2**24),
    ("one-line.txt", lambda: b"1000,2000," * 2**23, 2**24),
    ("a.i64.gz", lambda: gzip.compress(bytes(2**20 - 8) + b"\1" + bytes(7)) * 128, 2**24)])
def test_exact_needs_memory_for_its_piles_alone(tmp_path, name, contents, n):
    (tmp_path / name).write_bytes(contents())

    def solve():
        array = sublis.instance("file", path=str(tmp_path / name))
        assert (len(array), sublis.lis_length(array, "increasing")) == (n, 2)

    assert peak_growth_mb(solve) < 8 * n / 2**20 / 3


def test_only_a_large_file_needs_the_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path / "absent"))
    (tmp_path / "a.txt").write_text("1\n" * 1000)
    assert len(sublis.instance("file", path=str(tmp_path / "a.txt"))) == 1000
    (tmp_path / "a.txt").write_text("1\n" * 2**21)
    with pytest.raises(ValueError, match="a.txt: needs room in the temporary folder .*TMPDIR"):
        sublis.instance("file", path=str(tmp_path / "a.txt"))
