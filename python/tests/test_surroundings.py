"""Files that change under a call, and what a user's environment or keyboard may do to a command."""

import csv
import io
import os
import resource
import signal
import subprocess
import sys
import time
from xml.etree import ElementTree

import numpy as np
import pytest

import sublis

SWEEP = {"instances": [{"generator": "sorted", "n": [10, 100]}], "algorithms": [{"name": "exact"}]}


@pytest.mark.parametrize("length", [0, 10, 99_999, 100_000])
def test_an_instance_whose_file_is_saved_anew_raises(tmp_path, length):
    path = tmp_path / "x.npy"
    np.save(path, np.arange(100_000))
    os.utime(path, (1, 1))
    array = sublis.instance("file", path=path)
    nested = sublis.instance("mirror", inner=array)
    np.save(path, -np.arange(length))
    for call in (sublis.lis_length, sublis.lis_indices, sublis.estimate, np.asarray):
        with pytest.raises(ValueError, match="x.npy: changed while it was in use"):
            call(array)
    with pytest.raises(ValueError, match="x.npy: changed"):
        nested[0]
    assert len(sublis.instance("file", path=path)) == length


def test_a_file_that_is_cut_during_a_call_raises(tmp_path):
    path = tmp_path / "x.i64"
    path.touch()
    os.truncate(path, 2**30)
    with pytest.raises(ValueError, match="x.i64: changed while it was in use"):
        sublis.estimate(sublis.instance("file", path=path), delta=0.01,
                        progress=lambda interval: os.truncate(path, 8))


def test_an_instance_outlives_a_removed_file_and_an_edited_text(tmp_path):
    np.save(tmp_path / "x.npy", [1, 2, 0])
    (tmp_path / "x.txt").write_text("1 2 0")
    arrays = [sublis.instance("file", path=tmp_path / name) for name in ("x.npy", "x.txt")]
    (tmp_path / "x.npy").unlink()
    (tmp_path / "x.txt").write_text("")
    assert list(map(sublis.lis_length, arrays)) == [2, 2]


def test_a_memmap_whose_file_has_shrunk_raises(tmp_path):
    np.save(tmp_path / "x.npy", np.arange(100_000))
    view = np.load(tmp_path / "x.npy", mmap_mode="r")[::2]
    assert sublis.lis_length(view) == 50_000
    np.save(tmp_path / "x.npy", np.arange(10))
    with pytest.raises(ValueError, match="x.npy: has become shorter"):
        sublis.lis_length(view)


def test_a_cold_memmap_costs_the_pages_that_the_file_does(tmp_path):
    def blocks_fetched(open_array):
        with open(tmp_path / "x.i64", "rb") as file:
            os.fsync(file.fileno())
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        array = open_array(tmp_path / "x.i64")
        before = resource.getrusage(resource.RUSAGE_SELF).ru_inblock
        sublis.estimate(array, "naive_sample", samples=2000)
        return resource.getrusage(resource.RUSAGE_SELF).ru_inblock - before

    np.arange(2**24).tofile(tmp_path / "x.i64")
    own = blocks_fetched(lambda path: sublis.instance("file", path=str(path)))
    if own == 0:
        pytest.skip("the temporary folder is not on a disk")
    # The first read that finds it cold makes the system read ahead, perhaps by megabytes.
    assert blocks_fetched(lambda path: np.memmap(path, np.int64, "r")) <= 3 * own
    assert blocks_fetched(lambda path: np.memmap(path, np.int64, "c")[::-1]) <= 3 * own


@pytest.mark.usefixtures("package_on_path")
def test_a_bus_error_of_another_library_still_ends_python(tmp_path):
    np.save(tmp_path / "x.npy", np.arange(100_000))
    script = ("import numpy as np, os, sublis; held = sublis.instance('file', path='x.npy');"
              "theirs = np.load('x.npy', mmap_mode='r'); os.truncate('x.npy', 0); theirs.sum()")
    ended = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, timeout=60)
    assert ended.returncode == -signal.SIGBUS


@pytest.mark.usefixtures("package_on_path")
def test_the_child_of_a_served_function_gets_an_empty_input(record_of, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import subprocess, sublis, sys\n"
        "def mine(n, seed, read):\n"
        "    assert subprocess.check_output(['cat']) == b'' and sys.stdin.read() == ''\n"
        "    return read([7])[0]\n"
        "sublis.serve_algorithm(mine)")
    assert record_of("estimate", '--instance={"generator": "sorted", "n": 10}', "--allow-commands",
                     "--algorithm=command", f"--param=command=python3 {tmp_path}/mine.py",
                     "--param=timeout=20")["estimate"] == 7


@pytest.mark.usefixtures("package_on_path")
@pytest.mark.parametrize("backend", ["module://matplotlib_inline.backend_inline", "absent"])
def test_the_users_backend_is_not_needed(program, swept, monkeypatch, backend):
    folder = swept(SWEEP).folder
    monkeypatch.setenv("MPLBACKEND", backend)
    subprocess.run([program, "plot", folder, "--x=n", "--y=queries", "--out", folder / "f.svg"],
                   check=True)
    assert ElementTree.parse(folder / "f.svg").getroot().tag.endswith("svg")


def heed_ctrl_c():
    """A shell's background jobs would ignore it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def test_ctrl_c_ends_a_report_quietly_and_leaves_nothing(program, swept, tmp_path):
    folder = swept(SWEEP).folder
    (drafts := tmp_path / "drafts").mkdir()
    with subprocess.Popen([program, "report", folder], env={**os.environ, "TMPDIR": str(drafts)},
                          stderr=subprocess.PIPE, start_new_session=True,
                          preexec_fn=heed_ctrl_c) as report:
        while report.poll() is None and not list(drafts.glob("*/reply.json")):
            time.sleep(0.005)
        os.killpg(report.pid, signal.SIGINT)
        assert report.communicate()[1] == b""
    assert report.returncode == -signal.SIGINT
    assert not list(drafts.iterdir())


@pytest.mark.parametrize("keys", ["parameters.x", "algorithm"])
def test_a_table_keeps_a_programs_values_apart(program, stored, cell, keys):
    values = [1, True, 0, False, 2**53, 2**53 + 1, "a\r=1+1"]
    folder = stored([cell(algorithm={"parameters": {"x": x}}, queries=k)
                     for k, x in enumerate(values)])
    text = subprocess.check_output([program, "table", folder, "--rows", keys, "--value=queries",
                                    "--format=csv"]).decode()
    rows = list(csv.reader(io.StringIO(text, newline="")))[1:]
    assert len({row[0] for row in rows}) == len(rows) == len(values)


def test_no_label_breaks_an_svg(program, stored, cell):
    folder = stored([cell(algorithm={"label": label}) for label in ("x\uffff\x01--", "y")])
    subprocess.run([program, "plot", folder, "--x=n", "--y=queries", "--by=label", "--out",
                    folder / "f.svg"], check=True)
    assert ElementTree.parse(folder / "f.svg").getroot().tag.endswith("svg")
