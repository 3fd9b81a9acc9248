import json
import math
import pickle

import numpy as np
import pandas
import pytest

from nasch import Estimate, _estimate, laws

A, B = Estimate(3.0, 0.3), Estimate(4.0, 0.4)


def test_it_is_a_pair():
    value, error = A
    assert (value, error) == (A[0], A[-1]) == A == pickle.loads(pickle.dumps(A)) and hash(A) == hash((3.0, 0.3))
    assert np.array([A, B]).tolist() == json.loads(json.dumps([A, B])) == [[3, 0.3], [4, 0.4]]
    assert "%.0f(%.1f)" % A == "3(0.3)" and ("a",) + A + ("b",) == ("a", 3, 0.3, "b")
    assert repr(A._replace(error=1)) == "Estimate(value=3.0, error=1)"


def test_it_is_a_number():
    assert [*(2 * A), *(1 - A), *(A + B), *abs(-A)] == pytest.approx([6, 0.6, -2, 0.3, 7, 0.5, 3, 0.3])
    assert isinstance(np.float64(2) * A, Estimate) and sum([A, B]) == A + B
    assert 2 < A < B <= 4 and A == 3 and A != B and max(B, 3.5) is B and A == pytest.approx(3.01, abs=0.1)
    assert (round(A / 7, 2), int(B), math.sqrt(B), f"{A:.1f}", f"{A}") == (0.43, 4, 2, "3.0", "3.00 ± 0.30")
    assert laws.gue.cdf(-A, scale=B) == laws.gue.cdf(-0.75)


@pytest.mark.parametrize("function", _estimate.SLOPES)
def test_errors_are_those_of_small_shifts(function):
    inputs, step = [A, B][:function.nin], 1e-6
    values = np.array([one.value for one in inputs])
    shifts = step * np.diag([one.error for one in inputs])
    parts = [(function(*(values + shift)) - function(*(values - shift))) / (2 * step) for shift in shifts]
    assert tuple(function(*inputs)) == pytest.approx((function(*values), math.hypot(*parts)))


def test_beside_an_array_it_is_its_value():
    pair = np.array([1.0, 5.0])
    for other in pair, pandas.Series(pair):
        assert list(other * A) == list(A * other) == [3, 15] and list(A < other) == [False, True]
    assert list(pair > A) == [False, True]
    assert np.isnan(Estimate(math.nan, math.nan)) and (-A) ** 2 == A**2
