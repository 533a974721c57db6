"""The package's calls beside the program's, its errors, and its examples."""

import doctest
import importlib
import json
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, holds, sessions

import sublis

SPEC = {"generator": "planted", "n": "2^36", "fraction": 0.7}


@pytest.mark.parametrize("arguments, options", [
    ({}, []),
    ({"algorithm": "improved", "delta": 0.1, "levels": np.int64(2)},
     ["--algorithm=improved", "--delta=0.1", "--param=levels=2"]),
    ({"algorithm": "naive_sample", "order": "decreasing"},
     ["--algorithm=naive_sample", "--order=decreasing"]),
    ({"interval": True, "confidence": 0.99}, ["--interval", "--confidence=0.99"]),
    ({"certify": True, "threads": 2}, ["--certify"])])
def test_a_result_is_the_programs_record(arguments, options, record_of):
    spec = SPEC if "order" not in arguments else SPEC | {"n": 10**6}
    record = record_of("estimate", "--instance", json.dumps(spec), "--seed=7", *options)
    array = sublis.instance(**spec, seed=7)
    result = sublis.estimate(array, seed=7, **arguments)
    assert array.description == record["instance"]
    assert (result.estimate, result.queries) == (record["estimate"], record["queries"])
    assert {"name": result.algorithm, **result.parameters} == record["algorithm"]
    assert result.levels == [{"phases": [], **level} for level in record["recursion"]["levels"]]
    assert result.certified == record.get("certified", False)
    assert (result.interval and vars(result.interval)) == (
        record.get("interval") and {"limit": "", **record["interval"]})
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_distance_is_the_programs(record_of):
    record = record_of("distance", "--instance", json.dumps(SPEC), "--tau=0.5")
    found = sublis.distance(sublis.instance(**SPEC), tau=0.5).distance
    assert (found.lower, found.upper) == (record["distance"], record["distance_upper"])


def test_a_distance_is_exact_or_certified_unless_told_not_to_be():
    short = sublis.distance([1, 3, 2, 4], seed=2, tau=0.5)
    assert (short.distance.lower, short.distance.upper, short.interval.exact) == (0.25, 0.25, True)
    array = sublis.instance(**SPEC)
    assert sublis.distance(array, confidence=0.99).interval.confidence == 0.99
    assert sublis.distance(array).certified
    assert sublis.distance(array, certify=False).interval is None
    with pytest.raises(sublis.LimitExceeded):
        sublis.distance(array, limits={"queries": 1e4})
    assert not sublis.distance(array, certify=True, limits={"queries": 1e4}).certified


def test_a_long_array_is_sampled_unless_it_had_to_be_copied():
    n = 2**24 + 1
    assert sublis.estimate(np.zeros(n, np.uint8)).algorithm == "guided"
    assert sublis.estimate([0] * n).algorithm == "exact"
    assert sublis.estimate(pd.RangeIndex(n)).algorithm == "exact"


def test_an_instance_without_ties_is_served_in_a_strict_order_at_any_length():
    rising = sublis.instance("sorted", n=2**50)
    assert sublis.estimate(rising, order="increasing").estimate == 2**50


def test_the_good_indices_rise_and_are_about_as_many_as_estimated():
    array = sublis.instance("f_prime", n=2**30)
    indices = np.unique(np.random.default_rng(1).integers(0, len(array), 1000))
    classifier = sublis.Classifier(array, "basic", seed=3)
    good = classifier.is_good(indices)
    assert (np.diff(array[indices[good]]) >= 0).all()
    assert good.mean() == pytest.approx(1 / 3, abs=0.06)
    assert classifier.is_good(indices[5]) is bool(good[5])
    assert classifier.queries > 0


def test_an_instance_is_subscripted_as_its_array_is():
    array = sublis.instance("mirror", inner=sublis.instance("random_permutation", 5, n=50))
    whole = np.asarray(array)
    assert len(set(whole)) == len(array) == 50
    for where in (0, -1, slice(40, 3, -5), [], [[1, 2], [-3, 4]], np.uint8(7)):
        assert np.array_equal(array[where], whole[where])
    assert list(array) == whole.tolist() == pickle.loads(pickle.dumps(array))[:].tolist()
    with pytest.raises(IndexError, match="index 50"):
        array[[1, 50]]


def test_a_file_is_an_instance(tmp_path):
    (tmp_path / "a.csv").write_text("day,price\n1,2.5\n2,1.5\n3,2\n")
    prices = sublis.instance("file", path=tmp_path / "a.csv", column="price")
    assert sublis.lis_indices(prices).tolist() == [1, 2]
    assert sublis.stray_indices(prices).tolist() == [0]


