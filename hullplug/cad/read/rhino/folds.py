"""Dividing trims finely enough that no triangle folds over. A fold keeps the volume, but adds to the area."""

import numpy as np

from hullplug.cad.read.refine import Sheet
from hullplug.cad.read.rhino.loops import Loop
from hullplug.cad.read.rhino.nurbs import Surface
from hullplug.cad.read.rhino.trims import DEGREE, bernstein
from hullplug.geometry.bezier import Floats

_QUARTERS = {degree: bernstein(np.linspace(0, 1, 5), degree) for degree in (1, DEGREE)}


def divided(surface: Surface, loop: Loop, size: float) -> Loop:
    """A loop in pieces that are nearly straight in space. OpenCascade divides no edge that lacks a 3D curve."""
    for _ in range(6):
        points = surface(np.array([_QUARTERS[len(piece) - 1] @ piece for piece in loop]))
        chords = points[:, -1:] - points[:, :1]
        lengths = np.linalg.norm(chords[:, 0], axis=1)
        reach = np.linalg.norm(points - points[:, :1], axis=2).max(axis=1)
        bows = np.linalg.norm(np.cross(points - points[:, :1], chords), axis=2).max(axis=1)
        is_bent = (bows > lengths * np.minimum(0.05 * lengths, 2e-3 * size)) | (reach > 1.1 * lengths)
        is_bent &= reach > 1e-5 * size
        if not is_bent.any():
            break
        loop = [part for piece, cut in zip(loop, is_bent, strict=True) for part in (halves(piece) if cut else [piece])]
    return loop


def has_folds(sheet: Sheet) -> bool:
    """Whether trims bulge across the triangles that they bound."""

    def doubled_areas(one: Floats, other: Floats) -> Floats:
        return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]

    folded = 0.0
    for a, b, c in np.concatenate([np.roll(sheet.triangles, turn, axis=1) for turn in range(3)]).tolist():
        if (a, b) in sheet.trimmed:
            trim, start, end = sheet.trimmed[a, b]
            rays = sheet.trims[trim](np.linspace(start, end, 6)) - sheet.uv[c]
            folded -= doubled_areas(rays[:-1], rays[1:]).clip(None, 0).sum()
    first, second, third = sheet.uv[sheet.triangles.T]
    return bool(folded > 2e-4 * doubled_areas(second - first, third - first).sum())


def halves(piece: Floats) -> list[Floats]:
    """A piece in two, by de Casteljau's construction."""
    rows = [piece]
    while len(rows[-1]) > 1:
        rows.append((rows[-1][:-1] + rows[-1][1:]) / 2)
    return [np.array([row[0] for row in rows]), np.array([row[-1] for row in reversed(rows)])]
