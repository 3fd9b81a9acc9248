"""The exact laws, with the methods of SciPy's distributions: nasch.laws.gue.cdf(x)."""

from __future__ import annotations

import atexit
import os
import secrets
import subprocess
import threading
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import nasch_tool

__all__ = ["Law", "baik_rains", "f_kpz", "goe", "gse", "gue"]


class Law:
    """A law. Its methods take numbers or arrays, and are those of loc + scale times a variable with this law."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._server: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        atexit.register(self._stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def __repr__(self) -> str:
        return f"Law({self.name!r})"

    def __reduce__(self) -> str:
        return self.name.replace("-", "_")

    def pdf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The probability density."""
        return self._at("pdf", np.subtract(x, loc) / _positive(scale)) / _positive(scale)

    def cdf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The probability of a value no greater than x."""
        return self._at("cdf", np.subtract(x, loc) / _positive(scale))

    def sf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The probability of a value above x, to full relative precision."""
        return self._at("sf", np.subtract(x, loc) / _positive(scale))

    def ppf(self, q: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The inverse of cdf. Outside [0, 1] it is NaN."""
        return np.add(loc, _positive(scale) * self._at("ppf", q))

    def isf(self, q: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The inverse of sf."""
        return np.add(loc, _positive(scale) * self._at("isf", q))

    def rvs(
        self, loc: ArrayLike = 0, scale: ArrayLike = 1, size: int | tuple[int, ...] | None = None,
        random_state: int | np.random.Generator | np.random.RandomState | None = None,
    ) -> Any:
        """Random values. A whole number as random_state gives those of `nasch law --draw --seed`."""
        if isinstance(random_state, (np.random.Generator, np.random.RandomState)):
            random_state = int.from_bytes(random_state.bytes(8), "little")
        seed = secrets.randbits(64) if random_state is None else int(random_state)
        if not 0 <= seed < 2**64:
            raise ValueError(f"random_state must be from 0 to 2**64 - 1, not {seed}.")
        values = np.empty(np.broadcast(loc, scale).shape if size is None else size)
        self._ask(f"draw {values.size} {seed}\n".encode(), values)
        return np.add(loc, _positive(scale) * values)

    def stats(self, loc: ArrayLike = 0, scale: ArrayLike = 1, moments: str = "mv") -> Any:
        """Any of the mean, variance, skewness and excess kurtosis, by their first letters and in that order."""
        mean, variance, skewness, kurtosis = self._at("moment", [1, 2, 3, 4])
        factor = _positive(scale)
        known = {"m": np.add(loc, factor * mean), "v": factor**2 * variance, "s": skewness, "k": kurtosis}
        wanted = tuple(value for letter, value in known.items() if letter in moments)
        return wanted[0] if len(wanted) == 1 else wanted

    def _at(self, function: str, points: ArrayLike) -> Any:
        values = np.array(points, float, order="C")
        self._ask(f"{function} {values.size}\n".encode() + values.tobytes(), values)
        return values[()]

    def _ask(self, request: bytes, answer: NDArray[np.float64]) -> None:
        """One process of the tool answers every call, since starting it takes as long as a thousand."""
        with self._lock:
            if self._server is None or self._server.poll() is not None:
                self._server = subprocess.Popen(
                    [*nasch_tool.command(), "law", self.name, "--serve"],
                    stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
            assert self._server.stdin and self._server.stdout
            try:
                self._server.stdin.write(request)
                self._server.stdin.flush()
                reply = self._server.stdout.read(answer.nbytes)
                if len(reply) < answer.nbytes:
                    raise RuntimeError(f"The nasch tool ended before it gave the law {self.name}.")
            except BaseException:
                # Half an answer would be taken for the next one.
                self._stop()
                raise
        answer.reshape(-1)[:] = np.frombuffer(reply)

    def _stop(self) -> None:
        if self._server is not None:
            self._server.kill()
            self._server.communicate()
        self._server = None

    def _forget(self) -> None:
        self._server, self._lock = None, threading.Lock()


def _positive(scale: ArrayLike) -> Any:
    return np.where(np.greater(scale, 0), scale, np.nan)[()]


f_kpz = Law("f-kpz")
baik_rains = Law("baik-rains")
goe = Law("goe")
gue = Law("gue")
gse = Law("gse")
