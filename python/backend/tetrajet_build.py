"""The hooks by which pip builds tetrajet (PEP 517), on the standard library alone.

A wheel is what `make install` installs. The build takes place in a copy of the source, since
autoreconf writes beside it. The one setting, `configure`, holds further arguments of that script.
"""
from __future__ import annotations

import base64
import contextlib
import hashlib
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Iterator, Mapping, Optional, Union

Settings = Optional[Mapping[str, Union[str, list[str]]]]

_HERE = Path(__file__).resolve().parent
_TOP = _HERE.parent.parent

# A checkout may also hold builds and runs, of any name and size.
_SOURCES = """.ci .clang-format .clang-tidy CITATION.cff LICENSE Makefile.am README.md bootstrap cli
    configure.ac docs examples m4 plots pyproject.toml python reference setup.cfg share src tests
    verify""".split()
_FROM_AUTORECONF = "Makefile.in aclocal.m4 build-aux config.h.in configure".split()
_PRODUCTS = shutil.ignore_patterns("*.o", "*.so", "*.inc", ".deps", ".dirstamp", "__pycache__")
_DEBIAN_PACKAGES = "gcc libc6-dev make pkgconf autoconf automake libgsl-dev libhdf5-dev libinih-dev"


def _version() -> str:
    text = (_TOP / "configure.ac").read_text(encoding="utf-8")
    return str(re.findall(r"AC_INIT\(\[tetrajet\], \[([^]]+)\]", text)[0])


_NAME = f"tetrajet-{_version()}"
# The library does not link with Python, but does with this system's own GSL, HDF5 and inih.
_TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())


def _metadata() -> str:
    fields = (_HERE / "METADATA").read_text(encoding="utf-8").replace("@VERSION@", _version())
    return fields + "\n" + (_TOP / "README.md").read_text(encoding="utf-8")


def _fail(reason: str) -> SystemExit:
    return SystemExit(f"cannot build tetrajet: {reason}.\nOn Debian or Ubuntu, all that it needs "
                      f"comes with: apt-get install {_DEBIAN_PACKAGES}")


def _run(folder: Path, *command: str) -> None:
    if subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL).returncode != 0:
        raise _fail(f"{Path(command[0]).name} failed, for the reason above")


def _options(settings: Settings) -> list[str]:
    settings = settings or {}
    if unknown := set(settings) - {"configure"}:
        raise SystemExit(f"tetrajet has no setting {min(unknown)}; its one setting is as in "
                         "--config-settings configure='--enable-portable --with-mpi'")
    given = settings.get("configure", [])
    return shlex.split(given if isinstance(given, str) else " ".join(given))


def _make() -> str:
    return "gmake" if shutil.which("gmake") else "make"


def _require_tools(options: list[str], released: bool) -> None:
    """Names all the missing tools at once. configure names a missing library."""
    variables = {**os.environ, **dict(option.partition("=")[::2] for option in options)}
    compilers = shlex.split(variables.get("CC", ""))[:1] or ["gcc", "cc", "clang"]
    tools = {"gcc": compilers, "make": [_make()]}
    if not (released and all(f"{name}_LIBS" in variables for name in ("GSL", "HDF5", "INIH"))):
        tools["pkgconf"] = [variables.get("PKG_CONFIG", "pkg-config")]
    if not released:
        tools |= {"autoconf": ["autoreconf"], "automake": ["automake"]}
    missing = [f"{programs[0]} (in Debian's {package})" for package, programs in tools.items()
               if not any(map(shutil.which, programs))]
    if missing:
        raise _fail("it cannot find " + ", ".join(missing))


@contextlib.contextmanager
def _configured(options: list[str]) -> Iterator[Path]:
    """A folder in which make can run, for as long as the context lasts."""
    # A checkout's configure may be older than its source.
    released = (_TOP / "configure").exists() and not (_TOP / ".git").exists()
    _require_tools(options, released)
    with tempfile.TemporaryDirectory(prefix="tetrajet-") as scratch:
        source, build = Path(scratch), Path(scratch, "build")
        build.mkdir()
        for name in _SOURCES + _FROM_AUTORECONF * released:
            if (_TOP / name).is_dir():
                shutil.copytree(_TOP / name, source / name, symlinks=True, ignore=_PRODUCTS)
            else:
                shutil.copy2(_TOP / name, source)
        (source / "python/tetrajet/tetrajet").unlink(missing_ok=True)
        if not released:
            _run(source, "autoreconf", "--install")
        _run(build, "../configure", "--quiet", "--disable-dependency-tracking", *options)
        yield build


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Settings = None) -> str:
    folder = Path(metadata_directory, f"{_NAME}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_text(_metadata(), encoding="utf-8")
    (folder / "WHEEL").write_text("Wheel-Version: 1.0\nGenerator: tetrajet_build\n"
                                  f"Root-Is-Purelib: false\nTag: {_TAG}\n")
    shutil.copy(_HERE / "entry_points.txt", folder)
    shutil.copy(_TOP / "LICENSE", folder)
    return folder.name


def _pack(stage: Path, record: str, wheel: Path) -> None:
    lines = []
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(filter(Path.is_file, stage.rglob("*"))):
            name, content = path.relative_to(stage).as_posix(), path.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
            archive.write(path, name)
            lines.append(f"{name},sha256={digest.decode()},{len(content)}\n")
        archive.writestr(record, "".join(lines) + f"{record},,\n")


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    # Only on x86-64 can a tuned build tell that it has been carried to a lesser processor.
    tuning = [] if platform.machine() == "x86_64" else ["--enable-portable"]
    layout = [f"--prefix=/{_NAME}.data/data", f"--bindir=/{_NAME}.data/scripts", "pythondir=/",
              "--with-python", f"PYTHON={sys.executable}"]
    wheel = Path(wheel_directory, f"{_NAME}-{_TAG}.whl")
    with _configured(tuning + _options(config_settings) + layout) as build:
        stage = build / "stage"
        _run(build, _make(), f"-j{os.environ.get('JOBS') or _cores()}", "install",
             f"DESTDIR={stage}")
        _pack(stage, prepare_metadata_for_build_wheel(str(stage)) + "/RECORD", wheel)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """The release tarball, with the package's description."""
    sdist = Path(sdist_directory, f"{_NAME}.tar.gz")
    with _configured(_options(config_settings)) as build:
        _run(build, _make(), "--silent", "distdir")
        (build / _NAME / "PKG-INFO").write_text(_metadata(), encoding="utf-8")
        with tarfile.open(sdist, "w:gz", format=tarfile.PAX_FORMAT) as archive:
            archive.add(build / _NAME, _NAME)
    return sdist.name
