"""The exact laws, with the methods of SciPy's distributions: nasch.laws.gue.cdf(x)."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tool
from ._estimate import values_of
from ._law_server import LawServer

__all__ = ["Law", "airy1_covariance", "airy2_covariance", "baik_rains", "f_kpz", "goe", "gse", "gue"]


class Law:
    """A law. Its methods take numbers or arrays, and are those of loc + scale times a variable with this law.

    Where scale is not positive they give NaN. fit, expect, entropy and moment need SciPy.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self._server = LawServer(name)

    def __repr__(self) -> str:
        return f"Law({self.name!r})"

    def __reduce__(self) -> str:
        return self.name.replace("-", "_")

    def __call__(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> FrozenLaw:
        """The law with its loc and scale fixed."""
        return FrozenLaw(self, loc, scale)

    @functools.cached_property
    def scipy(self) -> Any:
        """The same law as a scipy.stats.rv_continuous, for the functions that take nothing else."""
        from ._scipy_law import distribution_of

        return distribution_of(self)

    def pdf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The probability density."""
        return self._server.evaluate("pdf", _standard(x, loc, scale)) / _positive(scale)

    def cdf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The probability of a value no greater than x."""
        return self._server.evaluate("cdf", _standard(x, loc, scale))

    def sf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The probability of a value above x, to full relative precision."""
        return self._server.evaluate("sf", _standard(x, loc, scale))

    def logpdf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The logarithm of pdf. It is −inf where that is too small for a float."""
        with np.errstate(divide="ignore"):
            return np.log(self.pdf(x, loc, scale))

    def logcdf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The logarithm of cdf."""
        return _logarithm(self.cdf(x, loc, scale), self.sf(x, loc, scale))

    def logsf(self, x: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The logarithm of sf."""
        return _logarithm(self.sf(x, loc, scale), self.cdf(x, loc, scale))

    def ppf(self, q: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The inverse of cdf. Outside [0, 1] it is NaN."""
        return _array(loc) + _positive(scale) * self._server.evaluate("ppf", _array(q))

    def isf(self, q: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The inverse of sf."""
        return _array(loc) + _positive(scale) * self._server.evaluate("isf", _array(q))

    def rvs(
        self, loc: ArrayLike = 0, scale: ArrayLike = 1, size: int | tuple[int, ...] | None = None,
        random_state: int | np.random.Generator | np.random.RandomState | None = None,
    ) -> Any:
        """Random values. Without random_state they follow np.random.seed.

        A whole number as random_state gives those of `nasch law --draw --seed`.
        """
        shift, factor = _array(loc), _array(scale)
        if not np.all(factor >= 0):
            raise ValueError("scale must not be negative or NaN.")
        shape = _shape_of_draws(np.broadcast(shift, factor).shape, size)
        return shift + factor * self._server.draw(shape, _seed(random_state))

    def stats(self, loc: ArrayLike = 0, scale: ArrayLike = 1, moments: str = "mv") -> Any:
        """Any of the mean, variance, skewness and excess kurtosis, by their first letters and in that order."""
        mean, variance, skewness, kurtosis = self._server.evaluate("moment", [1, 2, 3, 4])
        shift, factor = _array(loc), _positive(scale)
        is_defined = ~(np.isnan(shift) | np.isnan(factor))
        known = {"m": shift + factor * mean, "v": factor**2 * variance, "s": skewness, "k": kurtosis}
        wanted = tuple(np.where(is_defined, known[letter], np.nan)[()] for letter in known if letter in moments)
        return wanted[0] if len(wanted) == 1 else wanted

    def mean(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        return self.stats(loc, scale, "m")

    def var(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        return self.stats(loc, scale, "v")

    def std(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        return np.sqrt(self.var(loc, scale))

    def median(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        return self.ppf(0.5, loc, scale)

    def interval(self, confidence: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> tuple[Any, Any]:
        """The ends of the interval that has this probability, and equal tails on both sides."""
        tail = (1 - _array(confidence)) / 2
        if np.any((tail < 0) | (tail > 0.5)):
            raise ValueError("confidence must be from 0 to 1.")
        return self.ppf(tail, loc, scale), self.isf(tail, loc, scale)

    def support(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> tuple[Any, Any]:
        return self.interval(1, loc, scale)

    def moment(self, order: int, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The mean of a power."""
        return self.scipy.moment(order, _array(loc), _array(scale))

    def entropy(self, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        return self.scipy.entropy(_array(loc), _array(scale))

    def expect(self, func: Any = None, args: tuple[()] = (), loc: float = 0, scale: float = 1, **keywords: Any) -> Any:
        """The mean of a function. The keywords are SciPy's, such as lb and ub."""
        return self.scipy.expect(func, args, float(loc), float(scale), **keywords)

    def fit(self, data: ArrayLike, **keywords: Any) -> Any:
        """The loc and the scale of largest likelihood. The keywords are SciPy's, such as floc."""
        return self.scipy.fit(_array(data), **keywords)


class FrozenLaw:
    """A law with its loc and scale. It has the law's methods, less those two arguments."""

    METHODS = (
        "pdf", "cdf", "sf", "logpdf", "logcdf", "logsf", "ppf", "isf", "mean", "var", "std", "median", "interval",
        "support", "moment", "entropy", "expect")

    def __init__(self, law: Law, loc: ArrayLike, scale: ArrayLike) -> None:
        self.dist = law
        self.kwds: dict[str, Any] = {"loc": loc, "scale": scale}

    def __repr__(self) -> str:
        return f"{self.dist!r}(loc={self.kwds['loc']}, scale={self.kwds['scale']})"

    def __getattr__(self, name: str) -> Any:
        if name not in self.METHODS:
            raise AttributeError(f"A frozen law has no {name!r}.")
        return functools.partial(getattr(self.dist, name), **self.kwds)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.METHODS]

    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: Any = None) -> Any:
        return self.dist.rvs(size=size, random_state=random_state, **self.kwds)

    def stats(self, moments: str = "mv") -> Any:
        return self.dist.stats(moments=moments, **self.kwds)


def _array(numbers: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(values_of(numbers), float)


def _positive(scale: ArrayLike) -> Any:
    return np.where(_array(scale) > 0, _array(scale), np.nan)[()]


def _standard(x: ArrayLike, loc: ArrayLike, scale: ArrayLike) -> Any:
    return (_array(x) - _array(loc)) / _positive(scale)


def _logarithm(probability: Any, complement: Any) -> Any:
    """Near 1, the digits are in the complement."""
    with np.errstate(divide="ignore"):
        return np.where(probability < 0.5, np.log(probability), np.log1p(-complement))[()]


def _shape_of_draws(parameters: tuple[int, ...], size: int | tuple[int, ...] | None) -> tuple[int, ...]:
    """The parameters may not widen a size, or one value would be used several times."""
    if size is None:
        return parameters
    shape = tuple(np.atleast_1d(size).tolist())
    shape = (1,) * (len(parameters) - len(shape)) + shape
    if any(length not in (1, wanted) for length, wanted in zip(reversed(parameters), reversed(shape))):
        raise ValueError(f"size {size} does not match the shape {parameters} of loc and scale.")
    return shape


def _seed(random_state: Any) -> int:
    source = np.random if random_state is None else random_state
    seed = int.from_bytes(source.bytes(8), "little") if hasattr(source, "bytes") else int(source)
    if not 0 <= seed < 2**64:
        raise ValueError(f"random_state must be from 0 to 2**64 - 1, not {seed}.")
    return seed


def airy1_covariance(x: ArrayLike) -> Any:
    """g₁, the covariance of the Airy₁ process at the distance x."""
    return _covariance("airy1-covariance", x)


def airy2_covariance(x: ArrayLike) -> Any:
    """g₂, the covariance of the Airy₂ process at the distance x."""
    return _covariance("airy2-covariance", x)


def _covariance(name: str, x: ArrayLike) -> Any:
    places = np.asarray(values_of(x), float)
    finite = places[np.isfinite(places)].tolist()
    # A command line holds about so many numbers on every system.
    parts = (",".join(map(repr, finite[first:first + 1000])) for first in range(0, len(finite), 1000))
    values = np.where(np.isnan(places), np.nan, 0.0)
    values[np.isfinite(places)] = [g for part in parts for g in _tool.call(["law", name, f"--at={part}"], False)["g"]]
    return values[()]


f_kpz = Law("f-kpz")
baik_rains = Law("baik-rains")
goe = Law("goe")
gue = Law("gue")
gse = Law("gse")