def test_the_indices_of_a_file_count_only_the_rows_that_are_kept(tmp_path):
    (tmp_path / "a.csv").write_text("day,price\n1,NA\n2,9\n3,1\n4,2\n")
    with pytest.warns(UserWarning):
        prices = sublis.instance("file", path=tmp_path / "a.csv", column="price", missing="skip")
    assert sublis.stray_indices(prices).tolist() == [0]


def test_a_limit_stops_a_run_and_leaves_a_certificate_unproved():
    array = sublis.instance(**SPEC)
    with pytest.raises(sublis.LimitExceeded, match="limit on queries") as caught:
        sublis.estimate(array, limits={"queries": 1e4, "seconds": float("inf")})
    assert 0 < pickle.loads(pickle.dumps(caught.value)).queries <= 1e4
    result = sublis.estimate(array, certify=True, limits={"queries": 1e4})
    assert not result.certified and result.interval.limit == "queries"


def test_progress_shows_the_interval_as_it_narrows():
    shown = []
    result = sublis.estimate(sublis.instance(**SPEC), certify=True, progress=shown.append)
    assert shown[-1].upper - shown[-1].lower < shown[0].upper - shown[0].lower
    assert shown[0].lower <= result.interval.lower


@pytest.mark.parametrize("arguments, error, cause", [
    ({"algorithm": "guide"}, ValueError, "did you mean 'guided'"),
    ({"algorithm": "command"}, ValueError, "unknown algorithm"),
    ({"level": 2}, ValueError, "did you mean 'levels'"), ({"delta": 0}, ValueError, "delta"),
    ({"delta": None}, TypeError, "delta"), ({"levels": [1]}, TypeError, "levels"),
    ({"levels": 10**30}, ValueError, "levels"), ({"algorithm": 3}, TypeError, "algorithm"),
    ({"order": "up"}, ValueError, "order"), ({"seed": -1}, ValueError, "seed"),
    ({"seed": 1.5}, ValueError, "seed"), ({"seed": "1"}, TypeError, "seed"),
    ({"interval": "no"}, TypeError, "interval"), ({"threads": 0}, ValueError, "threads"),
    ({"confidence": 1}, ValueError, "confidence"), ({"limits": 5}, TypeError, "limits"),
    ({"limits": {"second": 1}}, ValueError, "did you mean 'seconds'"),
    ({"progress": 1}, TypeError, "progress"), ({"n": 4}, ValueError, "has 3 elements"),
    ({"array": abs}, TypeError, "needs n"), ({"array": abs, "n": 2**53}, ValueError, "n must be")])
def test_a_bad_argument_is_refused_by_name(arguments, error, cause):
    with pytest.raises(error, match=cause):
        sublis.estimate(**{"array": [1, 2, 3], **arguments})


def test_every_public_name_is_there_and_is_documented():
    assert sorted(name for names in sublis._MODULES.values() for name in names) == sublis.__all__
    assert all(getattr(sublis, name).__doc__ for name in sublis.__all__)


def test_the_stub_declares_what_the_compiled_module_has():
    stub = {}
    exec((ROOT / "python/sublis/_native.pyi").read_text(), stub)
    for name, member in vars(importlib.import_module("sublis._native")).items():
        if not name.startswith("_") and name != "version":
            methods = [each for each in dir(member) if not each.startswith("_")]
            assert [each for each in dir(stub[name]) if not each.startswith("_")] == methods


def test_the_sources_alone_serve_programs_and_say_what_they_lack(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python"))
    script = ("import sys, sublis; sublis.serve_algorithm; print('numpy' in sys.modules); "
              "sublis.estimate")
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ended.stdout == "False\n"
    assert "no compiled module" in ended.stderr


@pytest.fixture(scope="module")
def notebook_folder(program, tmp_path_factory):
    """Has the results that the examples read."""
    folder = tmp_path_factory.mktemp("examples")
    subprocess.run([program, "run", ROOT / "configs/quickstart.json", "--set=trials=2",
                    '--set=instances.n=["2^20", "2^30"]'], cwd=folder, check=True,
                   capture_output=True)
    return folder


@pytest.mark.parametrize("module", ["", "._classifier", "._instance", "._lis", "._sweeps"])
def test_the_docstrings_hold(module, notebook_folder, monkeypatch):
    monkeypatch.chdir(notebook_folder)
    failed, tried = doctest.testmod(importlib.import_module("sublis" + module))
    assert tried and not failed


@pytest.mark.parametrize("session", list(sessions(with_arrow=False)))
def test_the_manual_holds(session, notebook_folder, monkeypatch):
    monkeypatch.chdir(notebook_folder)
    assert holds(session)
