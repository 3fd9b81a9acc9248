import io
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
    assert {"samples", "GUE"} <= set(result.plot().get_legend_handles_labels()[1])


def test_compare_takes_a_histogram():
    counts, edges = np.histogram(nasch.laws.goe.rvs(size=5000, random_state=2), np.arange(-8, 8, 0.25))
    assert nasch.compare(edges[:-1], weights=counts).samples == 5000


@pytest.mark.filterwarnings("ignore:With so few")
def test_compare_keeps_the_numbers_and_names_of_columns_beside_weights():
    random = np.random.default_rng(2)
    table = pandas.DataFrame({"a": random.normal(size=300), "höhe χ": random.normal(9, size=300), "note": "x"})
    weights = pandas.Series(random.uniform(1, 2, 300))
    second = pytest.approx(np.average(table["höhe χ"], weights=weights))
    assert nasch.compare(table.to_numpy()[:, :2], weights=weights, column=2).mean.value == second
    assert nasch.compare(table.iloc[:, :2], weights=weights[::-1], column="2-").mean.value == second
    named = nasch.compare(table.assign(w=weights).set_index("w"), weights="w", column="höhe χ")
    assert named.mean.value == second and "höhe χ" in named.input.origin
    assert nasch.compare(table.iloc[:, :2].set_axis([3, 4], axis=1), weights=weights, column=4).mean.value == second
    with pytest.raises(ValueError, match="299 weights for 300 rows"):
        nasch.compare(table, weights=weights[1:])


@pytest.mark.filterwarnings("ignore:With so few")
@pytest.mark.parametrize("width", [3, 4000])
def test_compare_finds_a_column_by_any_name(width):
    table = pandas.DataFrame(np.random.default_rng(4).normal(size=(40, width))).add_prefix("h'\"\\\n")
    label = table.columns[1]
    assert nasch.compare(table, column=label).mean == pytest.approx(table[label].mean())


@pytest.mark.filterwarnings("ignore:With so few")
def test_compare_takes_what_pandas_marks_as_missing():
    samples = pandas.Series([None, *np.random.default_rng(3).normal(size=99)], dtype="Float64", name="h")
    assert nasch.compare(samples, skip_missing=True).samples == 99


TIMES = np.arange(1, 129) ** 2
TABLE = pandas.DataFrame(HEIGHTS, index=TIMES)


@pytest.mark.parametrize("table, keywords", [
    (TABLE, {}),
    (TABLE.T, {}),
    (pandas.read_csv(io.StringIO(TABLE.assign(format=1).to_csv())), {}),
    (TABLE.rename_axis("t").reset_index(), {}),
    (TABLE.reset_index(drop=True).assign(**{"Time (s)": TIMES}), {}),
    (TABLE.reset_index(drop=True).assign(sweeps=TIMES), {"times": "sweeps"}),
    (TABLE.set_axis(pandas.to_timedelta(TIMES, "s")), {}),
    (TABLE.set_axis(TIMES + 5), {"times": TIMES}),
    (pandas.concat([TABLE], keys=[1]), {}),
])
def test_analyse_finds_the_times_of_a_table(table, keywords, monkeypatch):
    def check(verb, paths, flags, scratch):
        with np.load(*paths) as stored:
            return flags["times"], stored["t"].tolist(), np.array_equal(stored["h"].squeeze(), HEIGHTS)

    monkeypatch.setattr("nasch._data._run", check)
    assert nasch.analyse(table, **keywords) == (None, TIMES.tolist(), True)


def test_a_table_gives_the_result_of_its_array_and_times():
    exponent = nasch.analyse(TABLE).growth_exponent
    assert exponent == nasch.analyse(HEIGHTS, times=TIMES).growth_exponent
    # The width grows as the root of the row's number, which is the root of the time.
    assert abs(exponent - 0.25) < 4 * exponent.error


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
