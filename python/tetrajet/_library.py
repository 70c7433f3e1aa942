"""The shared library's functions, as python/library.h declares them."""
from __future__ import annotations

import ctypes
import json
import os
import threading
from ctypes import POINTER, c_char_p, c_double, c_int, c_void_p
from typing import Any, Callable, Iterable

_MESSAGE_SIZE = 2048
BAD_INPUT = 2

_DEBIAN_PACKAGES = {"libgsl": "libgsl-dev", "libhdf5": "libhdf5-dev", "libinih": "libinih-dev",
                    "libgomp": "libgomp1", "libomp": "libomp-dev", "libmpich": "libmpich-dev",
                    "libmpi.": "libopenmpi-dev"}

FOLDER = os.path.dirname(os.path.abspath(__file__))


def _remedy(path: str, cause: str) -> str:
    if not os.path.exists(path):
        return ("Install it with pip; or after `make`, import the module in the build folder's "
                "python/")
    rebuild = "install tetrajet from its source, which builds it for this machine"
    for name, package in _DEBIAN_PACKAGES.items():
        if name in cause:
            return (f"Debian and Ubuntu install it with {package}. If yours is another version, "
                    f"{rebuild}")
    return f"To mend this, {rebuild}"


def _load(path: str) -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(path)
    except OSError as cause:
        raise ImportError(f"cannot load tetrajet's library: {cause}. "
                          f"{_remedy(path, str(cause))}") from None
    loaded.tetrajet_processor_fault.restype = c_char_p
    if fault := loaded.tetrajet_processor_fault():
        raise ImportError(f"cannot use tetrajet's library: {fault.decode()}")
    return loaded


library = _load(os.path.join(FOLDER, "libtetrajet.so"))
library.tetrajet_version.argtypes = []
library.tetrajet_version.restype = c_char_p
library.tetrajet_open.argtypes = [c_char_p, POINTER(c_void_p), c_char_p]
library.tetrajet_close.argtypes = [c_void_p]
library.tetrajet_close.restype = None
library.tetrajet_light.argtypes = [c_void_p, POINTER(c_char_p), c_int, c_void_p, c_char_p]
library.tetrajet_image.argtypes = [c_void_p, POINTER(c_char_p), c_int, c_void_p, c_void_p, c_char_p]
library.tetrajet_band_light.argtypes = library.tetrajet_light.argtypes
library.tetrajet_thermal.argtypes = library.tetrajet_light.argtypes
library.tetrajet_open_ejecta.argtypes = library.tetrajet_open.argtypes
library.tetrajet_serves.argtypes = [c_void_p, POINTER(c_char_p), POINTER(c_int), c_char_p]
library.tetrajet_add_thermal.argtypes = [c_void_p, POINTER(c_char_p), POINTER(c_void_p),
                                         POINTER(c_void_p), c_char_p]
library.tetrajet_filter.argtypes = [c_char_p, POINTER(c_double), c_char_p]
library.tetrajet_describe.argtypes = [c_void_p, POINTER(c_char_p), POINTER(c_void_p), c_char_p]
library.tetrajet_free.argtypes = [c_void_p]
library.tetrajet_free.restype = None
library.tetrajet_read_fluxes.argtypes = [POINTER(c_char_p), POINTER(c_void_p), c_char_p]
library.tetrajet_task_open.argtypes = [c_void_p, POINTER(c_char_p), POINTER(c_char_p),
                                       POINTER(c_void_p), POINTER(c_void_p), c_char_p]
library.tetrajet_task_close.argtypes = [c_void_p]
library.tetrajet_task_close.restype = None
library.tetrajet_task_cost.argtypes = [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_char_p]

VERSION: str = library.tetrajet_version().decode()

# The library and h5py may share one HDF5, which need not have been built for threads.
hdf5_lock = threading.Lock()
os.register_at_fork(before=hdf5_lock.acquire, after_in_parent=hdf5_lock.release,
                    after_in_child=hdf5_lock.release)


def call(function: Callable[..., int], *arguments: object) -> None:
    """Calls a function that ends with a message, and raises if it fails."""
    message = ctypes.create_string_buffer(_MESSAGE_SIZE)
    status = function(*arguments, message)
    if status != 0:
        kind = ValueError if status == BAD_INPUT else RuntimeError
        raise kind(message.value.decode(errors="replace").replace("command line: ", ""))


def call_for_json(function: Callable[..., int], *arguments: object) -> Any:
    """The same, for a function whose answer comes before its message."""
    answer = c_void_p()
    try:
        call(function, *arguments, ctypes.byref(answer))
        return json.loads(ctypes.string_at(answer).decode(errors="replace"))
    finally:
        library.tetrajet_free(answer)


def texts(given: Iterable[str]) -> ctypes.Array[c_char_p]:
    """A list that ends with NULL."""
    encoded = [os.fsencode(text) for text in given]
    for text in encoded:
        if b"\0" in text:
            raise ValueError(f"{os.fsdecode(text)!r} holds a null character")
    return (c_char_p * (len(encoded) + 1))(*encoded)
