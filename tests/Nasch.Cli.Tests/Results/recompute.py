"""Recompute estimates from the sums in results.h5, as docs/results.md says to, and print them as JSON."""

import json
import sys

import h5py
import numpy as np

from replot import Floats, structure_function


def collapse(point: h5py.Group, t: int) -> Floats:
    kappa, velocity, e = (point["hydro"][name][0] for name in ("kappa", "v_col", "E"))
    sampling = point["sums/sampling"]
    x, rows = structure_function(sampling, t)
    cells = sampling[f"t{t}"].attrs["bin"]
    edges = (np.append(x, x[-1] + cells) - cells / 2 - velocity * t) / (e * t) ** (2 / 3)
    mass = np.append(0, np.cumsum(rows.mean(axis=0) + kappa / sampling.attrs["length"])) * cells / kappa
    return np.diff(np.interp(np.linspace(-3, 3, 31), edges, mass)) / 0.2


def skewness(weights: Floats) -> float:
    offsets = np.arange(len(weights)) - np.average(np.arange(len(weights)), weights=weights)
    return float(np.average(offsets**3, weights=weights) / np.average(offsets**2, weights=weights) ** 1.5)


def chi_variance(point: h5py.Group, t: int) -> float:
    sampling = point["sums/sampling"]
    counts = sampling[f"t{t}/current/counts"][:].sum(axis=0)
    chi = 2 * np.arange(len(counts)) / sampling.attrs["lanes"] / (point["hydro/Gamma"][0] * t) ** (1 / 3)
    return float(np.cov(chi, aweights=counts, ddof=0))


def cars(run: h5py.Group) -> int:
    return int(run.attrs["cars"])


def infinite_road_flow(point: h5py.Group) -> float:
    stage = point["sums/coefficients"]
    length, lanes = stage.attrs["length"], stage.attrs["lanes"]
    runs = sorted((stage[name] for name in stage if name.startswith("cars")), key=cars)
    density = np.array([run.attrs["cars"] / length for run in runs])
    flow = np.array([run["distances"][:].mean() / run.attrs["block_steps"] / length / lanes for run in runs])
    width = point["hydro/sizes"].attrs["kappa_cutoff"] * 2 // 3

    def kappa(run: h5py.Group) -> float:
        sums = run["windows"][:].mean(axis=0).reshape(-1, 4)[int(np.log2(width / 8))] / run.attrs["looks"]
        windows, mean = length // width, lanes * run.attrs["cars"] * width / length
        single = (sums[1] - 2 * mean * sums[0]) / windows + mean**2
        pair = (sums[3] - 4 * mean * sums[2]) / (windows - 1) + 4 * mean**2
        return float((pair - single) / width / (1 - 3 * width / length) / lanes**2)

    def curvature_at(i: int) -> float:
        reach = min(i, len(runs) - 1 - i)
        around = slice(i - reach, i + reach + 1)
        return float(np.polynomial.Polynomial.fit(density[around], flow[around], 2 * reach).deriv(2)(density[i]))

    curvature = np.pad([curvature_at(i) for i in range(1, len(runs) - 1)], 1, mode="edge")
    corrected = flow + np.array([kappa(run) for run in runs]) * curvature / (2 * length)
    sampling = point["sums/sampling"].attrs
    return float(np.polynomial.Polynomial.fit(density, corrected, 8)(sampling["cars"] / sampling["length"]))


def ring_flow(point: h5py.Group) -> float:
    stage = point["sums/sampling"]
    odometer = stage["flow/odometer"][:]
    steps = np.ptp(stage.attrs["at_steps"])
    return float(np.mean(odometer[:, -1] - odometer[:, 0]) / steps / stage.attrs["length"] / stage.attrs["lanes"])


def recompute(point: h5py.Group) -> dict[str, object]:
    times = point["structure/t"][:] if "structure" in point else []
    return {
        "realisations": point["sums/sampling/realisation"][:].tolist(),
        "flow": infinite_road_flow(point) if len(times) else ring_flow(point),
        "stored_flow": point["hydro/flow"][0],
        "verdict": point.attrs.get("verdict"),
        "collapse": [collapse(point, t).tolist() for t in times],
        "stored_collapse": [point[f"curves/structure-t{t}"][:, 1].tolist() for t in times],
        "skewness": [skewness(collapse(point, t)) for t in times],
        "variance": [chi_variance(point, t) for t in times],
        "stored_variance": point["current/variance"][:, 0].tolist() if len(times) else [],
    }


with h5py.File(sys.argv[1], "r") as results:
    points = results["points"]
    found = {
        "format": int(results.attrs["format"]),
        "version": results.attrs["version"],
        "job": results["job"].asstr()[()],
        "points": len(points),
        "first": recompute(points["0"]),
        "last_sums": list(points[str(len(points) - 1)]["sums"]),
    }
    print(json.dumps(found))
