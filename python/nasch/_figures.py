"""The figures of a report, which the tool gives as data."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any

from . import _drawing, _tool
from ._records import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMAT = 1


class Panel(Record):
    """A pair of axes with its marks."""

    def plot(self, ax: Axes | None = None, label: str | None = None) -> Axes:
        """Draws it, over whatever the axes hold, and returns them. label goes before its entries in the legend."""
        return _drawing.draw(self._json, ax, label)


class Figure:
    """A sequence of panels, which can also be named by their letters."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        if data["format"] > FORMAT:
            raise ValueError(f"The figure {data['name']} has the format {data['format']}, which needs a newer nasch.")
        self._data = data
        self.name: str = data["name"]
        self.caption: str = data["caption"]

    def __getitem__(self, panel: int | str) -> Panel:
        letters = list(ascii_lowercase[:len(self)])
        if panel not in (*letters, *range(-len(self), len(self))):
            raise IndexError(f"The figure {self.name} has the panels a to {letters[-1]}, not {panel!r}.")
        return Panel(self._data["panels"][letters.index(panel) if isinstance(panel, str) else panel])

    def __iter__(self) -> Iterator[Panel]:
        return map(Panel, self._data["panels"])

    def __len__(self) -> int:
        return len(self._data["panels"])

    def __repr__(self) -> str:
        return f"Figure({self.name}: {'; '.join(f'{panel.y.label} against {panel.x.label}' for panel in self)})"

    def plot(self, axes: Iterable[Axes] | None = None, label: str | None = None) -> list[Axes]:
        """Draws a panel on each of the axes, or all panels on new ones, and returns the axes."""
        if axes is not None:
            return [panel.plot(ax, label) for panel, ax in zip(self, getattr(axes, "flat", axes))]
        own = _drawing.grid(len(self), self._data["columns"], self._data["panel_inches"], self[0].aspect)
        _drawing.share_legend(self.plot(own, label))
        return own


def figures_of(folder: Path, point: int) -> dict[str, Figure]:
    """Those of a point of a sweep, or with 0 those of the whole. What no report has stored, the tool makes."""
    prefix = f"point-{point:02}-" if point else ""
    paths = [
        path for path in sorted((folder / "figures").glob(f"{prefix}*.json"))
        if point or not path.name.startswith("point-")]
    stored = [json.loads(path.read_text(encoding="utf-8")) for path in paths]
    if not stored and (folder / "checkpoints").is_dir():
        # The run of a rule in C# needs its own program, and is then drawn from its curves.
        with suppress(ValueError):
            stored = _tool.call(["report", str(folder), f"--figure-data={point}"], False)["figures"]
    figures = (Figure({**data, "name": data["name"].removeprefix(prefix)}) for data in stored)
    return {figure.name: figure for figure in figures}
