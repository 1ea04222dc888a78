"""Networks on points in the plane: no crossings, few links a point, short routes.

>>> import spanner4
>>> spanner4.build([(0, 0), (3, 0), (3, 4)]).edges.tolist()
[[0, 1], [1, 2]]

The construction is by Kanj, Perković and Türkoğlu, *Degree Four Plane Spanners: Simpler and Better* (SoCG 2016).
"""

from . import _native
from ._jobs import build, check, refine, tradeoff, triangulate
from ._listener import GoalWarning, SpannerWarning
from ._network import Network, Triangulation
from ._points import Points, read
from ._report import Report

__version__: str = _native.VERSION
__all__ = [
    "GoalWarning",
    "Network",
    "Points",
    "Report",
    "SpannerWarning",
    "Triangulation",
    "build",
    "check",
    "read",
    "refine",
    "tradeoff",
    "triangulate",
]

# Pickles name a class by its module, and only this one is promised.
for _class in (GoalWarning, Network, Points, Report, SpannerWarning, Triangulation):
    _class.__module__ = __name__
