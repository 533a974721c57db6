"""Builds the Python package for pip: the hooks of PEP 517, on CMake and the standard library."""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(sublis VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"sublis-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: sublis
Version: {VERSION}
Summary: Estimate the longest increasing subsequence in sublinear time
Requires-Python: >=3.10
Requires-Dist: numpy>=1.21
Provides-Extra: results
Requires-Dist: matplotlib; extra == "results"
Requires-Dist: pandas; extra == "results"
"""
PACKAGES = ["scripts/sublis", "scripts/sublis_plots"]
SOURCES = [*PACKAGES, "CMakeLists.txt", "README.md", "cmake", "core", "generators",
           "pyproject.toml", "scripts/binding", "scripts/lib/wheel_backend.py"]


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    """Only what the system lacks comes from an index."""
    at_hand = {"cmake": shutil.which("cmake"), "pybind11": _pybind11_prefix()}
    return [name for name, found in at_hand.items() if not found]


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    files = {str(path.relative_to(ROOT / "scripts")): path.read_bytes()
             for path in _files_in(PACKAGES)}
    with tempfile.TemporaryDirectory() as folder:
        module = _compiled_module(Path(folder))
        files[f"sublis/{module.name}"] = module.read_bytes()
    tag, info = _tag(), f"{NAME}.dist-info"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: sublis\nRoot-Is-Purelib: false\n"
                              f"Tag: {tag}\n").encode()
    record = [f"{name},sha256={_digest(content)},{len(content)}" for name, content in files.items()]
    files[f"{info}/RECORD"] = "\n".join([*record, f"{info}/RECORD,,\n"]).encode()

    path = Path(wheel_directory, f"{NAME}-{tag}.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz") as archive:
        for file in _files_in(SOURCES):
            archive.add(file, f"{NAME}/{file.relative_to(ROOT)}")
        info = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA.encode()))
    return path.name


def _pybind11_prefix() -> Path | None:
    """Where there is one that suits this Python. The system's may be too old for a newer one."""
    package = find_spec("pybind11")
    prefixes = [Path(package.origin).parent] if package and package.origin else []
    prefixes.append(Path(sys.base_prefix))
    if sys.version_info < (3, 12):
        prefixes += [Path("/usr/local"), Path("/usr")]
    return next((each for each in prefixes if (each / "include/pybind11").is_dir()), None)


def _files_in(names: list[str]) -> Iterator[Path]:
    for name in names:
        for path in (ROOT / name, *sorted((ROOT / name).rglob("*"))):
            if path.is_file() and path.suffix != ".pyc":
                yield path


def _compiled_module(folder: Path) -> Path:
    options = [f"-DPython_EXECUTABLE={sys.executable}", "-DSUBLIS_BUILD_PYTHON=ON",
               "-DSUBLIS_BUILD_HARNESS=OFF", "-DSUBLIS_BUILD_TESTS=OFF", "-DSUBLIS_INSTALL=OFF",
               "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_UNITY_BUILD=ON",
               "-DCMAKE_UNITY_BUILD_BATCH_SIZE=16"]
    options.append(f"-Dpybind11_ROOT={_pybind11_prefix() or ''}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *options], check=True)
    subprocess.run(["cmake", "--build", str(folder), "--parallel", jobs], check=True)
    return next(folder.glob("share/sublis/python/sublis/_native*.so"))


def _tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
