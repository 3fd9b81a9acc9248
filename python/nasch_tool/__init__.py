"""Finds the nasch tool, and is the command of that name. It imports little, so that the command starts fast."""

from __future__ import annotations

import os
import sys


def command() -> list[str]:
    """The words that start the tool: that of NASCH_TOOL, the one in the wheel, or else the build of a checkout."""
    here = os.path.dirname(os.path.abspath(__file__))
    # A source archive has the tool's sources in a folder of its own.
    built = [os.path.join(here, "..", top, "artifacts", "bin", "Nasch.Cli") for top in ("..", "tool")]
    places = [os.environ["NASCH_TOOL"]] if os.environ.get("NASCH_TOOL") else [
        os.path.join(here, "bin", "nasch.exe" if os.name == "nt" else "nasch"),
        *(os.path.join(folder, kind, "Nasch.Cli.dll") for folder in built for kind in ("debug", "release"))]
    for place in filter(os.path.isfile, places):
        return ["dotnet", place] if place.endswith(".dll") else [place]
    raise FileNotFoundError(f"The nasch tool is not at {places[0]}. Install the wheel, or name the tool in NASCH_TOOL.")


def main() -> int:
    words = [*command(), *sys.argv[1:]]
    if os.name != "nt":
        os.execvp(words[0], words)

    # Windows cannot replace a process. Ctrl-C reaches the tool, which saves its run and ends.
    import signal
    import subprocess
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(words)
