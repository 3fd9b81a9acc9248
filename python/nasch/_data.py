"""A user's own data, from arrays, tables or files."""

from __future__ import annotations

import os
import re
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tables, _tool
from ._results import Result, load


def compare(samples: Any, weights: ArrayLike | None = None, **flags: Any) -> Result:
    """Sets samples against the exact laws. They are an array or a table, whose columns are pooled, or a file.

    weights has one for each row, or names a column. The other keywords are the flags of `nasch compare`.
    """
    with tempfile.TemporaryDirectory() as scratch:
        if isinstance(samples, (str, os.PathLike)):
            if weights is not None and np.ndim(weights) > 0:
                raise ValueError("For a file, weights names one of its columns. Or give the samples as an array.")
            return _run("compare", [os.path.abspath(samples)], {"weights": weights, **flags}, scratch)

        table, column, weights = _as_one_table(samples, flags.get("column"), weights)
        _tables.save(path := os.path.join(scratch, "samples.npy"), table)
        return _run("compare", [path], {**flags, "column": column, "weights": weights}, scratch)


def analyse(*heights: Any, times: ArrayLike | None = None, **flags: Any) -> Result:
    """Finds the exponents and the class of a surface, from heights with a row for each time.

    Each argument is a realisation, as an array, a pandas table or a file. An array with three axes, or a list of
    tables or files, holds several. A table's times are its index or its column t, unless times gives or names them.
    The other keywords are the flags of `nasch analyse`, such as occupied, ends, spacing and out.
    """
    sources = [one for item in heights for one in (item if _are_sources(item) else [item])]
    if isinstance(times, str) and sources and all(_has_column(source, times) for source in sources):
        sources, times = [source.rename(columns={times: "t"}) for source in sources], None
    axis = flags.get("time_axis")
    if axis == "columns" and all(map(_tables.is_pandas, sources)):
        flags["time_axis"] = "rows"
    elif axis == "columns" and any(map(_tables.is_pandas, sources)):
        raise ValueError("With time_axis, give tables alone, or arrays and files alone.")

    with tempfile.TemporaryDirectory() as scratch:
        paths = []
        for number, source in enumerate(sources, 1):
            stem = os.path.join(scratch, f"array {number}")
            if isinstance(source, (str, os.PathLike)):
                paths.append(os.path.abspath(source))
            elif not _tables.is_pandas(source):
                paths.append(_save_heights(stem, _tables.numbers(source), times))
            elif axis != "columns" and _tables.is_list(source):
                source.to_csv(f"{stem}.csv", index=not _tables.is_count(source.index))
                paths.append(f"{stem}.csv")
            else:
                rows, own_times = _tables.rows_in_time(source, axis)
                is_overruled = times is not None or flags.get("time_step") is not None
                paths.append(_save_heights(stem, rows, times if is_overruled else own_times))
        are_stored = all(path.startswith(scratch) and path.endswith(".npz") for path in paths)
        return _run("analyse", paths, {"times": None if are_stored else times, **flags}, scratch)


def _as_one_table(samples: Any, column: Any, weights: Any) -> tuple[NDArray[Any], Any, Any]:
    """The samples with their weights, and what the tool has to be told to find both in it."""
    if _tables.is_pandas(samples):
        samples, weights = _with_index(samples, column, weights)
    named = _tables.named_columns(samples)
    if named is not None and _tables.names_fit(named):
        spellings: dict[str, Any] = {name: _tables.field_name(name) for name, _ in named}
        column, weights = _respelt(column, spellings), _respelt(weights, spellings)
    elif named is not None:
        places = {name: place for place, (name, _) in enumerate(named, 1)}
        column, weights = _respelt(column, places), _respelt(weights, places)
        samples, named = np.column_stack([values for _, values in named]), None
    table = _tables.numbers(samples) if named is None else _tables.structured(named)
    if weights is not None and np.ndim(weights) > 0:
        table = _with_weights(table, named, _tables.numbers(weights))
        # A name that is a number would win over a column's place.
        *_, last, weights = table.dtype.names or range(1, table.shape[1] + 1)
        if isinstance(column, str):
            # An open range ends before the weights.
            column = re.sub(r"(?<=\d[-:])(?=\s*(,|:|$))", str(last), column)
    if column is None and _width(table) - (weights is not None) > 1:
        column = "all"
    return table, column, weights


def _with_index(samples: Any, column: Any, weights: Any) -> tuple[Any, Any]:
    """Makes a column of an index that is asked for, and puts weights in the order of the rows that they label."""
    if _tables.is_pandas(weights) and weights.index.is_unique and set(weights.index) == set(samples.index):
        weights = weights.reindex(samples.index)
    table = samples.to_frame() if samples.ndim == 1 else samples
    if _tables.is_count(table.columns) and isinstance(column, (int, np.integer)) and 0 < column < table.shape[1]:
        warnings.warn(f"Columns count from 1, so column={column} is the one labelled {column - 1}.", stacklevel=4)
    for name in (column, weights):
        if isinstance(name, str) and name in table.index.names and name not in table.columns:
            table = table.assign(**{name: table.index.get_level_values(name)})
    return table, weights


def _respelt(label: Any, spellings: Mapping[str, Any]) -> Any:
    """A column's label as the file has it."""
    return spellings.get(str(label), label) if np.ndim(label) == 0 and label is not None else label


def _with_weights(table: NDArray[Any], named: list[tuple[str, NDArray[Any]]] | None, weights: NDArray[Any]) -> Any:
    """They go last, so that the other columns keep their numbers."""
    if weights.size != len(table):
        raise ValueError(f"There are {weights.size} weights for {len(table)} rows.")
    if named is None:
        return np.column_stack([table, weights.ravel()])
    return _tables.structured([*named, ("weights", weights.ravel())])


def _width(table: NDArray[Any]) -> int:
    """A single row counts as one column, as it does in the tool."""
    if table.dtype.names:
        return len(table.dtype.names)
    return table.shape[-1] if table.ndim > 1 and min(table.shape) > 1 else 1


def _save_heights(stem: str, heights: NDArray[Any], times: Any) -> str:
    if times is None or isinstance(times, str):
        np.save(f"{stem}.npy", np.ascontiguousarray(heights))
        return f"{stem}.npy"
    # Many times would not fit on a command line.
    np.savez(f"{stem}.npz", h=np.ascontiguousarray(heights), t=_tables.numbers(times))
    return f"{stem}.npz"


def _has_column(source: Any, name: str) -> bool:
    return _tables.is_pandas(source) and name in getattr(source, "columns", ())


def _are_sources(item: object) -> bool:
    return isinstance(item, (list, tuple)) and all(
        isinstance(one, (str, os.PathLike)) or _tables.is_pandas(one) and one.ndim == 2 for one in item)


def _run(verb: str, paths: Sequence[str], keywords: Mapping[str, Any], scratch: str) -> Result:
    """Without out, nothing stays on disk, so the curves and figures are read at once."""
    flags: dict[str, Any] = {**keywords, "figure_data": True}
    is_kept = flags.get("out") is not None
    progress = flags.pop("progress", is_kept)
    flags = flags if is_kept else {**flags, "out": Path(scratch, "results"), "no_report": True}
    try:
        _tool.call([verb, *paths, *_tool.flags_of(flags)], progress)
    except ValueError as error:
        raise ValueError(str(error).replace(scratch + os.sep, "")) from None
    result: Result = load(flags["out"])
    result.curves, result.figures
    return result
