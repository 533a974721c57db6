"""Python functions as arrays, and how a run shares the interpreter."""

import subprocess
import sys
import threading

import numpy as np
import pandas as pd
import pytest

import sublis

N = 2**40


def pairs(i):
    return i ^ 1


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("function", [
    pairs, lambda i: pairs(i).astype("M8[ms]"), lambda i: pairs(i).astype(">i8"),
    lambda i: np.bitwise_xor(i, 1, out=i), lambda i: pairs(i[::-1])[::-1],
    lambda i: pairs(i).tolist()])
def test_a_function_gives_the_estimate_of_the_same_generated_array(function, threads):
    expected = sublis.estimate(sublis.instance("block_decreasing", n=N, block=2), delta=0.2)
    result = sublis.estimate(function, n=N, delta=0.2, threads=threads)
    assert (result.estimate, result.queries) == (expected.estimate, expected.queries)


def test_a_function_may_give_reals():
    assert sublis.estimate(lambda i: pairs(i) / 7, n=N).estimate == pytest.approx(N / 2, rel=0.1)


def test_every_index_that_a_function_gets_is_counted():
    sizes = []
    result = sublis.estimate(lambda i: sizes.append(len(i)) or i, n=N, interval=True)
    assert sum(sizes) == result.queries + result.interval.queries
    assert len(sizes) < sum(sizes) / 50


@pytest.mark.parametrize("call", [
    sublis.estimate, sublis.lis_length, sublis.distance,
    lambda function, n: sublis.estimate(function, n=n, threads=2, certify=True),
    lambda function, n: sublis.Classifier(function, n=n).is_good(5)])
@pytest.mark.parametrize("error", [KeyError("mine"), StopIteration(), KeyboardInterrupt(),
                                   sublis.LimitExceeded("queries", 1)])
def test_an_exception_comes_back_as_itself(call, error):
    calls = iter(range(10**9))

    def failing(i):
        if next(calls) >= 5:
            raise error
        return i

    with pytest.raises(type(error)) as caught:
        call(failing, n=N)
    assert caught.value is error
    assert caught.traceback[-1].name == "failing"


@pytest.mark.parametrize("function, error, cause", [
    (lambda i: i[1:], ValueError, "one value for each"), (lambda i: 3, ValueError, "returned 3"),
    (lambda i: None, ValueError, "returned None"), (lambda i: i.astype(str), TypeError, "<U"),
    (lambda i: [int(k) << 70 for k in i], TypeError, "object"),
    (lambda i: i if i[0] == 0 else i / 2, TypeError, "float64 after int64"),
    (lambda i: pd.Categorical(i, ordered=True), TypeError, "very same type"),
    (lambda i: np.where(i == 4321, np.nan, i), ValueError, "index 4321 is NaN"),
    (lambda i: np.ma.masked_equal(i, 4321), ValueError, "index 4321 is masked")])
def test_a_bad_batch_is_refused(function, error, cause):
    with pytest.raises(error, match=cause):
        sublis.lis_length(function, n=5000)


def test_a_function_that_breaks_its_promise_does_no_harm():
    rng = np.random.default_rng(1)
    assert 0 <= sublis.estimate(lambda i: i + rng.integers(0, N // 50, len(i)), n=N).estimate <= N


def test_other_threads_run_during_a_call():
    """With the GIL held, the array would be read to its end before it could be spoilt."""
    cell = np.zeros(1)
    started = threading.Event()
    spoiler = threading.Thread(target=lambda: started.wait() and cell.fill(np.nan))
    spoiler.start()
    before = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with pytest.raises(ValueError, match="NaN"):
            started.set()
            sublis.lis_length(np.broadcast_to(cell, N), "increasing", limits={"seconds": 20})
    finally:
        sys.setswitchinterval(before)
        spoiler.join()


def test_threads_share_a_classifier_of_a_function():
    classifier = sublis.Classifier(pairs, n=N)
    indices = np.arange(40) * 10**10
    answers = []
    threads = [threading.Thread(target=lambda: answers.append(classifier.is_good(indices).tolist()))
               for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert answers == 3 * [sublis.Classifier(pairs, n=N).is_good(indices).tolist()]


@pytest.mark.parametrize("call", [
    "lis_length(numpy.broadcast_to(0, 2**50), 'increasing')",
    "estimate(hard, repeats=10000)", "estimate(hard, delta=0.001, samples=1e8, threads=2)",
    "Classifier(hard).is_good(numpy.arange(10**7) * 10**5)"])
def test_ctrl_c_ends_a_call_that_would_take_hours(call, package_on_path):
    script = f"""if True:
        import os, signal, threading, numpy
        from sublis import *
        signal.signal(signal.SIGINT, signal.default_int_handler)
        hard = instance("planted", n=2**40, fraction=0.5)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            {call}
        except KeyboardInterrupt:
            print(lis_length([1, 2]))"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=60) == b"2\n"


@pytest.mark.parametrize("call", ["lis_length(numpy.arange(1000))",
                                  "estimate(lambda i: i ^ 1, n=2**40, repeats=1000)",
                                  "estimate(lambda i: i ^ 1, n=2**40, repeats=1000, threads=2)"])
def test_python_exits_cleanly_while_a_daemon_thread_is_in_a_call(call, package_on_path):
    script = f"""if True:
        import threading, time, numpy
        from sublis import *
        def work():
            while True:
                {call}
        threading.Thread(target=work, daemon=True).start()
        time.sleep(0.1)"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (0, b"")
