"""Accounting for the surface that was added: each deck, transom, seam and hole, and whether the whole is sound."""

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.repair.rays import Target
from hullplug.repair.record import Record, Repair, bulge, describe_place
from hullplug.repair.shells import SAFE_HOLE, volume_of
from hullplug.repair.soup import LID, Origin, Soup, groups

_HAIRLINE = 1e-4  # of the breadth: seams narrower than this are reported together
_ASKEW = 0.15  # the slope athwartships, over all, of a deck that stands in for a missing side
_SLIVER = 1e-4  # of the skin's area: a smaller cap is no deck or transom of the ship


def accounted(soup: Soup, record: Record, allow_holes: bool) -> Soup:
    """The envelope, with all its additions recorded. A large hole is refused."""
    if not (soup.origins >= Origin.SEAM).any():
        return soup
    soup = _without_sliver_decks(soup)
    _record_additions(soup, record, allow_holes)
    _check_enclosure(soup, record)
    return soup._replace(origins=np.where(soup.origins == LID, Origin.DECK, soup.origins))


def _without_sliver_decks(soup: Soup) -> Soup:
    is_closure = np.isin(soup.origins, (Origin.DECK, Origin.TRANSOM))
    if not is_closure.any():
        return soup
    areas = bezier.areas(soup.patches)[0]
    is_sliver = (np.bincount(soup.faces, areas * is_closure) < _SLIVER * areas.sum())[soup.faces]
    return soup._replace(origins=np.where(is_closure & is_sliver, Origin.HOLE, soup.origins))


def doubt_sloping_deck(hull: Soup, record: Record) -> None:
    """Half a hull that was not mirrored can be closed from her keel to her sheer, and that is no deck."""
    if not (is_deck := hull.origins == Origin.DECK).any():
        return
    _, sideways, upward = bezier.areas(hull.patches[is_deck])[1].sum(axis=0)
    if upward > hull.extents[:2].prod() / 4 and abs(sideways) > _ASKEW * upward:
        record.doubts.append(
            "The deck that closes her slopes to one side, as if the other side were missing. If this is half a hull, "
            "choose it alone with --solids, and put its centreplane at y = 0 with --origin. Or else draw her deck."
        )


def _check_enclosure(soup: Soup, record: Record) -> None:
    """Try the result with random points: the surface must wrap each of them once or not at all."""
    target = Target(soup.patches, 1e-3 * soup.breadth)
    low, high = target.facets.min(axis=(0, 1)), target.facets.max(axis=(0, 1))
    points = np.random.default_rng(0).uniform(low, high, (40_000, 3))
    windings = target.winding(points)
    excess = np.abs(windings - windings.clip(0, 1))
    if excess.sum() > max(5, 2 * SAFE_HOLE * (windings > 0).sum()):
        wrong = points[excess > 0]
        volume = float(excess.mean() * np.prod(high - low))
        place, extent = tuple(np.median(wrong, axis=0).tolist()), tuple(np.ptp(wrong, axis=0).tolist())
        record.repairs.append(Repair("tangle", "surfaces that cross or fold: not mended", place, extent, 0.0, volume))


def _record_additions(soup: Soup, record: Record, allow_holes: bool) -> None:
    """Note each deck, transom, seam and hole that is part of the envelope, and refuse a large hole."""
    added = soup.take((soup.origins >= Origin.SEAM) & (soup.origins != Origin.JOINT))
    if added.is_empty:
        return
    volume, breadth = volume_of(soup.patches)[0], soup.breadth
    areas = bezier.areas(added.patches)[0]
    hairlines = np.zeros(len(areas), dtype=bool)
    unsafe = []
    for rows in groups(added.faces * (LID + 1) + added.origins):
        patches, origin, area = added.patches[rows], added.origins[rows[0]], float(areas[rows].sum())
        width = area / float(np.linalg.norm(np.ptp(patches, axis=(0, 1))) + 1e-300)
        if origin == LID:
            record.add("rim", patches, "an open boat, hold or well, closed at its rim")
            record.rim.append((bezier.basis(bezier.NODES) @ patches).reshape(-1, 3))
        elif origin == Origin.DECK:
            record.add("deck", patches, "an open deck, closed straight across")
        elif origin == Origin.TRANSOM:
            record.add("transom", patches, "a missing transom, closed straight across")
        elif origin == Origin.HOLE:
            record.add("hole", patches, "a hole, capped", bulge(area, width))
            unsafe += record.repairs[-1:] if bulge(area, width) > SAFE_HOLE * volume else []
        elif width > _HAIRLINE * breadth:
            record.add("seam", patches, f"a seam about {1000 * width:.2g} mm wide, bridged", bulge(area, width))
        else:
            hairlines[rows] = True
    record.add("seam", added.patches[hairlines], f"seams under {1000 * _HAIRLINE * breadth:.2g} mm wide, bridged")
    if unsafe and not allow_holes:
        holes = "; ".join(map(_describe_hole, sorted(unsafe, key=lambda hole: -hole.area)[:4]))
        raise InputError(
            f"the surface has {'a hole' if len(unsafe) == 1 else f'{len(unsafe)} holes'} too large to close safely: "
            f"{holes}. Mend it in the CAD model, or pass --allow-holes to cap it flat. If nothing is missing, check "
            "the frame: x forward (--bow), z up (--up), and a half hull's centreplane at y = 0 (--origin)."
        )


def _describe_hole(hole: Repair) -> str:
    aft, forward = (round(hole.place[0] + side * hole.extent[0] / 2, 3) + 0 for side in (-1, 1))
    size = " × ".join(f"{round(extent, 3):.3g}" for extent in hole.extent)
    return (
        f"{hole.area:.4g} m² at {describe_place(hole.place)}, measuring {size} m, from x = {aft:.4g} to {forward:.4g}"
    )
