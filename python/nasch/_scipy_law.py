"""A law as one of SciPy's own distributions. Only this module needs SciPy."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from scipy.stats import rv_continuous

if TYPE_CHECKING:
    from .laws import Law


def distribution_of(law: Law) -> Any:
    # SciPy makes new instances of the class when it freezes one, so the class has to know the law.
    methods = {
        "_pdf": lambda self, x: law.pdf(x),
        "_cdf": lambda self, x: law.cdf(x),
        "_sf": lambda self, x: law.sf(x),
        "_ppf": lambda self, q: law.ppf(q),
        "_isf": lambda self, q: law.isf(q),
        "_stats": lambda self: law.stats(moments="mvsk"),
        "_shape_info": lambda self: [],
    }
    # Moments beyond the fourth come from the density.
    return type(type(law).__name__, (rv_continuous,), methods)(name=law.name, momtype=0)
