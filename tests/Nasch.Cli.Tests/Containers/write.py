"""Writes the containers' test files with the real libraries: python3 write.py FOLDER [large].

Those in Files/ are its output. Every array holds numbers(), but where its test says otherwise.
"""
# mypy: disable-error-code="import"
import os
import sys
from typing import Any

import h5py
import netCDF4
import numpy as np
import scipy.io


def numbers(rows: int = 12, columns: int = 10) -> Any:
    row, column = np.indices((rows, columns))
    return (37 * row + 11 * column + row * column) % 101


def early(file: Any, name: str, values: Any) -> None:
    """Chunks that are all allotted at once need no index."""
    settings = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    settings.set_chunk((5, 4))
    settings.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    space = h5py.h5s.create_simple(values.shape, (12, 30))
    h5py.Dataset(h5py.h5d.create(file.id, name.encode(), h5py.h5t.STD_I16LE, space, settings))[:] = values


def compact(file: Any, name: str, values: Any) -> None:
    settings = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    settings.set_layout(h5py.h5d.COMPACT)
    space = h5py.h5s.create_simple(values.shape)
    h5py.Dataset(h5py.h5d.create(file.id, name.encode(), h5py.h5t.STD_I16LE, space, settings))[:] = values


def hdf5(name: str, **options: Any) -> None:
    h = numbers().astype("i2")
    with h5py.File(name, "w", **options) as file:
        for kind in ">f8", ">i4", "<f2", "<u8":
            file[f"types/{'big' if kind[0] == '>' else 'little'}-{kind[1:]}"] = h.astype(kind)
        compact(file, "compact", h)
        early(file, "early", h)
        layouts: dict[str, dict[str, Any]] = {
            "one-chunk": dict(chunks=h.shape, compression="gzip"),
            "room-to-grow": dict(chunks=(5, 4), maxshape=(50, 30)),
            "rows-unlimited": dict(chunks=(1, 1), maxshape=(None, 30)),
            "columns-unlimited": dict(chunks=(5, 2), maxshape=(30, None), compression="gzip", shuffle=True),
            "unlimited": dict(chunks=(1, 1), maxshape=(None, None)),
            "unlimited-packed": dict(chunks=(5, 4), maxshape=(None, None), compression="gzip", fletcher32=True),
            "scale-offset": dict(chunks=(5, 4), scaleoffset=0),
            # LZF cannot shorten so few bytes, so its bit is set in each chunk's mask.
            "lzf-skipped": dict(chunks=(2, 2), compression="lzf", shuffle=True),
        }
        for key, layout in layouts.items():
            file.create_dataset(key, data=h, **layout)
        file.create_dataset("lzf", data=h.astype("f8"), compression="lzf")
        file["records"] = records()


def records() -> Any:
    table = np.zeros(12, [("t", ">i4"), ("label", "S3"), ("h", "f4", (10,))])
    table["t"], table["h"] = np.arange(12), numbers()
    return table


def small() -> None:
    h = numbers()
    hdf5("earliest.h5")
    hdf5("latest.h5", libver="latest", userblock_size=1024)
    with h5py.File("links.h5", "w", libver="latest") as file:
        file["linked"] = h5py.ExternalLink("earliest.h5", "room-to-grow")
        file["source"] = h.astype("f4")
        layout = h5py.VirtualLayout(h.shape, "f4")
        layout[:] = h5py.VirtualSource(".", "source", h.shape)
        file.create_virtual_dataset("virtual", layout)
    with h5py.File("faulty.h5", "w") as file:
        holes = file.create_dataset("holes", (40, 10), "i2", chunks=(4, 10))
        holes[:4], holes[8:12] = h[:4], h[8:]
        file.create_dataset("never-written", (10**8, 16, 64), "f8", chunks=(1, 16, 64))
        file.create_dataset("far-apart", (10**8, 64), "i1", chunks=(1, 64))[-1] = 1
        file.create_dataset("huge-chunks", (5000, 1000), "f8", chunks=(5000, 1000), compression="gzip") \
            .id.write_direct_chunk((0, 0), b"packed")
        file.create_dataset("blosc", h.shape, "i2", chunks=h.shape, compression=32001, allow_unknown_filter=True) \
            .id.write_direct_chunk((0, 0), b"packed")
        file["complex"], file["long-double"] = h[:2] + 1j, h[:2].astype(np.longdouble)

    # The layout of MATLAB's save -v7.3: a header of its own, and the axes reversed.
    with h5py.File("v73.mat", "w", userblock_size=512) as file:
        file.create_dataset("h", data=h.T.astype(float)).attrs["MATLAB_class"] = np.bytes_("double")
    with open("v73.mat", "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
    cells = np.array([1, "a"], object)
    variables = {"note": "text", "h": h.astype(float), "run": {"cells": cells, "p": 0.5, "h": h.astype("u1")}}
    scipy.io.savemat("v6.mat", variables)
    scipy.io.savemat("v7.mat", variables, do_compression=True)

    for name, kind in ("netcdf4", "NETCDF4"), ("classic", "NETCDF3_CLASSIC"), ("cdf5", "NETCDF3_64BIT_DATA"):
        with netCDF4.Dataset(f"{name}.nc", "w", format=kind) as data:
            data.createDimension("time", None)
            data.createDimension("x", 10)
            data.createVariable("time", "f8", ("time",))[:] = np.arange(12)
            data.createVariable("h", "f4", ("time", "x"), zlib=True)[:] = h
            packed = data.createVariable("packed", "i2", ("time", "x"))
            packed.scale_factor, packed.add_offset = 0.5, -7.0
            packed[:] = h
            data.createVariable("masked", "f4", ("time", "x"), fill_value=-1)[:] = np.ma.masked_equal(h, 37)
            data.createVariable("unfilled", "f4", ("time", "x"))[:8] = h[:8]

    arrays = {"h": h.astype("i1"), "columns": np.asfortranarray(h.astype(">f4")), "records": records()}
    np.savez("plain.npz", settings=np.array({"p": 0.5}), **arrays)
    np.savez_compressed("packed.npz", **arrays)


def large() -> None:
    """So many chunks that each index has several levels or pages. Some pages are never written."""
    h = numbers(700, 400).astype("i1")
    for name, libver in ("earliest", None), ("latest", "latest"):
        with h5py.File(f"large-{name}.h5", "w", libver=libver) as file:
            for key, most in ("fixed", (900, 3000)), ("extensible", (900, None)), ("tree", (None, None)):
                file.create_dataset(key, data=h, chunks=(1, 1), maxshape=most)
                file.create_dataset(f"{key}-packed", data=h, chunks=(2, 1), maxshape=most, compression="gzip")


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    (large if sys.argv[2:] == ["large"] else small)()
