"""Draws a panel of a figure's data with Matplotlib."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

MARKERS = {
    "circle": "o", "square": "s", "triangle": "^", "diamond": "D", "triangle-down": "v", "plus": "+", "cross": "x",
    "dot": "."}
STROKES = {"solid": "-", "dashed": "--", "dotted": ":", "none": "none"}

# Laws and guides, which all runs share.
NEUTRAL = {"#000000", "#707070"}

# The report's notation: a script in braces, or a letter that stands alone and so is a variable.
NOTATION = re.compile(r"([_^])\{([^{}]*)\}|(?<![^\W\d_])(?<!['’])(?<!km/)(?<!es/)([b-zB-HJ-Zα-ω])(?![^\W\d_])|\$")

# The colours of the series that each axes hold.
_taken: WeakKeyDictionary[Axes, set[str]] = WeakKeyDictionary()


def grid(panels: int, columns: int, inches: float, aspect: float) -> list[Axes]:
    from matplotlib import pyplot

    columns = min(columns, panels)
    rows = -(-panels // columns)
    figure = pyplot.figure(figsize=(1.2 * inches * columns, (inches * aspect + 0.7) * rows), layout="constrained")
    return [figure.add_subplot(rows, columns, place + 1) for place in range(panels)]


def typeset(text: str) -> str:
    """The report's notation as Matplotlib's."""
    def math(found: re.Match[str]) -> str:
        script, inner, variable = found.groups()
        if script:
            upright = re.sub(r"[A-Za-z]{2,}", r"\\mathrm{\g<0>}", re.sub(r"[$\\%#_^]", "", inner))
            return f"${script}{{{upright}}}$" if upright else ""
        return f"${variable}$" if variable else r"\$"

    return re.sub(r"(?<!\\)\$\$", "", NOTATION.sub(math, text))


def draw(panel: Mapping[str, Any], ax: Axes | None, run: str | None) -> Axes:
    from matplotlib import pyplot

    ax = pyplot.subplots(layout="constrained")[1] if ax is None else ax
    is_over = ax.has_data()
    before = ax.get_xlim(), ax.get_ylim()
    marks = panel["marks"]
    colours = _colours(marks, _taken[ax] if is_over and ax in _taken else set())
    _taken[ax] = {*colours.values(), *(_taken.get(ax, ()) if is_over else ())}

    # An entry of the legend shows its markers, if it has any.
    ranked = sorted(marks, key=lambda mark: (mark["kind"] == "points", mark["marker"] != "dot"))
    shown = {mark["label"]: mark for mark in ranked}
    named = set(ax.get_legend_handles_labels()[1])
    for mark in marks:
        is_series = mark["colour"] in colours
        words = [run if is_series else None, mark["label"]]
        label = typeset(", ".join(word for word in words if word and (word != "measured" or not run)))
        is_new = shown.get(mark["label"]) is mark and (is_series or label not in named)
        colour, shapes = colours.get(mark["colour"], mark["colour"]), [*MARKERS][:-1]
        if colour != mark["colour"] and mark["marker"] in shapes:
            mark = {**mark, "marker": shapes[(shapes.index(mark["marker"]) + len(_taken[ax]) - len(colours)) % 7]}
        _draw_mark(ax, mark, colour, label if is_new else None)

    for name, axis, limits in zip("xy", (ax.xaxis, ax.yaxis), before):
        own = panel[name]
        ends = [*own["limits"], *(end for end in limits if is_over and (end > 0 or not own["log"]))]
        ax.set(**{f"{name}scale": "log" if own["log"] else "linear", f"{name}label": typeset(own["label"])})
        if None not in ends:
            ax.set(**{f"{name}lim": (min(ends), max(ends))[::-1 if own["reversed"] else 1]})
        _set_ticks(axis, own)
    if panel["title"]:
        ax.set_title(typeset(panel["title"]), fontsize="medium")
    if not panel["framed"]:
        ax.set_axis_off()
        ax.set_aspect("equal")
    if ax.get_legend_handles_labels()[1] not in ([], ["measured"]):
        ax.legend(fontsize="x-small", edgecolor="none")
    return ax


def share_legend(axes: Sequence[Axes]) -> None:
    """One legend above all the axes, in place of their own."""
    entries = {label: handle for ax in axes for handle, label in zip(*ax.get_legend_handles_labels())}
    for ax in axes:
        if ax.get_legend():
            ax.get_legend().remove()
    if entries:
        figure = axes[0].figure
        figure.legend(entries.values(), entries, loc="upper center", ncol=4, fontsize="small", frameon=False)
        rows = -(-len(entries) // 4)
        figure.set_layout_engine("constrained", rect=(0, 0, 1, 1 - (0.1 + 0.2 * rows) / figure.get_figheight()))


def _set_ticks(axis: Axis, own: Mapping[str, Any]) -> None:
    from matplotlib import ticker

    low, high = sorted(axis.get_view_interval())
    if own["log"] and high < 100 * low:
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)) if high > 5 * low else ticker.MaxNLocator(5))
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axis.set_minor_formatter(ticker.NullFormatter())
    elif own["whole"] and not own["log"]:
        axis.set_major_locator(ticker.MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))


def _colours(marks: Sequence[Mapping[str, Any]], taken: set[str]) -> dict[str, str]:
    """Each series keeps its colour if that is free. If not, it takes the one that is furthest from all in use."""
    from matplotlib import colormaps
    from matplotlib.colors import to_hex, to_rgb

    own = dict.fromkeys(mark["colour"] for mark in marks if mark["colour"] not in NEUTRAL or mark["kind"] == "points")
    spare = [to_hex(colormaps[name](level)) for name in ("Dark2", "tab10", "tab20b") for level in range(20)]
    spare = [colour for colour in spare if sum(to_rgb(colour)) < 1.8]
    colours = {colour: colour for colour in own if colour not in taken}
    for colour in [colour for colour in own if colour in taken]:
        used = np.array([to_rgb(other) for other in (*taken, *colours.values(), *NEUTRAL)])
        colours[colour] = max(spare, key=lambda other: float(np.linalg.norm(used - to_rgb(other), axis=1).min()))
    return colours


def _draw_mark(ax: Axes, mark: Mapping[str, Any], colour: str, label: str | None) -> None:
    x, y, error = (np.array(mark.get(part, []), float) for part in ("x", "y", "error"))
    line = {"color": colour, "linestyle": STROKES[mark["stroke"]], "linewidth": 1, "label": label}
    kind = mark["kind"]
    if kind == "points":
        ax.errorbar(
            x, y, np.nan_to_num(error), fmt=MARKERS[mark["marker"]], color=colour, label=label, elinewidth=0.6,
            markersize=1.5 if mark["marker"] == "dot" else 3.7, markerfacecolor="none", markeredgewidth=0.7)
    elif kind == "line":
        ax.plot(x, y, **line)
    elif kind == "band":
        ax.fill_between(x, y - error, y + error, color=colour, alpha=0.25, linewidth=0, label=label)
    elif kind == "horizontal-rule":
        ax.axhline(y[0], **line)
    elif kind == "vertical-rule":
        ax.axvline(x[0], **line)
    elif kind == "polygon":
        ax.fill(x, y, facecolor=mark.get("fill", "none"), edgecolor=colour, linewidth=0.6, label=label)
    elif kind == "arrow":
        ax.annotate("", (x[1], y[1]), (x[0], y[0]), arrowprops={"arrowstyle": "->", "color": colour})
    elif kind == "text":
        side = ("left", "center", "right")[round(2 * mark["anchor"])]
        ax.text(x[0], y[0], typeset(mark["text"]), color=colour, ha=side, va="center", fontsize="small")
    else:
        _draw_cells(ax, mark, (x[0], x[1], y[0], y[1]))


def _draw_cells(ax: Axes, mark: Mapping[str, Any], extent: tuple[float, float, float, float]) -> None:
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import ListedColormap, Normalize, to_rgba_array

    # A blank cell takes the last colour, which is white.
    levels = np.maximum([[ord(cell) - ord("0") for cell in row] for row in mark["levels"]], -1)
    ax.imshow(to_rgba_array([*mark["colours"], "white"])[levels], origin="lower", extent=extent, aspect="auto")
    count, unit = len(mark["colours"]), mark["unit"]
    scale = ScalarMappable(Normalize(-unit / 2, (count - 0.5) * unit), ListedColormap(mark["colours"]))
    key = ax.figure.colorbar(scale, ax=ax, label=typeset(mark["label"]))
    if mark["names"]:
        key.set_ticks([level * unit for level in range(count)], labels=mark["names"])
