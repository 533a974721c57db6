"""Estimates the longest increasing subsequence (LIS) of an array from a tiny part of it.

>>> import sublis
>>> sublis.lis_length([8, 9, 1, 2, 3])
3
>>> result = sublis.estimate(lambda i: i ^ 1, n=2**40)  # 1, 0, 3, 2, 5, 4, ...
>>> round(result.estimate / 2**40, 1)
0.5

`load` and `plot` read the results of sweeps. `serve_algorithm` and `serve_generator` make a Python
function a part of one.
"""

import importlib
from typing import TYPE_CHECKING

# A name is imported at its first use. So a program in a sweep starts without NumPy, and the program
# `sublis` draws with a copy of this package that has no compiled module.
_MODULES = {
    "_classifier": ["Classifier"],
    "_instance": ["Instance", "KnownLis", "instance"],
    "_lis": ["distance", "estimate", "lis_indices", "lis_length", "stray_indices"],
    "_results": ["Distance", "Interval", "LimitExceeded", "Result"],
    "_serve": ["serve_algorithm", "serve_generator"],
    "_sweeps": ["Results", "load", "plot"],
}
__all__ = ["Classifier", "Distance", "Instance", "Interval", "KnownLis", "LimitExceeded", "Result",
           "Results", "distance", "estimate", "instance", "lis_indices", "lis_length", "load",
           "plot", "serve_algorithm", "serve_generator", "stray_indices"]

if TYPE_CHECKING:
    from sublis._classifier import Classifier
    from sublis._instance import Instance, KnownLis, instance
    from sublis._lis import distance, estimate, lis_indices, lis_length, stray_indices
    from sublis._results import Distance, Interval, LimitExceeded, Result
    from sublis._serve import serve_algorithm, serve_generator
    from sublis._sweeps import Results, load, plot
    __version__: str
else:
    def __getattr__(name: str) -> object:
        if name == "__version__":
            return _imported("_native").version
        for module, names in _MODULES.items():
            if name in names:
                return globals().setdefault(name, getattr(_imported(module), name))
        raise AttributeError(f"module 'sublis' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


def _imported(module: str) -> object:
    try:
        return importlib.import_module(f"sublis.{module}")
    except ModuleNotFoundError as error:
        if error.name != "sublis._native":
            raise
        raise ImportError(f"the copy of sublis in {__path__[0]} has no compiled module for this "
                          "Python; run 'pip install .' in a checkout of sublis") from error
