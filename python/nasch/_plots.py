"""Chooses the panel that a call of plot asks for, or makes one of curves and columns that no report shows."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

    from ._results import Result

# The first of these that a result has is its main figure, or without figures its main curve.
MAIN_FIGURES = [
    "structure", "peaks", "current", "profile", "relaxation", "distributions", "gap", "scaling", "kappa", "spacetime"]
MAIN_CURVES = [
    "structure-t", r"mode\d-structure-unscaled", "current-t", "profile", "roughness-from", "gaps", "width", "density",
    "flow", "trajectories"]
THEORIES = ["exact", "fit", "kpz", "stationary"]

# The columns whose names are no words, in the report's notation.
LABELS = {
    "scaled_S": "(E t)^{2/3} S(x, t) / κ", "S": "S(x, t)", "chi": "χ", "pdf": "probability density", "kappa": "κ",
    "scaled_time": "t / T_{relax}", "scaled_r": "r / t^{1/z}", "scaled_G": "G(r, t) / t^{2β}", "v_col": "v_{col}",
    "scaled_t": "t / r^{z}", "scaled_variance": "W^{2}(t) / G(r)", "Gamma": "Γ", "T_relax": "T_{relax}",
    "vmax": "v_{max}", "alpha": "α", "beta": "β"}


def result(found: Result, ax: Axes | None, curve: str | None, panel: int | str, label: str | None) -> Axes:
    figures = found.figures
    name, _, time = re.sub(r"-t([\d.]*)$", r" \1", curve or "").partition(" ")
    name = name or next((main for main in MAIN_FIGURES if main in figures), "")
    if name not in figures or time and curve not in found.curves:
        return _curves(found, ax, curve, label)

    chosen = figures[name][panel]._json
    marks = [
        mark for mark in chosen["marks"]
        if not time or re.sub(r"[^\d.t=]", "", mark["label"] or "") == f"t={time}" or not _is_time(mark["label"])]
    return _drawing.draw({**chosen, "marks": marks}, ax, label)


def sweep(table: DataFrame, ax: Axes | None, x: str, y: str, swept: Sequence[str], label: str | None) -> Axes:
    for missing in {x, y} - set(table.columns):
        raise ValueError(f"There is no column {missing}, only: {', '.join(table.columns)}.")

    others = [key for key in swept if key != x and table.groupby(x)[key].nunique().max() > 1]
    names = [", ".join(f"{_label(key)} = {row[key]}" for key in others) for row in table.to_dict("records")]
    curves = table.assign(curve=names).sort_values(x, kind="stable").groupby("curve", sort=False)
    marks = [
        _mark(kind, str(name), index, rows[x], rows[y], rows.get(f"{y}_error"))
        for index, (name, rows) in enumerate(curves) for kind in ("line", "points")]
    return _drawing.draw(_panel(x, y, marks), ax, label)


def _is_time(label: str | None) -> bool:
    return re.match(r"t\s=", label or "") is not None


def _curves(found: Result, ax: Axes | None, prefix: str | None, label: str | None) -> Axes:
    tables = found.curves
    patterns = MAIN_CURVES if prefix is None else [re.escape(prefix) + "$", re.escape(prefix)]
    names = next(filter(None, ([name for name in tables if re.match(start, name)] for start in patterns)), None)
    if names is None:
        known = ", ".join(dict.fromkeys([*found.figures, *tables]))
        raise ValueError(f"There is no curve {prefix or 'to draw'}, only: {known}.")
    if names == ["trajectories"]:
        return _trajectories(tables["trajectories"], ax)

    marks = []
    for index, name in enumerate(names):
        table = tables[name]
        x, y, error, *_ = columns = table.dtype.names or ()
        marks.append(_mark("points", name, index, table[x], table[y], table[error] if "error" in error else None))
        laws = [law for law in (*THEORIES, str(found.get("closest")).replace("-", "_")) if law in columns]
        marks += [_mark("line", law, None, table[x], table[law]) for law in laws]
    is_power = re.match("width|correlation|collapse", names[0]) is not None
    is_slow = re.match("local|limit|roughness|kappa", names[0]) is not None
    return _drawing.draw(_panel(x, y, marks, is_power or is_slow, is_power), ax, label)


def _trajectories(cars: NDArray[np.void], ax: Axes | None) -> Axes:
    ax = _drawing.draw(_panel("cell", "step", []), ax, None)
    ax.scatter(cars["position"], cars["step"], c=cars["speed"], s=1, linewidths=0)
    ax.set(ylim=(cars["step"].max(), 0))
    return ax


def _label(column: str) -> str:
    return LABELS.get(column, column.replace("_", " "))


def _mark(kind: str, label: str, series: int | None, x: Any, y: Any, error: Any = None) -> Mapping[str, Any]:
    from matplotlib import colormaps
    from matplotlib.colors import to_hex

    colour = "#000000" if series is None else to_hex(colormaps["tab10" if series < 10 else "turbo"](
        series if series < 10 else series * 0.618 % 1))
    return {
        "kind": kind, "label": label, "colour": colour, "marker": [*_drawing.MARKERS][(series or 0) % 7],
        "stroke": "solid", "x": x, "y": y, "error": np.zeros(len(x)) if error is None else error}


def _panel(
    x: str, y: str, marks: Sequence[Mapping[str, Any]], log_x: bool = False, log_y: bool = False,
) -> Mapping[str, Any]:
    def axis(column: str, is_log: bool) -> Mapping[str, Any]:
        return {"label": _label(column), "log": is_log, "reversed": False, "whole": False, "limits": [None]}

    return {"title": "", "framed": True, "x": axis(x, log_x), "y": axis(y, log_y), "marks": marks}
