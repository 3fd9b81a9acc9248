import json
import os
import signal
from fractions import Fraction

import numpy as np
import pytest

import nasch

BRIEF = dict(length=200, relax=100, steps=2000, no_report=True, progress=False)


@pytest.mark.filterwarnings("ignore")
def test_kpz_gives_estimates_curves_and_a_picture():
    result = nasch.kpz(
        length=5000, times=[25, 100], realisations=4, origins=50, tau=50, effort=0.03, hydro_length=3000, steps=2e5,
        density_step=0.012, no_report=True, out="run")
    stored = json.loads((result.folder / "summary.json").read_text())["points"][0]
    assert result.hydro.kappa == (stored["hydro"]["kappa"]["value"], stored["hydro"]["kappa"]["error"])
    assert result.verdict == stored["verdict"] and result == nasch.load("run")
    assert result.curves["structure-t100"].dtype.names == ("y", "scaled_S", "error", "exact")
    assert [text.get_text() for text in result.plot().get_legend().texts][-2:] == ["$t$ = 25", "$t$ = 100"]


@pytest.mark.filterwarnings("ignore")
def test_sweep_of_a_text_rule_is_a_table_and_text_stays_text():
    rule = "param top = 1  # <b>\nv = min(v + 1, top, vmax, gap)"
    sweep = nasch.simulate(rule=rule, set={"top": [1, 2]}, density=np.arange(0.1, 0.31, 0.1), **BRIEF)
    assert sweep.table["density"].tolist() == [0.1, 0.2, 0.3] * 2
    assert np.allclose(sweep.table["flow"], sweep.table["density"] * sweep.table["parameters.top"])
    assert len(sweep.plot().containers) == 2
    assert "&lt;b&gt;" in sweep[0]._repr_html_() and "<b>" not in sweep._repr_html_()


def test_lights_are_tuples():
    result = nasch.road(vmax=1, length=40, light=[(10, 5, 5), (20, 5, 5, 2)], effort=0.001, no_report=True)
    assert [light.cell for light in result.road.lights] == [10, 20]


@pytest.mark.parametrize("keywords, flags", [
    (dict(set={}, light=[], detector=()), []),
    (dict(density=[]), ["--density="]),
    (dict(p=Fraction(2, 3), density=[nasch.Estimate(0.1, 0.01), 0.2]), ["--p=2/3", "--density=0.1,0.2"]),
    (dict(light=np.array([[10, 5, 5], [20, 5, 5]])), ["--light=10:5:5,20:5:5"]),
    (dict(light=["10:5:5", "20:5:5"], ramp=[7, nasch.Estimate(0.1, 0.01)]), ["--light=10:5:5,20:5:5", "--ramp=7:0.1"]),
    (dict(slow=(1, 9, {"p": 0.5, "vmax": 2})), ["--slow=1:9:p=0.5:vmax=2"]),
])
def test_keywords_become_flags(keywords, flags):
    assert nasch._tool.flags_of(keywords) == flags


@pytest.mark.filterwarnings("ignore")
def test_an_estimate_is_one_value_and_a_truth_is_a_parameter():
    rule = "param a = 0\nv = min(a, gap)"
    result = nasch.simulate(rule=rule, set={"a": True}, density=nasch.Estimate(0.2, 0.01), **BRIEF)
    assert (result.model.density, result.model.parameters.a) == (0.2, 1)


@pytest.mark.parametrize("flags, message", [({"p": 1.5}, "--p must be a number"), ({"desnity": 1}, "--density")])
def test_bad_input_raises_the_message_of_the_tool(flags, message):
    with pytest.raises(ValueError, match=message):
        nasch.kpz(**flags)


def test_an_interrupt_saves_the_run(monkeypatch, tmp_path):
    class Interrupting:
        said = ""

        def write(self, text):
            first, self.said = not self.said, self.said + text
            if first:
                signal.raise_signal(signal.SIGINT)

        def flush(self):
            pass

    # A process in the background starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    flags = dict(length=1e5, steps=1e10, no_report=True)
    monkeypatch.setattr("sys.stderr", screen := Interrupting())
    with pytest.raises(KeyboardInterrupt):
        nasch.simulate(**flags)
    assert "and saved in nasch-runs" in screen.said
    with pytest.raises(nasch.Stopped, match="resumes"):
        nasch.simulate(wall_time=0, **flags)
    [folder] = (tmp_path / "nasch-runs").iterdir()
    with pytest.raises(ValueError, match="not finished"):
        nasch.load(folder)


def test_spacetime_gives_trajectories():
    assert nasch.spacetime(dry_run=True).disk_bytes > 0 and not os.listdir()
    result = nasch.spacetime(start="..3..2............", steps=5, p=0, no_report=True)
    cars = result.curves["trajectories"]
    assert cars["position"][cars["step"] == 1].tolist() == [4, 8]
    assert not (result.folder / "report.html").exists()
