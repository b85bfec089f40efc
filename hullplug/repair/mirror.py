"""Recognising half a hull, and making it whole."""

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Mask
from hullplug.repair.halves import side_with_half
from hullplug.repair.record import Record
from hullplug.repair.soup import Origin, Soup

_NEAR = 0.02  # of its breadth: how far a half hull may cross the centreplane
_REACHES = 0.1  # and how far short of it it may stop


def lopsidedness(patches: Floats, axis: int) -> float:
    """0 for a surface that is its own mirror image across this axis; above 0.02 for one that clearly is not."""
    uv, weights = bezier.triangle_rule(3)
    density = (np.linalg.norm(bezier.area_vectors(patches, uv), axis=2) * weights).ravel()
    points = (bezier.basis(uv) @ patches).reshape(-1, 3)
    low, high = bezier.bounds(patches)
    unit = (2 * points - low - high) / np.maximum(high - low, 1e-300)
    others = np.delete(unit, axis, axis=1)
    shapes = np.column_stack([np.ones(len(unit)), unit[:, axis] ** 2, others, others**2])
    return float(np.abs((density * unit[:, axis]) @ shapes).max() / density.sum())


def made_whole(soup: Soup, mirror: str, record: Record) -> Soup:
    """The soup with its mirror image in y = 0, if it is a half or `mirror` is "yes"."""
    low, high = bezier.bounds(soup.patches)[:, 1]
    breadth = max(high, -low)
    inner = low if high > -low else -high
    flat = np.abs(soup.patches[..., 1]).max(axis=1) < 1e-5 * breadth
    if mirror == "no" or flat.all():
        return soup
    if inner >= -_NEAR * breadth:
        is_half = mirror == "yes" or (inner < _REACHES * breadth and _is_half(soup, flat, record))
        return _with_image(soup.take(~flat), soup.faces.max() + 1, record) if is_half else soup
    side = side_with_half(soup, flat, _NEAR * breadth)
    if side is None and mirror == "yes":
        raise InputError(
            f"it reaches from y = {low:.4g} to {high:.4g} m, on both sides of the centreplane, so its mirror "
            "image would overlap it. Leave out --mirror yes, or move the centreplane to y = 0 with --origin."
        )
    if side is None or not (mirror == "yes" or _is_half(soup.take(side), flat[side], record)):
        return soup
    if mirror == "auto":
        record.doubts.append(
            "The hull was taken for a half, though other things lie across y = 0 or beyond it, and those were not "
            "mirrored. Choose the hull with --solids, or pass --mirror yes or --mirror no."
        )
    return Soup.concatenate([_with_image(soup.take(side & ~flat), soup.faces.max() + 1, record), soup.take(~side)])


def _with_image(half: Soup, first_face: int, record: Record) -> Soup:
    side = "port" if half.patches[..., 1].mean() > 0 else "starboard"
    record.add("mirrored", half.patches, f"half a hull on the {side} side, mirrored in y = 0")
    image = Soup.of(
        half.patches[:, bezier.REVERSED] * [1, -1, 1], half.faces + first_face, Origin.MIRRORED, half.shells
    )
    return Soup.concatenate([half, image])


def _is_half(soup: Soup, flat: Mask, record: Record) -> bool:
    if lopsidedness(soup.patches, 1) > 0.02 and (flat.any() or (soup.shells < 0).any()):
        return True
    if flat.any():
        record.warnings.append(
            "The hull lies on one side of y = 0 and is symmetric in itself, so it was taken as whole. "
            "If it is one half, pass --mirror yes."
        )
    return False
