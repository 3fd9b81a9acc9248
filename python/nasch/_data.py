"""A user's own data, from arrays or from files."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tool
from ._results import Result, load


def compare(samples: ArrayLike | os.PathLike[str], weights: ArrayLike | None = None, **flags: Any) -> Result:
    """Sets samples against the exact laws. They are an array, whose columns are pooled, or a file.

    weights has one for each row, or names a column of the file. The other keywords are the flags of `nasch compare`.
    """
    with tempfile.TemporaryDirectory() as scratch:
        if isinstance(samples, (str, os.PathLike)):
            return _run("compare", [os.path.abspath(samples)], {"weights": weights, **flags}, scratch)

        table = _numbers(samples)
        if weights is not None:
            table = np.column_stack([_numbers(weights), table])
            flags = {"weights": 1, "column": "2-", **flags}
        elif table.ndim > 1 and min(table.shape) > 1:
            flags = {"column": "all", **flags}
        np.save(path := Path(scratch, "samples.npy"), table)
        return _run("compare", [str(path)], flags, scratch)


def analyse(*heights: Any, times: ArrayLike | None = None, **flags: Any) -> Result:
    """Finds the exponents and the class of a surface, from heights with a row for each time.

    Each argument is a realisation, as an array or a file. An array with three axes, or a list of files, holds several.
    The keywords are the flags of `nasch analyse`, such as occupied, ends, spacing and out.
    """
    sources = [one for item in heights for one in (item if _are_files(item) else [item])]
    with tempfile.TemporaryDirectory() as scratch:
        paths = []
        for number, source in enumerate(sources, 1):
            if isinstance(source, (str, os.PathLike)):
                paths.append(os.path.abspath(source))
            elif times is None or isinstance(times, str):
                paths.append(os.path.join(scratch, f"array {number}.npy"))
                np.save(paths[-1], np.ascontiguousarray(_numbers(source)))
            else:
                # Many times would not fit on a command line.
                paths.append(os.path.join(scratch, f"array {number}.npz"))
                np.savez(paths[-1], heights=np.ascontiguousarray(_numbers(source)), times=_numbers(times))
        are_stored = not isinstance(times, str) and all(path.startswith(scratch) for path in paths)
        return _run("analyse", paths, {"times": None if are_stored else times, **flags}, scratch)


def _are_files(item: object) -> bool:
    return isinstance(item, (list, tuple)) and all(isinstance(one, (str, os.PathLike)) for one in item)


def _numbers(data: Any) -> NDArray[Any]:
    if isinstance(data, (list, tuple)) and len({len(row) for row in data if hasattr(row, "__len__")}) > 1:
        raise ValueError("The rows are ragged: they differ in length.")
    # A masked value is a missing one.
    array: NDArray[Any] = np.ma.filled(data.astype(float), np.nan) if np.ma.is_masked(data) else np.asarray(data)
    return array.astype(float) if array.dtype == object else array


def _run(verb: str, paths: Sequence[str], keywords: Mapping[str, Any], scratch: str) -> Result:
    """Without out, nothing stays on disk, so the curves are read at once."""
    flags = dict(keywords)
    is_kept = flags.get("out") is not None
    progress = flags.pop("progress", is_kept)
    flags = flags if is_kept else {**flags, "out": Path(scratch, "results"), "no_report": True}
    try:
        _tool.call([verb, *paths, *_tool.flags_of(flags)], progress)
    except ValueError as error:
        raise ValueError(str(error).replace(scratch + os.sep, "")) from None
    result: Result = load(flags["out"])
    result.curves
    return result
