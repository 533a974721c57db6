"""Programs that the package serves, the shipped example, and signals to a sweep of programs."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
from helpers import ROOT

import sublis

OWN = ROOT / "configs/own"
pytestmark = pytest.mark.usefixtures("package_on_path")


@pytest.fixture
def call(program, tmp_path):
    return lambda *words: subprocess.run([program, *words, "--allow-commands"], cwd=tmp_path,
                                         capture_output=True, text=True)


def test_the_example_sets_a_rival_beside_guided_in_one_figure(call, tmp_path):
    assert all(len(script.read_text().splitlines()) < 30 for script in OWN.glob("*.py"))
    ended = call("run", OWN / "sweep.json", "--set=trials=1", "--set=instances.n=2^24",
                 "--set=instances.parameters.block=[1, 2048]", "--set=algorithms[0].delta=0.1",
                 "--set=algorithms[1].parameters.samples=200", "--report")
    assert ended.returncode == 0, ended.stderr
    errors = sublis.load(tmp_path / "results/own").runs.set_index(
        ["algorithm.name", "instance.parameters.block"])["error"].abs()
    assert errors["guided"].max() < 0.1 and errors["command", 1] < 0.1 < errors["command", 2048]
    figure = (tmp_path / "results/own/figures/rivals.svg").read_text()
    assert "two scales" in figure and "guided" in figure


@pytest.mark.parametrize("seed", ["1", "2"])
def test_the_adversary_states_its_true_lis(call, seed):
    spec = {"generator": "command", "command": "python3 adversary.py", "folder": str(OWN),
            "n": 1000, "parameters": {"block": 3}}
    record = json.loads(call("exact", "--instance", json.dumps(spec), "--seed", seed,
                             "--json").stdout)
    assert record["truth"] == {"lis": record["estimate"], "source": "closed_form"}
    assert record["instance"]["n"] == 984


def estimate_by(call, tmp_path, body):
    (tmp_path / "mine.py").write_text(
        f"import concurrent.futures, numpy, sublis\n"
        f"sublis.serve_algorithm(lambda n, seed, read: {body})")
    return call("estimate", '--instance={"generator": "sorted", "n": 3e6}', "--json",
                "--algorithm=command", "--param=command=python3 mine.py")


def test_an_estimator_may_print_and_use_numpy_and_read_much_at_once(call, tmp_path):
    ended = estimate_by(call, tmp_path, "print('hello', flush=True) or "
                        "numpy.int64(read(range(2**20 + 5))[-1] + read(numpy.array([2]))[0])")
    record = json.loads(ended.stdout)
    assert (record["estimate"], record["queries"]) == (2**20 + 6, 2**20 + 6)


@pytest.mark.parametrize("estimator, estimate", [
    ("lambda n, seed, read, query_budget: len(read(range(query_budget)))", 1500),
    ("lambda n, seed, read, **more: more['query_budget']", 1500),
    ("lambda n, seed, read: 7", 7)])
def test_an_estimator_gets_its_budget_if_it_takes_one(call, tmp_path, estimator, estimate):
    (tmp_path / "mine.py").write_text(f"import sublis\nsublis.serve_algorithm({estimator})")
    ended = call("estimate", '--instance={"generator": "sorted", "n": 3e6}', "--json",
                 "--algorithm=command", "--param=command=python3 mine.py",
                 "--param=query_budget=1.5e3")
    assert json.loads(ended.stdout)["estimate"] == estimate


def test_an_estimator_may_read_from_several_threads(call, tmp_path):
    ended = estimate_by(call, tmp_path, "sum(concurrent.futures.ThreadPoolExecutor(4).map("
                        "lambda k: read([k]) == [k], range(500)))")
    assert json.loads(ended.stdout)["estimate"] == 500


def test_an_exception_in_an_estimator_is_the_cause_of_its_failure(call, tmp_path):
    ended = estimate_by(call, tmp_path, "n / 0")
    assert ended.returncode == 1
    assert "status 1 before it had answered; its standard error ends: ZeroDiv" in ended.stderr


def test_what_a_killed_estimator_has_printed_is_kept(call, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    ended = estimate_by(call, tmp_path, "print('so far') or read([-1])")
    assert "out of range" in ended.stderr and ended.stderr.startswith("so far\n")


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def processes_in(folder):
    """Those that work in `folder`. One that has ended has no working folder."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if os.readlink(process / "cwd") == str(folder.resolve()):
                found.append(process.name)
        except OSError:
            continue
    return found


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_process_outlives_a_signal_to_the_sweep(program, tmp_path, ending):
    (tmp_path / "stubborn.sh").write_text(
        "trap '' INT TERM HUP PIPE; sleep 100 & read first; touch started.$$\n"
        """echo '{"n": 9, "read": [1]}'; read next && wait""")
    stubborn = {"command": "sh stubborn.sh"}
    (tmp_path / "c.json").write_text(json.dumps({
        "trials": 2, "instances": [{"generator": "command", "n": 9, **stubborn}],
        "algorithms": [{"name": "command", **stubborn}]}))
    with subprocess.Popen([program, "run", "c.json", "--allow-commands", "--jobs=2"], cwd=tmp_path,
                          start_new_session=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as sweep:
        # One generator for its length, then both programs of each of two runs.
        wait_until(lambda: len(list(tmp_path.glob("started.*"))) == 5)
        assert len(processes_in(tmp_path)) >= 9
        os.killpg(sweep.pid, ending)  # As a terminal does.
    assert sweep.returncode == -ending
    wait_until(lambda: not processes_in(tmp_path))
