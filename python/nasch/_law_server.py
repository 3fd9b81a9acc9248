"""The process of the tool that evaluates one law."""

from __future__ import annotations

import atexit
import os
import subprocess
import threading
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import nasch_tool


class LawServer:
    """One process answers every call, since starting it takes as long as a thousand."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        atexit.register(self._stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def evaluate(self, function: str, points: ArrayLike) -> Any:
        values = np.array(points, float, order="C")
        self._ask(f"{function} {values.size}\n".encode() + values.tobytes(), values)
        return values[()]

    def draw(self, shape: tuple[int, ...], seed: int) -> NDArray[np.float64]:
        values = np.empty(shape)
        self._ask(f"draw {values.size} {seed}\n".encode(), values)
        return values

    def _ask(self, request: bytes, answer: NDArray[np.float64]) -> None:
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self._process = subprocess.Popen(
                    [*nasch_tool.command(), "law", self._name, "--serve"],
                    stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
            assert self._process.stdin and self._process.stdout
            try:
                self._process.stdin.write(request)
                self._process.stdin.flush()
                reply = self._process.stdout.read(answer.nbytes)
                if len(reply) < answer.nbytes:
                    raise RuntimeError(f"The nasch tool ended before it gave the law {self._name}.")
            except BaseException:
                # Half an answer would be taken for the next one.
                self._stop()
                raise
        answer.reshape(-1)[:] = np.frombuffer(reply)

    def _stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.communicate()
        self._process = None

    def _forget(self) -> None:
        self._process, self._lock = None, threading.Lock()
