"""A few points that stand for a whole rim: at any heel and trim, one of them is as low as any point of it."""

import numpy as np

from hullplug.geometry.bezier import Floats

_HEELS = np.radians(np.arange(-90, 90.1, 3) + 1e-3)
_TRIMS = np.radians(np.array([-20, -10, -5, -2, -1, 0, 1, 2, 5, 10, 20]) + 1e-3)  # a hair off level finds corners
_WITHIN = 3e-4  # of the breadth
_MOST = 60


def lowest_points(points: Floats, breadth: float) -> Floats:
    """Some of the points (n, 3), from aft forward."""
    heel, trim = (angles.ravel() for angles in np.meshgrid(_HEELS, _TRIMS))
    ups = np.column_stack([np.sin(trim), np.sin(heel) * np.cos(trim), np.cos(heel) * np.cos(trim)])
    points = np.unique(points, axis=0)
    points = points[np.unique([(points @ up).argmin() for up in ups])]
    heights = points @ ups.T
    heights -= heights.min(axis=0)
    chosen = [int(points[:, 2].argmin())]
    while len(chosen) < _MOST and (misses := heights[chosen].min(axis=0)).max() > _WITHIN * breadth:
        chosen.append(int(heights[:, misses.argmax()].argmin()))
    return points[sorted(chosen)]
