import multiprocessing
import subprocess

import numpy as np
import pytest

import nasch_tool
from nasch import laws


def from_tool(*words):
    text = subprocess.run([*nasch_tool.command(), "law", *words], capture_output=True, text=True, check=True).stdout
    return np.loadtxt(text.splitlines()[1:], delimiter=",")


def test_values_are_those_of_the_command():
    x, pdf, cdf, sf = from_tool("gue", "--at=-3,0,8,30", "--upper-tail").T
    assert [laws.gue.pdf(x).tolist(), laws.gue.cdf(x).tolist(), laws.gue.sf(x).tolist()] == [[*pdf], [*cdf], [*sf]]
    assert laws.goe.rvs(size=5, random_state=7).tolist() == from_tool("goe", "--draw=5", "--seed=7").tolist()


@pytest.mark.parametrize("law", [laws.f_kpz, laws.baik_rains, laws.goe, laws.gue, laws.gse])
def test_inverses_and_draws(law):
    q = np.array([[1e-200, 1e-9], [0.3, 0.9]])
    assert np.allclose(law.cdf(law.ppf(q)), q, rtol=1e-9, atol=0)
    assert np.allclose(law.sf(law.isf(q, 2, 3), 2, 3), q, rtol=1e-9, atol=0)
    mean, variance = law.stats(loc=1, scale=2)
    assert abs(law.rvs(1, 2, size=40000, random_state=1).mean() - mean) < 4 * np.sqrt(variance / 40000)


def test_shapes_and_edges_follow_scipy():
    assert isinstance(laws.gue.cdf(0), float) and isinstance(laws.gue.rvs(), float)
    assert laws.gue.pdf(np.zeros((0, 3))).shape == (0, 3)
    assert np.array_equal(laws.gue.pdf(np.arange(6.).reshape(2, 3).T), laws.gue.pdf(np.arange(6.)).reshape(2, 3).T)
    assert np.array_equal(laws.gue.ppf([-1, 0, 1, np.nan]), [np.nan, -np.inf, np.inf, np.nan], equal_nan=True)
    assert np.isnan(laws.gue.cdf(0, scale=-1))
    assert laws.gue.stats(moments="s") == pytest.approx(0.224084, abs=1e-6)


def test_workers_of_a_pool_have_their_own_tool():
    expected = laws.gue.cdf(np.arange(-3., 3))
    with multiprocessing.Pool(2) as pool:
        assert pool.map(laws.gue.cdf, range(-3, 3)) == expected.tolist()
