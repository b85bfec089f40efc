"""The order of repairs, from the patches of a file to one closed body."""

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Ints
from hullplug.repair import closing, mirror, orient, overlaps, standing, wells
from hullplug.repair.additions import accounted, doubt_sloping_deck
from hullplug.repair.record import Record, describe_volume
from hullplug.repair.shells import Shell, closed_shells, volume_of, volumes_of
from hullplug.repair.soup import LID, Origin, Soup, groups
from hullplug.repair.union import united, without_copies

_THIN_WALL = 0.25  # material, over that and the well together
_LARGE_WELL = 0.1  # of her volume: it is worth a warning
_FITTING = 0.01  # of the volume of all the solids: a well that is smaller is no part of the ship's shape


def mend_hull(
    soup: Soup, record: Record, *, tolerance: float, mirroring: str, allow_holes: bool, dry: bool | None = None
) -> Soup:
    """The closed outer envelope of whatever the soup describes. `dry` says whether its wells keep the sea out."""
    soup = mirror.made_whole(_distrusted(soup, record), mirroring, record)
    shells = _shells(soup, record, tolerance, dry)
    if dry:  # then a missing deck is no omission: she is an open boat
        shells = [shell._replace(soup=shell.soup.with_decks_as_lids()) for shell in shells]
    if len(shells) > 1:
        shells = _with_boats_closed(without_copies(shells, record), record, tolerance, dry)
    hull = accounted(wells.with_hidden_lids_joined(_floated(shells, record, tolerance, dry)), record, allow_holes)
    doubt_sloping_deck(hull, record)
    return hull


def mend_solid(soup: Soup, record: Record, *, tolerance: float, allow_holes: bool) -> Soup:
    """One part of a file as a closed body: never mirrored, and with any void inside it left empty."""
    soup = _distrusted(soup, record)
    if (soup.shells < 0).any():
        return accounted(united(_shells(soup, record, tolerance, None), record, tolerance), record, allow_holes)
    volume, doubt = volume_of(soup.patches)
    soup = soup.flipped(np.full(len(soup.faces), volume < 0))
    return closing.closed(soup, tolerance) if doubt > tolerance * abs(volume) else soup


def _distrusted(soup: Soup, record: Record) -> Soup:
    """Loosen the shells that the file calls closed but that are not, and drop faces of no area."""
    soup, specks = orient.without_specks(soup)
    if specks:
        record.warnings.append(f"Faces of no area were left out: {specks}.")
    if soup.is_empty:
        raise InputError("its faces have no area. Export the hull's surfaces again.")
    shells, pieces = soup.shells.copy(), _closed_pieces(soup)
    for rows, (volume, doubt) in zip(pieces, volumes_of(soup.patches, pieces), strict=True):
        # The gaps of a thin wall are judged against the boat, and not against its material.
        if doubt >= 1e-2 * abs(volume) and doubt >= 1e-2 * _THIN_WALL * soup.take(rows).extents.prod():
            shells[rows] = -1
    return soup._replace(shells=shells)


def _closed_pieces(soup: Soup) -> list[Ints]:
    return [rows for rows in groups(soup.shells) if soup.shells[rows[0]] >= 0]


def _shells(soup: Soup, record: Record, tolerance: float, dry: bool | None) -> list[Shell]:
    """Closed outward shells, which may overlap one another."""
    loose = soup.take(soup.shells < 0)
    pieces = sorted(_closed_pieces(soup), key=lambda rows: -np.ptp(soup.patches[rows, 0], axis=0).sum())
    volumes = volumes_of(soup.patches, pieces)
    mean = sum(abs(volume) for volume, _ in volumes) / max(len(pieces), 1)
    shells: list[Shell] = []
    for piece, (volume, doubt) in zip(map(soup.take, pieces), volumes, strict=True):
        if volume < 0:
            around = [shell.soup for shell in shells] + [loose] * (not loose.is_empty)
            if not any(_surrounds(other, piece) for other in around):  # a void rightly faces inward
                record.add("turned", piece.patches, "a solid that was inside out, turned")
            piece = Soup.of(piece.patches[:, bezier.REVERSED], piece.faces, Origin.TURNED, piece.shells)
        is_leaky = doubt > tolerance * max(abs(volume), mean)
        shells.append(Shell.of(closing.closed(piece, tolerance)) if is_leaky else Shell(piece, abs(volume)))
    if (count := len(np.unique(loose.faces[loose.origins == Origin.FILE]))) > 1:
        record.warnings.append(f"The hull was put together from {count} loose faces.")
    if shells and not loose.is_empty:
        joined, loose = standing.completed(loose, shells, record, tolerance, dry)
        shells += joined
    if not loose.is_empty and not (loose := orient.oriented(loose, record)).is_empty:
        loose = overlaps.without_bulwarks(overlaps.without_doubles(loose, record), record)
        closed = closed_shells(loose, record, tolerance)
        if not dry:
            standing.doubt_decks_over(shells, closed, record)
        shells += closed
    if not shells:
        raise InputError(
            "its surfaces enclose no volume. If this is half a hull, put its centreplane at y = 0 with --origin; "
            "if z is not up, pass --up."
        )
    return shells


def _surrounds(outer: Soup, inner: Soup) -> bool:
    one, other = outer.patches[:, 0], inner.patches[:, 0]
    return bool((one.min(axis=0) < other.min(axis=0)).all() and (other.max(axis=0) < one.max(axis=0)).all())


def _is_dry(volume: float, well: float, dry: bool | None) -> bool:
    """Unless the user says, only a boat with thin walls is."""
    return well > 0 and (volume < _THIN_WALL * (volume + well) if dry is None else dry)


def _with_boats_closed(shells: list[Shell], record: Record, tolerance: float, dry: bool | None) -> list[Shell]:
    """Close each dry shell before they are united, so that its furniture need not be cut into it."""
    least = _FITTING * sum(shell.volume for shell in shells)
    found = []
    for shell in shells:
        trial, parts = Record(), [shell]
        room = float(shell.soup.extents.prod()) - shell.volume
        if room > least and _is_dry(shell.volume, room, dry):
            well = wells.well_volumes(shell.soup)[0]
            if well > least and _is_dry(shell.volume, well, dry):
                parts = wells.closed_over(shell.soup, trial, tolerance)
        if any(wells.is_holed(part.soup) for part in parts):  # another solid may be the trunk round that opening
            found.append(shell)
        else:
            found += parts
            record.repairs += trial.repairs
    return found


def _floated(shells: list[Shell], record: Record, tolerance: float, dry: bool | None) -> Soup:
    """The envelope, with its wells closed if they are dry."""
    soup = united(shells, record, tolerance)
    if dry is False:
        return soup
    volume = shells[0].volume if len(shells) == 1 else volume_of(soup.patches)[0]
    well, over_lids = wells.well_volumes(soup)
    if _is_dry(volume, well, dry) or over_lids > _FITTING * volume:  # as under a cambered deck, or in a coaming
        parts = wells.closed_over(soup, record, tolerance) or [Shell(soup, volume)]
        return united(parts, record, tolerance)
    if dry and not any((shell.soup.origins == LID).any() for shell in shells):
        record.warnings.append("She has no open hold or well that would hold water, so --dry changes nothing.")
    elif well > _LARGE_WELL * volume:
        record.warnings.append(
            f"About {describe_volume(well)} of cockpit, hold or well is open to the sky. It gives no buoyancy, as if "
            "the sea had free access. If it stays dry up to its rim, pass --dry."
        )
    return soup
