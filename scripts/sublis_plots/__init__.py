"""Another name for `sublis.plots`, and for each module in it. Released scripts use this one."""

import importlib
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

import sublis.plots


class _Aliases(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        # `python -m` needs a module's code, which the usual finder gets through `__path__`.
        if not name.startswith(f"{__name__}.") or name.endswith(".__main__"):
            return None
        real = find_spec(_real_name(name))
        return real and ModuleSpec(name, self, is_package=bool(real.submodule_search_locations))

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(_real_name(module.__name__))


def _real_name(name: str) -> str:
    return sublis.plots.__name__ + name.removeprefix(__name__)


__path__ = sublis.plots.__path__
sys.meta_path.insert(0, _Aliases())
