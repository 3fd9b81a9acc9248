"""Arrays and pandas tables, as the files that the tool reads."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._estimate import values_of

TIME_NAMES = {"t", "time", "times", "step", "steps"}

# A table with fewer columns is no row of heights for each time, but a list such as t, x, h.
FEWEST_PLACES = 32

# The names of an array's fields stand in the header of its file, each with some bytes for its type.
MOST_HEADER_BYTES, BYTES_OF_TYPE = 60_000, 20


def is_pandas(data: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(data, (pandas.DataFrame, pandas.Series))


def numbers(data: Any) -> NDArray[Any]:
    """What is masked or missing becomes NaN."""
    data = values_of(data)
    if isinstance(data, list) and len({len(row) for row in data if hasattr(row, "__len__")}) > 1:
        raise ValueError("The rows are ragged: they differ in length.")
    array: NDArray[Any] = np.ma.filled(data.astype(float), np.nan) if np.ma.is_masked(data) else np.asarray(data)
    if array.dtype != object:
        return array
    if is_pandas(data):
        array = np.where(data.isna(), np.nan, array)
    return array.astype(float)


def named_columns(data: Any) -> list[tuple[str, NDArray[Any]]] | None:
    """The columns of a pandas table, a dict or a structured array, or None for data that has no names."""
    if is_pandas(data):
        table = data.to_frame() if data.ndim == 1 else data
        return None if is_count(table.columns) else [(str(name), _column(column)) for name, column in table.items()]
    if isinstance(data, Mapping):
        return [(str(name), _column(column)) for name, column in data.items()]
    names = getattr(getattr(data, "dtype", None), "names", None)
    return None if names is None else [(name, _column(data[name].squeeze())) for name in names]


def names_fit(columns: list[tuple[str, NDArray[Any]]]) -> bool:
    return sum(len(name.encode()) + BYTES_OF_TYPE for name, _ in columns) < MOST_HEADER_BYTES


def field_name(name: str) -> str:
    """Without the signs that a header would have to escape."""
    return "".join(sign if sign.isprintable() else "_" for sign in re.sub(r"['\"\\]", "_", name)) or "_"


def structured(columns: list[tuple[str, NDArray[Any]]]) -> NDArray[np.void]:
    """A name that recurs gets a number, as pandas gives it on reading a file."""
    if len({column.shape for _, column in columns}) != 1 or columns[0][1].ndim != 1:
        raise ValueError("A table needs columns of one length, with a single value in each row.")
    fields: dict[str, NDArray[Any]] = {}
    for name, column in columns:
        spellings = (field_name(name) + (f".{number}" if number else "") for number in range(len(columns)))
        fields[next(spelling for spelling in spellings if spelling not in fields)] = column
    table = np.empty(len(columns[0][1]), [(name, column.dtype) for name, column in fields.items()])
    for name, column in fields.items():
        table[name] = column
    return table


def save(path: str, table: NDArray[Any]) -> None:
    with warnings.catch_warnings():
        # NumPy warns that long or foreign names need a later version of its format, which the tool reads.
        warnings.filterwarnings("ignore", "Stored array in format")
        np.save(path, table)


def is_count(labels: Any) -> bool:
    """Whether these are the labels 0, 1, 2 and so on that pandas gives where there are none."""
    return labels.names == [None] and labels.dtype.kind in "iu" and np.array_equal(labels, np.arange(len(labels)))


def is_list(table: Any) -> bool:
    """Whether a pandas table has a row for each time and place, or for each time and car, or a width for each time."""
    if table.ndim == 1:
        return True
    is_narrow = table.shape[1] < FEWEST_PLACES and not _has_times_across(table)
    return is_narrow and all(isinstance(name, str) for name in table.columns)


def rows_in_time(table: Any, time_axis: str | None) -> tuple[NDArray[Any], Any]:
    """The heights of a pandas table, and their times if it has any. With times, these run down the rows."""
    table = _without_margins(table)
    if time_axis == "none":
        return numbers(table), None
    if time_axis == "columns" or time_axis is None and _has_times_across(table):
        table = table.T

    named = [name for name in table.columns if _is_time(name)]
    if len(named) > 1 and "t" not in named:
        raise ValueError(f"The table has several columns of times: {', '.join(named)}. Name one in times.")
    if named:
        time = "t" if "t" in named else named[0]
        keeps_levels = table.index.nlevels > 1 or not is_count(table.index) and table[time].duplicated().any()
        table = table.set_index(time, append=keeps_levels).drop(columns=[name for name in named if name != time])
    if table.index.nlevels > 1:
        return _realisations(table)
    return numbers(table), None if is_count(table.index) else _times(table.index)


def _without_margins(table: Any) -> Any:
    """What read_csv leaves among the heights: an index that was saved, and the format of the tool's own files."""
    if "Unnamed: 0" in table.columns:
        table = table.set_index("Unnamed: 0").rename_axis(None)
    return table.drop(columns="format") if "format" in table.columns else table


def _realisations(table: Any) -> tuple[NDArray[Any], Any]:
    """Of several levels in an index, one is the time: that of such a name, or else the last."""
    levels = range(table.index.nlevels)
    time = next((level for level in levels if _is_time(table.index.names[level])), levels[-1])
    others = [level for level in levels if level != time]
    runs = [run for _, run in table.groupby(level=others if len(others) > 1 else others[0], sort=False)]
    times = runs[0].index.get_level_values(time)
    if not all(run.index.get_level_values(time).equals(times) for run in runs):
        raise ValueError("The realisations in this table differ in their times.")
    return np.stack([numbers(run) for run in runs]), _times(times)


def _has_times_across(table: Any) -> bool:
    """Names tell, or else labels that rise unevenly, which places do not."""
    if any(map(_is_time, [*table.index.names, *table.columns])):
        return False
    if any(map(_is_time, table.columns.names)) or table.columns.dtype.kind in "mM":
        return True
    return _rises_unevenly(table.columns) and not _rises_unevenly(table.index)


def _rises_unevenly(labels: Any) -> bool:
    values = _times(labels)
    steps = np.zeros(0) if values is None else np.diff(values)
    # The margin allows for labels that were rounded.
    return bool(steps.size and steps.min() > 0 and steps.max() > 1.5 * steps.min())


def _times(labels: Any) -> NDArray[Any] | None:
    """Durations count in seconds, and dates in seconds from the first. Words are no times."""
    if labels.dtype.kind in "mM":
        return np.asarray((labels - labels[0] if labels.dtype.kind == "M" else labels).total_seconds())
    try:
        return np.asarray(labels, float)
    except (TypeError, ValueError):
        return None


def _is_time(name: object) -> bool:
    """A unit may follow, as in "Time (s)"."""
    return isinstance(name, str) and name.replace("[", "(").partition("(")[0].strip().lower() in TIME_NAMES


def _column(data: Any) -> NDArray[Any]:
    try:
        column = numbers(data)
    except (TypeError, ValueError):
        return np.asarray(data).astype(str)
    return column if column.dtype.kind in "iuf" else column.astype(str)
