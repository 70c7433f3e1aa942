"""Reads and edits copies of a snapshot as a user's script would: edit.py SNAPSHOT."""
import shutil
import sys

import h5py
import numpy as np


def copy(name: str) -> h5py.File:
    shutil.copy(sys.argv[1], f"{name}.h5")
    return h5py.File(f"{name}.h5", "r+")


with h5py.File(sys.argv[1]) as original:
    for key in ("build_id", "problem", "title", "parameters"):
        assert type(original.attrs[key]) is str, key
    assert original.attrs["problem"] == "sod"
    text = original.attrs["parameters"].replace("before", "edited")

with copy("assigned") as snapshot:
    snapshot.attrs["parameters"] = text
with copy("modified") as snapshot:
    snapshot.attrs.modify("parameters", text)
with copy("bytes") as snapshot:
    snapshot.attrs["parameters"] = np.bytes_(text.encode())
with copy("in_place") as snapshot:
    snapshot["fluid/tracer"][...] = 0.25
with copy("replaced") as snapshot:
    shape = snapshot["fluid/tracer"].shape
    del snapshot["fluid/tracer"]
    snapshot["fluid/tracer"] = np.full(shape, 0.25)

with h5py.File(sys.argv[1]) as original, h5py.File("rebuilt.h5", "w") as snapshot:
    for group in original:
        original.copy(group, snapshot)
    snapshot.attrs.update({**original.attrs, "parameters": text})
