import os

import h5py
import numpy as np
import pandas
import pytest

import nasch

HEIGHTS = np.random.default_rng(1).integers(0, 3, (128, 2048)).cumsum(axis=0)


def test_compare_takes_arrays_and_leaves_nothing_behind():
    result = nasch.compare(nasch.laws.gue.rvs(size=30000, random_state=1))
    assert {law.name: law.verdict for law in result.laws}["gaussian"] == "rejected"
    assert result.curves["density"]["z"].size > 10 and not os.listdir()
    assert result.closest.replace("-", "_") in result.plot().get_legend_handles_labels()[1]


def test_compare_takes_a_histogram():
    counts, edges = np.histogram(nasch.laws.goe.rvs(size=5000, random_state=2), np.arange(-8, 8, 0.25))
    assert nasch.compare(edges[:-1], weights=counts).samples == 5000


def test_every_format_gives_the_same_exponent():
    np.save("columns.npy", np.asfortranarray(HEIGHTS.astype(">i2")))
    np.savez_compressed("packed.npz", h=np.asfortranarray(HEIGHTS.astype("f4")), t=np.arange(1, 129))
    pandas.DataFrame(HEIGHTS).to_csv("table.csv")
    with h5py.File("run.h5", "w") as file:
        file.create_dataset("deep/h", data=HEIGHTS[None].astype("u2"), compression="gzip", shuffle=True)
        file.create_dataset("strips", data=HEIGHTS, chunks=(50, 1))

    result = nasch.analyse(HEIGHTS, times=np.arange(1, 129))
    assert result.verdict == "random-deposition" and result.plot().get_xscale() == "log"
    files = [(name, None) for name in ("columns.npy", "packed.npz", "table.csv")]
    for name, dataset in *files, ("run.h5", "deep/h"), ("run.h5", "strips"):
        assert nasch.analyse(name, dataset=dataset).growth_exponent == result.growth_exponent, name


@pytest.mark.parametrize("heights, message", [
    ([[1, 2], [3]], "ragged"),
    (np.ma.masked_equal(HEIGHTS, 5), r"^array 1.npy: the height at index \(2, \d+\) is NaN"),
    (HEIGHTS[:3], "has 3 times"),
])
def test_bad_heights_name_the_cause(heights, message):
    with pytest.raises(ValueError, match=message):
        nasch.analyse(heights)
