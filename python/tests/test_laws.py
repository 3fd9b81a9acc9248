import multiprocessing
import subprocess

import numpy as np
import pytest
import scipy.stats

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


def outline(method, *arguments, **keywords):
    """All of an answer but its finite numbers, which differ from law to law."""
    try:
        answer = method(*arguments, **keywords)
    except ValueError:
        return "refused"
    parts = answer if isinstance(answer, tuple) else (answer,)
    return [(isinstance(part, np.ndarray) and part.shape, str(np.where(np.isfinite(part), 0, part))) for part in parts]


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("loc, scale", [
    (0, 1), (1, 0), (0, -1), (0, np.nan), ([[0], [1]], 2), ([[0], [1]], [1, 2, 3]), (0, [1, -1, 0])])
def test_every_method_broadcasts_and_refuses_as_scipy_does(loc, scale):
    calls = [(name, [0.3], {}) for name in ("pdf", "cdf", "sf", "logpdf", "logcdf", "logsf", "ppf", "isf", "interval")]
    calls += [(name, [], {}) for name in ("mean", "var", "std", "median", "support")]
    calls += [("rvs", [], {"size": size}) for size in (None, 3, (2, 3), (4, 2, 3))]
    calls += [("stats", [], {"moments": "kmsv"}), ("interval", [1.5], {})]
    for name, arguments, keywords in calls:
        expected = outline(getattr(scipy.stats.norm, name), *arguments, loc=loc, scale=scale, **keywords)
        found = outline(getattr(laws.gue, name), *arguments, loc=loc, scale=scale, **keywords)
        frozen = outline(getattr(laws.gue(loc, scale), name), *arguments, **keywords)
        assert found == frozen, name
        # Some versions of SciPy give a single number as an array with no axes.
        assert str(found) == str(expected).replace("((), ", "(False, "), (name, keywords)


def test_draws_follow_numpys_seed_and_are_all_different():
    def drawn(seed):
        np.random.seed(seed)
        return [*laws.gue.rvs(loc=[[0], [0]], size=(2, 3)).flat, laws.gue.rvs()]

    assert drawn(1) == drawn(1) and len({*drawn(1), *drawn(2)}) == 14


def test_scipy_takes_a_law_for_one_of_its_own():
    law = laws.goe(1, 2)
    samples = law.rvs(4000, random_state=1)
    assert scipy.stats.kstest(samples, law.cdf).pvalue > 1e-4
    assert laws.goe.scipy(1, 2).sf(3) == law.sf(3) and law.logcdf(30) == -law.sf(30) < 0

    # The fit is at least as sharp as one from the mean and the variance, whose errors are about σ / √n each.
    assert laws.goe.fit(samples) == pytest.approx((1, 2), abs=4 * law.std() / np.sqrt(len(samples)))
    assert law.expect(lambda x: x * x) == pytest.approx(law.moment(2)) == law.var() + law.mean() ** 2
    assert law.entropy() < scipy.stats.norm(scale=law.std()).entropy()


def test_workers_of_a_pool_have_their_own_tool():
    expected = laws.gue.cdf(np.arange(-3., 3))
    with multiprocessing.Pool(2) as pool:
        assert pool.map(laws.gue.cdf, range(-3, 3)) == expected.tolist()
