"""Quick pictures on Matplotlib axes. The finished figures are in each run's report."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

# The first of these that a result has is its main picture.
MAIN = [
    r"structure-t", r"mode\d-structure-unscaled", "current-t", "profile", "roughness-from", "gaps", "width", "density",
    "flow", "trajectories"]
THEORIES = ["exact", "fit", "kpz", "stationary"]


def curves(tables: Mapping[str, NDArray[np.void]], ax: Axes | None, prefix: str | None, laws: Sequence[str]) -> Axes:
    patterns = MAIN if prefix is None else [re.escape(prefix) + "$", re.escape(prefix)]
    names = next(filter(None, ([name for name in tables if re.match(start, name)] for start in patterns)), None)
    if names is None:
        raise ValueError(f"There is no curve {prefix or 'to draw'}, only: {', '.join(tables)}.")

    ax = _axes(ax)
    if names == ["trajectories"]:
        cars = tables["trajectories"]
        ax.scatter(cars["position"], cars["step"], c=cars["speed"], s=1, linewidths=0)
        ax.set(xlabel="cell", ylabel="step", ylim=(cars["step"].max(), 0))
        return ax

    for name in names:
        table = tables[name]
        columns = table.dtype.names or ()
        x, y = table[columns[0]], table[columns[1]]
        ax.errorbar(x, y, table[columns[2]] if "error" in columns[2] else None, fmt=".", label=name)
        for theory in (column for column in (*THEORIES, *laws) if column in columns):
            ax.plot(x, table[theory], "k", linewidth=0.8, label=theory if name == names[-1] else None)
        ax.set(xlabel=columns[0], ylabel=columns[1])
    if re.match("width|correlation|collapse", names[0]):
        ax.set(xscale="log", yscale="log")
    elif re.match("local|limit|roughness|kappa", names[0]):
        ax.set(xscale="log")
    ax.legend(fontsize="small")
    return ax


def sweep(table: DataFrame, ax: Axes | None, x: str, y: str, swept: Sequence[str]) -> Axes:
    for missing in {x, y} - set(table.columns):
        raise ValueError(f"There is no column {missing}, only: {', '.join(table.columns)}.")

    ax = _axes(ax)
    others = [key for key in swept if key != x]
    labels = [", ".join(f"{key} = {row[key]}" for key in others) for row in table.to_dict("records")]
    for label, rows in table.groupby(np.array(labels), sort=False):
        rows = rows.sort_values(x)
        ax.errorbar(rows[x], rows[y], rows.get(f"{y}_error"), fmt=".-", label=label)
    ax.set(xlabel=x, ylabel=y)
    if others:
        ax.legend(fontsize="small")
    return ax


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots()[1]
    return ax
