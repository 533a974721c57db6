"""The program's side of the protocol by which a sweep runs a `command`."""

import inspect
import io
import json
import os
import sys
import threading
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

_LONGEST_READ = 2**20  # So that a request fits a line.


def serve_algorithm(estimator: Callable[..., float]) -> None:
    """Makes this program an algorithm. It calls `estimator(n, seed, read, **parameters)` once.

    `read` takes any iterable of indices, and returns a list of their values. sublis counts them.
    The estimator returns a length from 0 to n. If it takes the keyword `query_budget`, it gets that
    of the run, where there is one.
    """
    channel = _Channel()
    turn = threading.Lock()  # Otherwise one thread could get the values that another asked for.

    def read(indices: Iterable[Any]) -> list[int]:
        values = []
        rest = iter(indices)
        while batch := list(islice(rest, _LONGEST_READ)):
            with turn:
                channel.send(read=batch)
                values += channel.expect()["values"]
        return values

    run = channel.expect()
    keywords = run["parameters"]
    if "query_budget" in run and any(
            each.name == "query_budget" or each.kind == each.VAR_KEYWORD
            for each in inspect.signature(estimator).parameters.values()):
        keywords["query_budget"] = run["query_budget"]
    channel.send(estimate=estimator(run["n"], run["seed"], read, **keywords))


def serve_generator(
        generator: Callable[..., tuple[int, Callable[[Any], Any], int | None]]) -> None:
    """Makes this program a generator. It calls `generator(n, seed, **parameters)` once.

    That returns three things: the array's length, which is at most n; a function from a NumPy array
    of indices to their values; and the length of an LIS, or None if it is not known.
    """
    import numpy as np

    channel = _Channel()
    run = channel.expect()
    n, function, lis = generator(run["n"], run["seed"], **run["parameters"])
    channel.send(n=n, lis=lis)
    while request := channel.receive():
        channel.send(values=function(np.array(request["read"], np.int64)))


class _Channel:
    """Takes over standard input and output.

    From then on the program and its children find their input empty, and print to standard error.
    """

    def __init__(self) -> None:
        self._input = open(os.dup(0), "rb")
        with open(os.devnull) as empty:
            os.dup2(empty.fileno(), 0)
        self._output = os.dup(1)
        os.dup2(2, 1)
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(line_buffering=True)  # Lest a kill lose the last lines.

    def send(self, **message: object) -> None:
        line = json.dumps(message, allow_nan=False, separators=(",", ":"), default=_as_plain)
        with open(self._output, "w", closefd=False) as output:
            print(line, file=output)

    def receive(self) -> dict[str, Any] | None:
        line = self._input.readline()
        return json.loads(line) if line else None

    def expect(self) -> dict[str, Any]:
        return self.receive() or sys.exit("sublis has ended the run")


def _as_plain(value: Any) -> object:
    """NumPy's numbers and arrays, as JSON takes them."""
    if not hasattr(value, "tolist"):
        raise TypeError(f"expected numbers, not {type(value).__name__}")
    return value.tolist()
