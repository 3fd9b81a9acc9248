"""Is this traffic model, or this surface, in the Kardar-Parisi-Zhang class?

Each function runs the command of its name, and takes its flags as keywords:

    result = nasch.kpz(vmax=3, p=0.25, density=0.173)
    result.verdict, result.hydro.kappa.value
"""

from . import laws
from ._data import analyse, compare
from ._estimate import Estimate
from ._records import Record
from ._results import Result, Sweep, load
from ._studies import hydro, kpz, modes, paper, relaxation, road, run, simulate, spacetime
from ._tool import Stopped

__all__ = [
    "Estimate", "Record", "Result", "Stopped", "Sweep", "analyse", "compare", "hydro", "kpz", "laws", "load", "modes",
    "paper", "relaxation", "road", "run", "simulate", "spacetime",
]
