"""Results as they stand in a folder."""

from __future__ import annotations

import html
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _plots
from ._estimate import Estimate
from ._figures import Figure, figures_of
from ._records import Record, flattened

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

FORMAT = 1

# The groups whose keys are columns of a table under their own names.
PLAIN_GROUPS = re.compile(r"^(model|site|hydro|traffic|road)\.(?!sizes\.)")


class Result(Record):
    """One point of a study, or the outcome of compare, analyse or spacetime."""

    def __init__(self, json: Mapping[str, Any], folder: Path, curves: Path, number: int = 0) -> None:
        super().__init__(json)
        self.folder = folder
        self._curves = curves
        self._number = number

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """Each figure of its report by its name."""
        return figures_of(self.folder, self._number)

    @cached_property
    def curves(self) -> dict[str, NDArray[np.void]]:
        """Each CSV file of the result by its name, as an array with a field for each column."""
        def rising(path: Path) -> list[Any]:
            return [float(part) if i % 2 else part for i, part in enumerate(re.split(r"(\d+(?:\.\d+)?)", path.stem))]

        return {path.stem: _table(path) for path in sorted(self._curves.glob("*.csv"), key=rising)}

    def plot(
        self, ax: Axes | None = None, curve: str | None = None, *, panel: int | str = 0, label: str | None = None,
    ) -> Axes:
        """Draws a panel of the main figure, or of the one that is named, and returns the axes.

        "current-t400" draws that time alone. Any other name draws the curves whose names begin with it. On axes that
        hold another run, this one takes other colours, and label tells them apart in the legend.
        """
        return _plots.result(self, ax, curve, panel, label)

    def _repr_html_(self) -> str:
        shown = [(name, value) for name, value in flattened(self) if not re.search(r"sizes\.|^input\.|^format$", name)]
        rows = "".join(f"<tr><th>{_safe(name)}</th><td>{_safe(value)}</td></tr>" for name, value in shown)
        sentences = [*self.get("reasons", []), *self.get("findings", []), *self.get("warnings", [])]
        verdict = f"<p><b>Verdict: {_safe(self['verdict'])}</b></p>" if "verdict" in self else ""
        return f"{verdict}{''.join(f'<p>{_safe(sentence)}</p>' for sentence in sentences)}<table>{rows}</table>"


class Sweep:
    """The points of a study that has several, in the order of the job."""

    def __init__(self, points: Iterable[Result], folder: Path, summary: Record) -> None:
        self.points = list(points)
        self.folder = folder
        self.summary = summary

    def __getitem__(self, index: int) -> Result:
        return self.points[index]

    def __iter__(self) -> Iterator[Result]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)

    def __repr__(self) -> str:
        return f"Sweep({len(self)} points in {self.folder})"

    @cached_property
    def table(self) -> DataFrame:
        """A row for each point. An estimate gives two columns, as kappa and kappa_error."""
        import pandas

        return pandas.DataFrame([dict(_columns(point)) for point in self])

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """The figures of its report that show all points, by their names."""
        return figures_of(self.folder, 0)

    def plot(self, ax: Axes | None = None, y: str = "flow", x: str | None = None, *, label: str | None = None) -> Axes:
        """Draws a column of the table against the swept key, with a curve for each value of the others.

        Where the report has that panel, it is the report's. For a sweep of the length, x may be "1/L".
        """
        for figure in self.figures.values():
            for panel in figure:
                if panel.y.key == y and (panel.x.key == x or x is None and figure.name == "sweep"):
                    return panel.plot(ax, label)

        keys = dict.fromkeys(
            name for point in self for part in ("model", "site") for name, _ in flattened(point.get(part, {}))
            if name != "rule")
        counts: dict[str, int] = {key: self.table[key].nunique() for key in keys}
        swept = sorted((key for key in keys if counts[key] > 1), key=counts.__getitem__)
        # With density="auto", the density follows from the other keys.
        others = [key for key in swept if key != "density"]
        swept = others if others and not self.table.duplicated(others).any() else swept
        return _plots.sweep(self.table, ax, x or swept[-1], y, swept, label)

    def _repr_html_(self) -> str:
        return str(self.table.to_html(max_rows=40, max_cols=24))


def load(folder: str | os.PathLike[str]) -> Any:
    """Opens a stored run: a Result, or a Sweep if it has several points."""
    path = Path(folder).resolve()
    try:
        summary = json.loads((path / "summary.json").read_text(encoding="utf-8"))
    except (FileNotFoundError, NotADirectoryError):
        advice = " Its run is not finished: resume it, or try 'nasch merge'." if (path / "job.toml").exists() else ""
        raise ValueError(f"{folder} holds no summary.json.{advice}") from None
    if summary.get("format", FORMAT) > FORMAT:
        raise ValueError(f"{folder} has the format {summary['format']}, which needs a newer nasch.")

    curves = path / "curves"
    if "points" not in summary:
        return Result(summary, path, curves)
    points = [{**point, "partial": True} if summary.get("partial") else point for point in summary["points"]]
    if len(points) == 1 and "claims" not in summary:
        return Result(points[0], path, curves)
    results = (Result(point, path, curves / f"point-{count:02}", count) for count, point in enumerate(points, 1))
    return Sweep(results, path, Record(summary))


def _safe(value: object) -> str:
    return html.escape(str(value))


def _table(path: Path) -> NDArray[np.void]:
    with path.open(encoding="utf-8") as file:
        names = file.readline().strip().split(",")[:-1]
        return np.loadtxt(
            file, [(name, "U5" if name == "kind" else float) for name in names], delimiter=",", ndmin=1,
            usecols=range(len(names)))


def _columns(point: Result) -> Iterator[tuple[str, Any]]:
    for dotted, value in flattened(point):
        name = PLAIN_GROUPS.sub("", dotted)
        if isinstance(value, Estimate):
            yield from ((name, value.value), (f"{name}_error", value.error))
        else:
            yield name, value
