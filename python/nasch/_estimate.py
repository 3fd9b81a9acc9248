"""A measured value with its error, which computes as a number does."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

# The functions that carry errors, each with its derivatives by its arguments.
SLOPES: dict[np.ufunc, Callable[..., tuple[Any, ...]]] = {
    np.add: lambda a, b: (1, 1),
    np.subtract: lambda a, b: (1, -1),
    np.multiply: lambda a, b: (b, a),
    np.divide: lambda a, b: (1 / b, -a / b**2),
    np.power: lambda a, b: (b * a ** (b - 1), a**b * np.log(a)),
    np.positive: lambda a: (1,),
    np.negative: lambda a: (-1,),
    np.absolute: lambda a: (1,),
    np.square: lambda a: (2 * a,),
    np.sqrt: lambda a: (0.5 / np.sqrt(a),),
    np.cbrt: lambda a: (1 / (3 * np.cbrt(a) ** 2),),
    np.exp: lambda a: (np.exp(a),),
    np.log: lambda a: (1 / a,),
    np.log2: lambda a: (1 / (a * np.log(2)),),
    np.log10: lambda a: (1 / (a * np.log(10)),),
}


def value_of(number: Any) -> Any:
    """An estimate's value. Anything else stays as it is."""
    return number.value if isinstance(number, Estimate) else number


def values_of(data: Any) -> Any:
    """The same for the items of a list too, which NumPy would take for rows of a value and an error."""
    if isinstance(data, (list, tuple)) and not isinstance(data, Estimate):
        return [values_of(item) for item in data]
    return value_of(data)


def _arithmetic(function: np.ufunc, reflected: bool = False) -> Callable[[Any, Any], Any]:
    def method(self: Estimate, other: Any) -> Any:
        if function is np.add and isinstance(other, tuple) and not isinstance(other, Estimate):
            return (*other, *self) if reflected else (*self, *other)
        if not isinstance(other, numbers.Real) and not hasattr(other, "__array__"):
            return NotImplemented
        return _applied(function, *((other, self) if reflected else (self, other)))

    return method


def _comparison(compare: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def method(self: Estimate, other: Any) -> Any:
        return compare(tuple(self), tuple(other)) if isinstance(other, tuple) else compare(self.value, other)

    return method


def _of_value(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda self, *others: function(self.value, *map(value_of, others))


class _Pair(NamedTuple):
    value: float
    error: float


class Estimate(_Pair):
    """A measured value with one standard error. What was not measured is NaN.

    It unpacks into the two, and computes as a number. Arithmetic takes estimates to be independent, and carries their
    errors to first order. So write 2 * a, not a + a.
    """

    __slots__ = ()

    # Above that of a DataFrame, so that pandas does not take it for a row of two.
    __pandas_priority__ = 5000

    __add__, __radd__ = _arithmetic(np.add), _arithmetic(np.add, reflected=True)
    __sub__, __rsub__ = _arithmetic(np.subtract), _arithmetic(np.subtract, reflected=True)
    __mul__, __rmul__ = _arithmetic(np.multiply), _arithmetic(np.multiply, reflected=True)
    __truediv__, __rtruediv__ = _arithmetic(np.divide), _arithmetic(np.divide, reflected=True)
    __floordiv__, __rfloordiv__ = _arithmetic(np.floor_divide), _arithmetic(np.floor_divide, reflected=True)
    __mod__, __rmod__ = _arithmetic(np.remainder), _arithmetic(np.remainder, reflected=True)
    __pow__, __rpow__ = _arithmetic(np.power), _arithmetic(np.power, reflected=True)

    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __hash__ = tuple.__hash__

    __int__, __round__, __trunc__ = _of_value(int), _of_value(round), _of_value(math.trunc)

    def __float__(self) -> float:
        return float(self.value)

    def __pos__(self) -> Estimate:
        return self

    def __neg__(self) -> Estimate:
        return Estimate(-self.value, self.error)

    def __abs__(self) -> Estimate:
        return Estimate(abs(self.value), self.error)

    def __array_ufunc__(self, function: np.ufunc, method: str, *arguments: Any, **keywords: Any) -> Any:
        if method == "__call__":
            return _applied(function, *arguments, **keywords)
        return getattr(function, method)(*map(value_of, arguments), **keywords)

    def __format__(self, specification: str) -> str:
        return format(self.value, specification) if specification else str(self)

    def __str__(self) -> str:
        if not 1e-13 * abs(self.value) < self.error < math.inf:
            return f"{self.value:.6g}"
        decimals = max(1 - math.floor(math.log10(self.error)), 0)
        return f"{self.value:.{decimals}f} ± {self.error:.{decimals}f}"


numbers.Real.register(Estimate)


def _applied(function: np.ufunc, *arguments: Any, **keywords: Any) -> Any:
    """An estimate, or from the values alone for an array and for a function whose derivative is not listed."""
    if keywords or function not in SLOPES or not all(isinstance(one, numbers.Real) for one in arguments):
        return function(*map(value_of, arguments), **keywords)

    values = [np.float64(value_of(one)) for one in arguments]
    with np.errstate(all="ignore"):
        slopes = SLOPES[function](*values)
    parts = [slope * one.error for slope, one in zip(slopes, arguments) if isinstance(one, Estimate) and one.error != 0]
    return Estimate(float(function(*values)), math.hypot(*parts))
