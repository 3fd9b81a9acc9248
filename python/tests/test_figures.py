import json
import shutil

import numpy as np
import pytest
from matplotlib import pyplot

import nasch
from nasch._drawing import typeset
from nasch._tool import flags_of

pytestmark = pytest.mark.filterwarnings("ignore")

TINY = dict(
    vmax=1, density=0.5, length=5000, times=[25, 100], realisations=4, origins=50, tau=50, effort=0.01, progress=False)


@pytest.fixture(autouse=True)
def closed():
    yield
    pyplot.close("all")


def test_every_figure_is_the_reports_with_or_without_one():
    drawn, bare = nasch.kpz(**TINY, out="drawn"), nasch.kpz(**TINY, out="bare", no_report=True)
    assert set(bare.figures) == {path.stem for path in (drawn.folder / "figures").glob("*.png")}
    for name, figure in drawn.figures.items():
        assert list(figure) == list(bare.figures[name])
        figure.plot()[0].figure.canvas.draw()

    stored = json.loads((drawn.folder / "figures" / "structure.json").read_text(encoding="utf-8"))["panels"][3]
    ax = bare.plot(panel="d")
    assert ax.get_ylabel() == "data − best Gaussian" and list(ax.get_ylim()) == stored["y"]["limits"]
    assert ax.containers[0].lines[0].get_ydata().tolist() == stored["marks"][1]["y"]
    with pytest.raises(IndexError, match="a to d"):
        bare.plot(panel="e")


def test_runs_lie_over_each_other_in_their_own_colours():
    first, second = (nasch.kpz(**TINY, seed=seed, no_report=True) for seed in (1, 2))
    ax = second.plot(first.plot(curve="current", label="one"), "current-t100", label="two")
    assert sorted(ax.get_legend_handles_labels()[1]) == [
        "Baik-Rains", "one, $t$ = 100", "one, $t$ = 25", "two, $t$ = 100"]
    assert len({bars.lines[0].get_color() for bars in ax.containers}) == 3


def test_curves_are_drawn_where_there_is_no_figure():
    result = nasch.kpz(**TINY, out="run", no_report=True)
    assert result.plot(curve="structure-unscaled").get_ylabel() == typeset("S(x, t)")
    shutil.rmtree("run/checkpoints")
    assert nasch.load("run").plot().get_ylabel() == typeset("(E t)^{2/3} S(x, t) / κ")


def test_lengths_and_lights_sweep():
    sweep = nasch.road(
        length=[40, 60], light=(20, [5, 10], [5, 10]), sweep="zip", effort=0.004, no_report=True, progress=False)
    assert sweep.table["light_cycle"].tolist() == [10, 20] and sweep.table["light_delay"].min() > 0
    assert sweep.plot(x="1/L").containers[0].lines[0].get_xdata().tolist() == [1 / 40, 1 / 60]
    assert sweep.plot(y="light_queue").get_ylabel() == "queue (vehicles)"
    assert sweep.plot(y="light_variance", x="light_cycle").get_xlabel() == "light cycle"
    assert sweep[1].plot().get_xlim()[1] > 55


def test_lists_in_fields_keep_things_apart():
    assert flags_of({"light": [(9, [1, 2], 3), (20, 3, 4)], "slow": (5, 9, {"p": [0.1, 0.2], "vmax": 1})}) == [
        "--light=9:1,2:3;20:3:4", "--slow=5:9:p=0.1,0.2:vmax=1"]


def test_a_users_dollars_stay_text():
    assert typeset("v_{col} in $5 km/h") == r"$v_{\mathrm{col}}$ in \$5 km/h"


def test_airy_covariances_take_arrays():
    values = nasch.laws.airy2_covariance([[0.5, np.inf], [np.nan, -0.5]])
    assert np.allclose(values, [[0.4747629, 0], [np.nan, 0.4747629]], atol=1e-7, rtol=0, equal_nan=True)
    assert nasch.laws.airy1_covariance(0.5) == pytest.approx(0.0844192, abs=1e-7)
