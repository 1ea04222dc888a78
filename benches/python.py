"""The Python package against SciPy's Delaunay triangulation, as a ratio within one run."""

import statistics
import timeit
from collections.abc import Callable

import numpy as np
import spanner4
from scipy.spatial import Delaunay

TARGET = 15


def seconds(job: Callable[[], object]) -> float:
    return statistics.median(timeit.repeat(job, number=1, repeat=3))


def main() -> None:
    points = np.random.default_rng(1).random((1_000_000, 2))
    ours, theirs = seconds(lambda: spanner4.build(points).edges), seconds(lambda: Delaunay(points))
    print(f"spanner4.build(points).edges {ours:.3f} s, scipy.spatial.Delaunay {theirs:.2f} s")
    print(f"{theirs / ours:.1f} times as fast ({'≥' if theirs >= TARGET * ours else 'MISSES'} {TARGET})")


if __name__ == "__main__":
    main()
