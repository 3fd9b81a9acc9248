"""Replot the collapse of S(x, t) from the sums of each realisation, with error bars of your own.

    python3 examples/replot.py runs/first/results.h5 collapse.png

Needs NumPy, Matplotlib and h5py. docs/results.md describes the file.
"""

import argparse

import h5py
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def structure_function(sampling: h5py.Group, t: int) -> tuple[Floats, Floats]:
    """The distances x, and S(x, t) on the ring with a row for each realisation."""
    ring, grid = sampling.attrs, sampling[f"t{t}"].attrs
    products = sampling[f"t{t}/products"][:]
    x = grid["shift"] + (np.arange(products.shape[1]) - grid["reach"]) * grid["bin"]
    terms = ring["origins"] * np.ceil(ring["length"] / grid["bin"])
    return x, products / terms / (grid["bin"] * ring["lanes"]) ** 2 - (ring["cars"] / ring["length"]) ** 2


def bootstrap_band(rows: Floats, draws: int = 1000) -> Floats:
    """The central 68 % of the mean row, over realisations drawn with replacement."""
    count = len(rows)
    weights = np.random.default_rng(1).multinomial(count, np.full(count, 1 / count), size=draws) / count
    return np.asarray(np.percentile(weights @ rows, [16, 84], axis=0))


def plot(point: h5py.Group, axes: plt.Axes) -> None:
    kappa, velocity, e = (point["hydro"][name][0] for name in ("kappa", "v_col", "E"))
    sampling = point["sums/sampling"]
    for t in point["structure/t"]:
        x, on_ring = structure_function(sampling, t)
        width = (e * t) ** (2 / 3)
        y = (x - velocity * t) / width

        # With the number of cars fixed, S is lower by kappa / L than on an infinite road.
        scaled = (on_ring + kappa / sampling.attrs["length"]) * width / kappa
        low, high = bootstrap_band(scaled)
        axes.errorbar(y, scaled.mean(axis=0), (high - low) / 2, fmt=".", linewidth=0.8, label=f"t = {t}")

    law = point[f"curves/structure-unscaled-t{t}"][:, 3]
    axes.plot(y, law * width / kappa, color="black", linewidth=1, zorder=3, label=r"$f_\mathrm{KPZ}$")
    axes.set_xlim(-3, 3)
    axes.set_xlabel(r"$(x - v_\mathrm{col}\,t)\,/\,(Et)^{2/3}$")
    axes.set_ylabel(r"$S(x, t)\,(Et)^{2/3}/\,\kappa$")
    axes.legend(frameon=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("results", help="results.h5 of a KPZ study")
    parser.add_argument("picture", help="the file to write: .png, .pdf or .svg")
    parser.add_argument("--point", default="0", help="which point of a sweep, counted from 0")
    arguments = parser.parse_args()

    figure, axes = plt.subplots(figsize=(6, 4), constrained_layout=True)
    with h5py.File(arguments.results, "r") as results:
        point = results["points"].get(arguments.point)
        if point is None or "structure" not in point or point.attrs["law"] != "Baik-Rains":
            parser.error(f"{arguments.results} holds no KPZ collapse of S for point {arguments.point}")
        plot(point, axes)
    figure.savefig(arguments.picture, dpi=150)


if __name__ == "__main__":
    main()
