"""A cubic spline that takes monotone slopes where it would overshoot: fair lines stay fair, and flats stay flat."""

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints


class Batten:
    """A curve through `values` (n, ...) at rising `knots`. A repeated knot is a knuckle; the ends run on level."""

    def __init__(self, knots: Floats, values: Floats) -> None:
        runs = [run for run in np.split(np.arange(len(knots)), np.flatnonzero(np.diff(knots) == 0) + 1) if len(run) > 1]
        if not runs:
            knots, values, runs = knots[0] + np.arange(2), values[[0, 0]], [np.arange(2)]
        first = np.concatenate([run[:-1] for run in runs])
        slopes = [_slopes(knots[run], values[run]) for run in runs]
        self.starts, self.widths = knots[first], knots[first + 1] - knots[first]
        third = self.widths.reshape(-1, *[1] * (values.ndim - 1)) / 3
        leaving, arriving = np.concatenate([s[:-1] for s in slopes]), np.concatenate([s[1:] for s in slopes])
        ends = values[first], values[first + 1]
        self.controls = np.stack([ends[0], ends[0] + third * leaving, ends[1] - third * arriving, ends[1]], axis=-1)

    def __call__(self, at: Floats) -> Floats:
        """The value at each place; with columns of values, that of column i at place i."""
        span, weights = self._spans(at)
        controls = self.controls[span] if self.controls.ndim == 2 else self.controls[span, np.arange(len(at))]
        return (weights * controls).sum(axis=1)

    def everywhere(self, at: Floats) -> Floats:
        """All the values (places, ...) at each place."""
        span, weights = self._spans(at)
        return np.asarray(np.einsum("pk,p...k->p...", weights, self.controls[span]))

    def _spans(self, at: Floats) -> tuple[Ints, Floats]:
        span = np.clip(np.searchsorted(self.starts, at) - 1, 0, None)
        return span, bezier.curve_basis(np.clip((at - self.starts[span]) / self.widths[span], 0, 1))


def _slopes(knots: Floats, values: Floats) -> Floats:
    slopes = CubicSpline(knots, values)(knots, 1)
    secants = (np.diff(values, axis=0).T / np.diff(knots)).T
    before, after = np.concatenate([secants[:1], secants]), np.concatenate([secants, secants[-1:]])
    limit = np.where(before * after > 0, 3 * np.minimum(abs(before), abs(after)), 0)
    if values.ndim > 1:  # these values vary over the surface, which a switch of slopes would crack
        return np.sign(after) * np.clip(np.sign(after) * slopes, 0, limit)
    is_sound = (slopes * after >= 0) & (abs(slopes) <= limit * (1 + 1e-9))
    return np.where(is_sound, slopes, PchipInterpolator(knots, values)(knots, 1))
