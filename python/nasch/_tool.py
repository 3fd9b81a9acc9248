"""Runs the tool: keywords in, one JSON document out."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import IO, Any

import numpy as np

import nasch_tool

from ._estimate import value_of

BAD_INPUT, STOPPED = 2, 3
PROGRESS = re.compile(r" *\d+ %  ")

# A value of these has fields, with colons between them.
FIELDED = {"light", "ramp", "slow", "alpha_schedule", "beta_schedule"}

# These may be repeated, and so given no times at all.
REPEATED = {*FIELDED, "set", "detector", "kind"}


class Stopped(RuntimeError):
    """The run was saved before its end, as wall_time asks. The same call resumes it."""


def flags_of(keywords: Mapping[str, Any]) -> list[str]:
    """True is a switch, and None or False leaves a flag out."""
    flags = []
    for name, value in keywords.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            flags += [flag] if value else []
        elif value is not None:
            text = _kinds(value) if name == "kind" else _fields(value) if name in FIELDED else _text(value)
            flags += [f"{flag}={text}"] if text or name not in REPEATED else []
    return flags


def call(words: Sequence[str], progress: bool) -> Any:
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(
            [*nasch_tool.command(), *words, "--json"], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
            encoding="utf-8", errors="replace",
        ) as tool:
            assert tool.stderr
            try:
                lines = _relay(tool.stderr, progress)
            except BaseException:
                # The tool saves its run on this signal. On Windows it has had the Ctrl-C, and this would kill it.
                if os.name != "nt":
                    tool.terminate()
                _relay(tool.stderr, True)
                raise
        if tool.returncode != 0:
            said = "\n".join(lines)
            message = said.partition("error: ")[2] or said.rpartition("\n")[2] or f"nasch ended with {tool.returncode}."
            raise {BAD_INPUT: ValueError, STOPPED: Stopped}.get(tool.returncode, RuntimeError)(message)

        for line in lines:
            if line.startswith("warning: "):
                warnings.warn(line.removeprefix("warning: "), stacklevel=4)
        output.seek(0)
        return json.loads(output.read() or "{}")


def _kinds(value: Any) -> str:
    """Texts as for the flag, or {"truck": {"share": 0.2, "length": 2}}."""
    if not isinstance(value, Mapping):
        return _text(value)
    return ",".join(
        ":".join([name, *(f"{key}={_text(item)}" for key, item in own.items())]) for name, own in value.items())


def _text(value: Any, between: str = ",") -> str:
    value = value_of(value)
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return between.join(f"{name}={_text(item)}" for name, item in value.items())
    if _is_several(value):
        return between.join(_text(item, between) for item in value)
    # Fifteen digits drop the dust that numpy.arange leaves, which would give a point other random numbers.
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _fields(value: Any) -> str:
    """One row of fields, or several rows, of which each may be text too. A list in a field makes a sweep."""
    if not _is_several(value):
        return _text(value)
    items = list(value)
    is_list_of_texts = not isinstance(value, tuple) and all(isinstance(item, str) for item in items)
    is_list_of_rows = any(map(_is_several, items)) and all(_is_several(row) or ":" in _text(row) for row in items)
    rows = [
        ":".join(_text(field, ":" if isinstance(field, Mapping) else ",") for field in row) if _is_several(row) else row
        for row in (items if is_list_of_texts or is_list_of_rows else [items])]
    return (";" if any("," in row for row in rows) else ",").join(rows)


def _is_several(value: Any) -> bool:
    is_single = isinstance(value_of(value), (str, Mapping)) or getattr(value, "ndim", 1) == 0
    return isinstance(value_of(value), Iterable) and not is_single


def _relay(stream: IO[str], shown: bool) -> list[str]:
    """Shows the tool's lines as they come, with each line of progress over the last."""
    lines: list[str] = []
    width = 0
    for line in map(str.rstrip, stream):
        shown &= not line.startswith("error: ")
        lines.append(line)
        if shown and not line.startswith("warning: "):
            is_progress = PROGRESS.match(line)
            print("\r" * bool(width) + line.ljust(width), end="" if is_progress else "\n", file=sys.stderr, flush=True)
            width = len(line) if is_progress else 0
    return lines
