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

BAD_INPUT, STOPPED = 2, 3
PROGRESS = re.compile(r" *\d+ %  ")

# In these a tuple is the fields of one value, and a list holds several.
FIELDED = {"light", "ramp", "slow", "alpha_schedule", "beta_schedule"}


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
            flags.append(f"{flag}={_text(value, name in FIELDED)}")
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


def _text(value: Any, fielded: bool = False) -> str:
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return ",".join(f"{name}={_text(item)}" for name, item in value.items())
    if isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0:
        items = list(value)
        is_one = fielded and isinstance(value, tuple) and not any(isinstance(item, tuple) for item in items)
        return (":" if is_one else ",").join(_text(item, fielded) for item in items)
    # Fifteen digits drop the dust that numpy.arange leaves, which would give a point other random numbers.
    return f"{value:.15g}" if isinstance(value, float) else str(value)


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
