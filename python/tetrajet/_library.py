"""The shared library's functions, as python/library.h declares them."""
import ctypes
import os
import threading
from ctypes import POINTER, c_char_p, c_int, c_void_p
from typing import Callable

_MESSAGE_SIZE = 2048
_BAD_INPUT = 2

_path = os.path.join(os.path.dirname(os.path.abspath(__file__)), "libtetrajet.so")
try:
    library = ctypes.CDLL(_path)
except OSError as _cause:
    raise ImportError(f"cannot load tetrajet's library: {_cause}. After `make`, the module to "
                      "import is the one in the build folder's python/") from None

library.tetrajet_version.argtypes = []
library.tetrajet_version.restype = c_char_p
library.tetrajet_open.argtypes = [c_char_p, POINTER(c_void_p), c_char_p]
library.tetrajet_close.argtypes = [c_void_p]
library.tetrajet_close.restype = None
library.tetrajet_light.argtypes = [c_void_p, POINTER(c_char_p), c_int, c_void_p, c_char_p]
library.tetrajet_image.argtypes = [c_void_p, POINTER(c_char_p), c_int, c_void_p, c_void_p, c_char_p]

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
        kind = ValueError if status == _BAD_INPUT else RuntimeError
        raise kind(message.value.decode(errors="replace").replace("command line: ", ""))
