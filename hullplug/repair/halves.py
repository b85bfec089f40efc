"""Finding half a hull in a file that also has things beyond the centreplane: tanks, a whole keel, a waterplane."""

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Ints, Mask
from hullplug.repair import seams
from hullplug.repair.soup import Soup, groups

_ON_PLANE = 1e-3  # of the half's breadth
_TWIN = 0.5  # of the half's profile: what has more on the other side is the other half
_WHOLE = 1.5  # of the half's bulk: a whole hull would have twice as much


def side_with_half(soup: Soup, flat: Mask, near: float) -> Mask | None:
    """The solids and loose faces on that side of y = 0 where the largest body is a half, if it is one.

    `flat` patches lie in that plane, and a thing may cross it by `near` and still be on one side.
    """
    is_loose = soup.shells < 0
    things = np.unique(np.where(is_loose, -1 - soup.faces, soup.shells), return_inverse=True)[1]
    y = soup.patches[:, bezier.CORNERS, 1]
    port, starboard = (np.bincount(things, past.any(axis=1))[things] == 0 for past in (y < -near, y > near))
    # On each side the loose faces are one body. Across the plane each stands alone, so a flat one has no bulk.
    bodies = groups(np.select([is_loose & flat, is_loose & port, is_loose & starboard], [-1, -2, -3], things))
    bulks = np.array([np.ptp(soup.patches[rows][:, bezier.CORNERS], axis=(0, 1)).prod() for rows in bodies])
    is_across = np.array([not (port | starboard)[rows[0]] for rows in bodies])
    half = bodies[int(np.where(is_across, bulks / _WHOLE, bulks).argmax())]
    if port[half].all() == starboard[half].all():
        return None
    side, sign = (port, 1) if port[half].all() else (starboard, -1)
    # Seen from the side. A solid counts only with its face on the centreplane, since its other faces cancel.
    profiles = np.where(flat, 0, bezier.areas(soup.patches)[1][:, 1])
    is_beyond = sign * y.mean(axis=1) < 0
    solids = np.abs(np.bincount(things, profiles * (~is_loose & is_beyond & (port | starboard))))
    other = max(solids.max(), np.abs(profiles[is_loose & is_beyond]).sum())
    own = np.abs(profiles[half]).sum() if is_loose[half[0]] else abs(profiles[half].sum())
    return side if other < _TWIN * own and _is_open_on_centreplane(soup, half[~flat[half]]) else None


def _is_open_on_centreplane(soup: Soup, rows: Ints) -> bool:
    skin = soup.take(rows)
    length, breadth, _ = skin.extents.tolist()
    edges = seams.free_edges(skin, 1e-6 * skin.breadth).curves
    edges = edges[np.abs(edges[..., 1]).max(axis=1) < _ON_PLANE * breadth]
    return bool(np.abs(edges[:, 3, 0] - edges[:, 0, 0]).sum() > length / 2)
