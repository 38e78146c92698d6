"""The terms of a Fourier series, and the points that they add up to."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._runtime import runtime


def checked_times(times: ArrayLike) -> NDArray[np.float64]:
    array = np.asarray(times)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"a time must be a real number of periods, not {times!r:.60}")
    return array.astype(float, copy=False)


class Series:
    """The terms that a scene keeps, in the order of their circles. `Scene.series` makes one.

    In the plane, the point at time t is the sum of coefficients * exp(2j * pi * frequencies * t). In space each
    coefficient is a row of three, and the point is the real part of that sum. Times are in periods.

    With the setting `split` there are several chains. This then stands for the first, and `chains` has them all.
    """

    def __init__(self, core: _core.Series, chain: int = 0) -> None:
        self._core = core
        self._chain = chain

    @property
    def frequencies(self) -> NDArray[np.int64]:
        """The turns that each circle makes in a period. The first is 0."""
        return self._terms[0]

    @property
    def coefficients(self) -> NDArray[np.complex128]:
        """In the plane, each one's size is its circle's radius, and its angle is that at time 0."""
        return self._terms[1]

    @property
    def in_space(self) -> bool:
        return self._core.in_space

    @property
    def chains(self) -> tuple["Series", ...]:
        return tuple(Series(self._core, chain) for chain in range(self._core.chain_count))

    def __len__(self) -> int:
        return self._core.term_count(self._chain)

    def __call__(self, times: ArrayLike) -> Any:
        """The tip at one time or at an array of times. A point is complex in the plane, and a row of three in space."""
        array = checked_times(times)
        evaluate = self._core.space_points if self.in_space else self._core.points
        with runtime.work() as watcher:
            points = evaluate(np.ascontiguousarray(array.reshape(-1)), self._chain, watcher)
        return points.reshape(array.shape + points.shape[1:])[()]

    def joints(self, time: float) -> NDArray[Any]:
        """The point after each term. The first is the chain's centre, and the last is its tip."""
        with runtime.work():
            return (self._core.space_joints if self.in_space else self._core.joints)(one_time(time), self._chain)

    def __reduce__(self) -> Any:
        raise TypeError("a Series cannot be pickled; pickle its Scene, or its frequencies and coefficients")

    def __repr__(self) -> str:
        chains = f", chain {self._chain} of {self._core.chain_count}" if self._core.chain_count > 1 else ""
        return f"<epicycles.Series of {len(self):,} terms{' in space' if self.in_space else ''}{chains}>"

    @cached_property
    def _terms(self) -> tuple[NDArray[np.int64], NDArray[np.complex128]]:
        frequencies, coefficients = (self._core.space_terms if self.in_space else self._core.terms)(self._chain)
        frequencies.flags.writeable = coefficients.flags.writeable = False
        return frequencies, coefficients.reshape(-1, 3) if self.in_space else coefficients


def one_time(time: float) -> float:
    array = checked_times(time)
    if array.ndim > 0:
        raise TypeError(f"one time is needed, not {time!r:.60}")
    return float(array)
