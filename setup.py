"""Has CMake build the package's compiled module. The metadata is in pyproject.toml."""

import os
import re
import shlex
import sys
import tempfile
from pathlib import Path
from subprocess import check_call

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

OPTIONS = ["-DSUBLIS_BUILD_PYTHON=ON", "-DSUBLIS_BUILD_HARNESS=OFF", "-DSUBLIS_BUILD_TESTS=OFF",
           "-DSUBLIS_INSTALL=OFF", "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_UNITY_BUILD=ON",
           "-DCMAKE_UNITY_BUILD_BATCH_SIZE=16", f"-DPython_EXECUTABLE={sys.executable}",
           f"-DCMAKE_PREFIX_PATH={';'.join(sys.path)}"]  # Where pip puts pybind11.


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        with tempfile.TemporaryDirectory(prefix="build-", dir=".") as folder:
            check_call(["cmake", "-B", folder, *OPTIONS, *shlex.split(os.getenv("CMAKE_ARGS", ""))])
            check_call(["cmake", "--build", folder, "--parallel", jobs])
            module = Path(self.get_ext_fullpath(extension.name))
            self.mkpath(str(module.parent))
            self.copy_file(f"{folder}/share/sublis/python/sublis/{module.name}", str(module))


setup(version=re.findall(r"sublis VERSION (\S+)", Path("CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("sublis._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
