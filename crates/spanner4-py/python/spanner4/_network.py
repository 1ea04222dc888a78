"""The results."""

import json
import math
from collections.abc import Hashable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._graph import Graph
from ._listener import Listener, Progress, in_python_terms
from ._report import Report
from ._values import frozen, number


def report_on(plan: _native.Plan, max_stretch: float | None, listener: Listener) -> Report:
    text, faults = plan.check(number("max_stretch", max_stretch, 0), listener)
    return Report(json.loads(text), passed=not faults, faults=[in_python_terms(fault) for fault in faults])


class Network(Graph):
    """What :func:`build` and :func:`refine` give. It can be pickled, and shows itself in a notebook."""

    _CLASS = "step"
    _NETWORKX = "Graph"

    @property
    def steps(self) -> NDArray[np.str_]:
        """Where each edge comes from: ``"1"`` to ``"6"``, ``"link"``, ``"refined"`` or ``"kept"``."""
        return self._classes

    @property
    def shortfalls(self) -> list[str]:
        """Each goal that is not met, in words."""
        return [in_python_terms(text) for text in self._plan.shortfalls()]

    @property
    def meets_goals(self) -> bool:
        """Whether it joins all that the rules allow, and is as direct and as redundant as was asked."""
        return not self.shortfalls

    @cached_property
    def _figures(self) -> tuple[float, float, int]:
        if (known := self._plan.figures()) is not None:
            return known
        report = self.check()
        return report.stretch or math.inf, report.lower_bound, report.parts

    @property
    def stretch(self) -> float:
        """The exact stretch; infinite if allowed links could have joined more."""
        return self._figures[0]

    @property
    def lower_bound(self) -> float:
        """A stretch that no network of this degree can beat under these rules."""
        return self._figures[1]

    @property
    def parts(self) -> int:
        """The number of parts. Equal points are one place."""
        return self._figures[2]

    def route(self, source: Hashable, target: Hashable) -> Report:
        """The shortest route, with the keys of ``spanner4 route --json``, in O(n log n) time.

        The ends are values of the points' index, or labels, or else positions. ``path`` has positions, and ``nodes``
        the same points as :meth:`to_networkx` calls them. If there is no route, it raises ValueError.
        """
        ends = self.points._position("source", source), self.points._position("target", target)
        report, index = Report(json.loads(self._plan.route(*ends, Listener()))), self.points.index
        return Report(report, nodes=report.path if index is None else index[report.path].tolist())

    def check(self, *, max_stretch: float | None = None, progress: Progress = None) -> Report:
        """Measure it under its rules, by code that knows nothing of how it was made. See :func:`check`."""
        with Listener(progress) as listener:
            return report_on(self._plan, max_stretch, listener)

    def audit(self, *, progress: Progress = None) -> Report:
        """Check the paper's lemmas, as ``spanner4 audit --json`` does. They are about the paper's spanner of
        these points, whether or not this network is refined."""
        with Listener(progress) as listener:
            return Report(json.loads(self._plan.audit(listener)))


class Triangulation(Graph):
    """What :func:`triangulate` gives. Each edge leads from a point to its nearest in one cone."""

    _CLASS = "color"
    _NETWORKX = "DiGraph"

    @property
    def colors(self) -> NDArray[np.str_]:
        """The cone of each edge: ``"red"``, ``"green"`` or ``"blue"``; or ``"link"``."""
        return self._classes

    @cached_property
    def triangles(self) -> NDArray[np.int64]:
        """A (t, 3) array of positions, each row counterclockwise."""
        return frozen(self.points._sites.triangles(Listener()).reshape(-1, 3))
