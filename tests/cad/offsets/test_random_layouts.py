"""A known hull, written in random layouts, is read right or the cause is named; and damage never crashes the reader."""

import contextlib
import random

import numpy as np
import pytest

import hullplug
from tests.cad.offsets.tables import in_order, points_and_doubts, saved

EIGHTH = 0.0254 / 8  # all her offsets are whole numbers of these
UNITS = {"m": 1, "mm": 0.001, "ft": 0.3048, "in": 0.0254}


def length(eighths, unit):
    if unit == "f-i-e":
        return f"{eighths // 96}-{eighths // 8 % 12}-{eighths % 8}"
    return f"{eighths * EIGHTH / UNITS[unit]:.7f}".rstrip("0").rstrip(".")


def table_of(pick):
    """Her points, the rows of a table of them, and the keys that it cannot do without."""
    count, spacing = pick.randint(3, 7), 96 * pick.randint(3, 6)
    is_chined, unit = pick.random() < 0.5, pick.choice([*UNITS, "f-i-e"])
    levels = [0, 70, 150, 300]
    sections = [
        [
            (0 if is_chined and not k else 60 + 50 * k - 7 * station, z + (5 * station if is_chined else 0))
            for k, z in enumerate(levels)
        ]
        for station in range(count)
    ]
    points = [(station * spacing, y, z) for station, section in enumerate(sections) for y, z in section]
    is_noted = pick.random() < 0.5 or unit == "f-i-e"
    notes = [["Table of offsets"]] + [[f"All dimensions in {unit}"]] * (is_noted and unit != "f-i-e")
    said, keys = "" if is_noted else f" ({unit})", {}
    if pick.random() < 0.5:
        head = pick.choice(["x", "Distance from AP", "Station x"]) + said
        along = [length(station * spacing, unit) for station in range(count)]
    else:
        head, is_from_bow = pick.choice(["Station", "Sta.", "Station No."]), pick.random() < 0.5
        along = [str(count - 1 - station if is_from_bow else station) for station in range(count)]
        if pick.random() < 0.5:
            along[0], along[-1] = f"{along[0]} (AP)", f"{along[-1]} (FP)"
        else:
            keys["numbered_from"] = "bow" if is_from_bow else "stern"
        if pick.random() < 0.5:
            notes.append([f"Station spacing {spacing // 96} ft"])
        else:
            keys["spacing"] = f"{spacing // 96} ft"
    breadth, height = (
        pick.choice(["Half-breadths", "Half breadth", "Widths"]),
        pick.choice(["Heights", "Height above base"]),
    )
    stations, lines = (
        pick.choice([list(range(count)), list(range(count))[::-1]]),
        pick.choice([[0, 1, 2, 3], [3, 2, 1, 0]]),
    )
    names = ["Keel", "Chine 1", "Chine 2", pick.choice(["Sheer", "Deck", "Gunwale"])]

    def grid(headings, axis):
        return [
            [head, *headings],
            *([along[s], *(length(sections[s][k][axis], unit) for k in lines)] for s in stations),
        ]

    def turned(rows):
        return list(map(list, zip(*rows, strict=True))) if is_turned else rows

    is_turned, form = pick.random() < 0.5, pick.random()
    if form < 0.25:
        rows = [[along[s], *(length(each, unit) for each in sections[s][k])] for s in stations for k in lines]
        order = pick.sample(range(3), 3)
        rows = [[row[k] for k in order] for row in ([head, breadth + said, height + said], *rows)]
    elif not is_chined:
        style = pick.choice(["WL {}", "{} WL", "z = {}"] + ["{}"] * (not is_turned))
        rows = turned(
            grid([style.format(length(levels[k], unit) + said.replace("(", "").rstrip(")")) for k in lines], 0)
        )
    elif form < 0.6:
        tables = [
            [[title + said], *turned(grid([names[k] for k in lines], axis)), []]
            for axis, title in enumerate((breadth, height))
        ]
        rows = [row for table in pick.sample(tables, 2) for row in table]
    else:
        one, other = (grid([names[k] for k in lines], axis) for axis in (0, 1))
        titles = ["", breadth + said, "", "", "", height + said, "", "", ""]
        rows = turned([titles, *(left + right[1:] for left, right in zip(one, other, strict=True))])
    return (
        in_order(np.array(points) * EIGHTH),
        [*notes, [], *rows] if pick.random() < 0.7 else [*rows, [], *notes],
        keys,
    )


def text_of(pick, rows):
    separator = pick.choice(",;\t")
    point = pick.choice(".,") if separator == ";" else "."
    lines = (
        separator.join(cell if cell == "Sta." or "No." in cell else cell.replace(".", point) for cell in row)
        for row in rows
    )
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(40))
def test_a_known_hull_is_read_right_or_the_cause_is_named(tmp_path, seed):
    pick = random.Random(seed)
    expected, rows, keys = table_of(pick)
    path = saved(tmp_path, text_of(pick, rows))
    points, _ = points_and_doubts(path, **keys)
    assert points.shape == expected.shape
    assert points == pytest.approx(expected, abs=2e-5)
    if keys:
        try:
            points, causes = points_and_doubts(path)
        except hullplug.InputError as error:
            causes = [str(error)]
        assert any(key in cause for key in keys for cause in causes)


JUNK = ["", "x", "-", "nan", "1e308", "-1", "0", "1/0", "9" * 400, "½", "FP", "AP", "Stem", "WL", "Heights", "y", "z/T",
        "0-13-9", "%", "1 L", "5 %", '"', "#", "Station", "Deck", "²", "x/L", "Butt 1",
        "(", "B = 0", "1e-300"]  # fmt: skip


@pytest.mark.parametrize("seed", range(40))
def test_a_damaged_table_is_read_or_refused_by_name(tmp_path, seed):
    pick = random.Random(seed)
    _, rows, keys = table_of(pick)
    for _ in range(pick.randint(1, 4)):
        row = pick.choice([row for row in rows if row])
        place, harm = pick.randrange(len(row)), pick.random()
        if harm < 0.75:
            row[place] = pick.choice(JUNK)
        elif harm < 0.85:
            del row[place]
        else:
            rows.insert(pick.randrange(len(rows)), rows.pop(pick.randrange(len(rows))))
    path, outcome = saved(tmp_path, text_of(pick, rows)), None
    with contextlib.suppress(hullplug.InputError):
        outcome = points_and_doubts(path, **keys)[0]
    if outcome is None:
        with pytest.raises(hullplug.InputError, match=r"lines\.csv"):
            points_and_doubts(path, **keys)
    else:
        assert np.isfinite(outcome).all()
