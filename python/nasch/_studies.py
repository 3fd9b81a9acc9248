"""The studies. Their keywords are the flags of the commands, with underscores for dashes."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _tool
from ._records import Record
from ._results import Result, load

RUNS = "nasch-runs"

# These change no result, so they do not choose the folder.
INCIDENTAL = {"threads", "wall_time", "checkpoint_interval", "shard", "until", "no_report", "dry_run", "title"}


def kpz(**flags: Any) -> Any:
    """Measures the coefficients, compares with the KPZ laws, and gives a verdict.

    The keywords are the flags of `nasch kpz --help`, such as vmax, p, density, effort, seed and out. A list makes a
    sweep. rule takes a file or the text itself, and set a dict of its parameters. progress=False keeps it quiet.
    Without out, the run is kept in nasch-runs, and the same call resumes or reopens it. Returns a Result or a Sweep.
    """
    return _study("kpz", flags)


def hydro(**flags: Any) -> Any:
    """Measures the stationary coefficients alone. Keywords work as for kpz."""
    return _study("hydro", flags)


def simulate(**flags: Any) -> Any:
    """Runs one ring, and measures its flow, speeds, gaps, headways and jams. Keywords work as for kpz."""
    return _study("simulate", flags)


def relaxation(**flags: Any) -> Any:
    """Sees how long runs from different starts take to agree. Keywords work as for kpz."""
    return _study("relaxation", flags)


def road(**flags: Any) -> Any:
    """Runs an open road. Keywords work as for kpz, and light=[(100, 30, 30)] is --light 100:30:30."""
    return _study("road", flags)


def modes(**flags: Any) -> Any:
    """Finds the two normal modes of cars and trucks. Keywords work as for kpz."""
    return _study("modes", flags)


def paper(*figures: str, **flags: Any) -> Any:
    """Reproduces the paper's figures. Its numbers and claims are in the summary of the Sweep."""
    return _study("paper", flags, figures)


def run(job: str | os.PathLike[str], **flags: Any) -> Any:
    """Runs a job file."""
    return _study("run", flags, [os.path.abspath(job)])


def spacetime(**flags: Any) -> Any:
    """Records one ring. Its curves are the trajectories and the surface."""
    return _study("spacetime", flags)


def _study(verb: str, keywords: Mapping[str, Any], arguments: Sequence[str] = ()) -> Any:
    flags = dict(keywords)
    progress, out = flags.pop("progress", True), flags.pop("out", None)
    folder = Path(RUNS, f"{verb}-{_digest(arguments, flags)}") if out is None else Path(out)
    answer = _tool.call([verb, *arguments, *_tool.flags_of({**flags, "out": folder})], progress)
    if verb == "spacetime" and not flags.get("dry_run"):
        return Result(answer, folder.resolve(), folder.resolve())
    if "points" not in answer or flags.get("dry_run"):
        return Record(answer)

    # A job with fewer realisations than its folder holds has its results beside the fuller ones.
    aside = folder / f"realisations-{flags.get('realisations') or 'auto'}"
    found = load(folder)
    return load(aside) if aside.is_dir() and Record(answer).points != getattr(found, "points", [found]) else found


def _digest(arguments: Sequence[str], flags: Mapping[str, Any]) -> str:
    """A file counts by its content too, so that an edited rule gets a folder of its own."""
    words = [*arguments, *sorted(_tool.flags_of({key: flags[key] for key in flags.keys() - INCIDENTAL}))]
    digest = hashlib.sha256("\0".join(words).encode(errors="replace"))
    for path in (*arguments, *map(flags.get, ("rule", "lane_rule", "start_file", "cells"))):
        if isinstance(path, (str, os.PathLike)) and os.path.isfile(path):
            digest.update(Path(path).read_bytes())
    return digest.hexdigest()[:10]
