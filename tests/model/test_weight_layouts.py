"""A known weight list, written in random layouts, is read right or the cause is named."""

import random

import numpy as np
import pytest
from pytest import approx

from hullplug import InputError
from hullplug.model.weight_lists.reading import read_weight_list
from hullplug.tables.layout import Datum, Layout, Source
from tests.model.workbooks import write_table

PLACES = {"AP": 2.0, "midships": 42.0, "FP": 82.0, "baseline": -1.5, "centreline": 0.0}
MASSES = {"t": 1, "tonnes": 1, "kg": 1e-3, "LT": 1.0160469088, "lbs": 0.45359237e-3, "kN": 1 / 9.80665}
LENGTHS = {"m": 1, "mm": 1e-3, "ft": 0.3048, "feet": 0.3048}
NAMES = ["Steel", "Engine", "Mast", "Winch", "Boat", "Stores", "Anchor", "Piping", "Paint", "Cables", "Joinery"]
HEADINGS = {
    "mass": ["Weight", "MASS", "Wt.", "weight"],
    "x": ["LCG", "L.C.G.", "Long. arm", "X", "lcg"],
    "y": ["TCG", "T.C.G.", "Trans. arm", "Y"],
    "z": ["VCG", "V.C.G.", "Vert. arm", "Z"],
}
BEARINGS = {  # the words, the datum and the sign
    "x": [("", 0, 1), ("from AP", 2, 1), ("aft of FP", 82, -1), ("from midships, +ve fwd", 42, 1)],
    "y": [("", 0, 1), ("from CL", 0, 1), ("+ve stbd", 0, -1), ("port positive", 0, 1)],
    "z": [("", 0, 1), ("above BL", -1.5, 1)],
}


def items(choose):
    return [
        (
            name,
            round(choose.uniform(1, 900), 1),
            *(round(choose.uniform(*span), 2) for span in ((4, 80), (-6, 6), (1, 14))),
        )
        for name in choose.sample(NAMES, choose.randint(4, 9))
    ]


def summed(rows, name):
    masses = np.array([row[1] for row in rows])
    return (name, masses.sum(), *(masses @ np.array([row[2:] for row in rows]) / masses.sum()))


def with_totals(choose, known):
    groups, style = (known[:2], known[2:]), choose.choice(["none", "foot", "sub", "head"])
    if style == "sub":
        return [row for k, rows in enumerate(groups) for row in ((f"Part {k}",), *rows, summed(rows, "Subtotal"))]
    if style == "head":
        return [row for k, rows in enumerate(groups) for row in (summed(rows, f"Section {k}"), *rows)]
    return [*known, summed(known, choose.choice(["Total", "TOTAL:", "Light ship"]))] if style == "foot" else known


def columns_of(choose, rows):
    """Each is a heading, a unit and its cells."""
    mass_unit, unit = choose.choice(list(MASSES)), choose.choice(list(LENGTHS))

    def cells(work):
        return [work(row) if row[1:] else "" for row in rows]

    columns = [(choose.choice(HEADINGS["mass"]), mass_unit, cells(lambda row: float(row[1] / MASSES[mass_unit])))]
    for place, axis in enumerate("xyz", 2):
        words, datum, sign = choose.choice(BEARINGS[axis])
        values = cells(lambda row: float(sign * (row[place] - datum) / LENGTHS[unit]))  # noqa: B023
        heading = f"{choose.choice(HEADINGS[axis])} {words}".strip()
        style = choose.choice(["plain", "suffix", "side"]) if axis == "y" and not words else "plain"
        sides = ["" if value == "" else "P" if value > 0 else "S" for value in values]
        if style == "suffix":
            values = [side and f"{abs(value):.4f} {side}" for value, side in zip(values, sides, strict=True)]
        elif style == "side":
            columns.append(("Side", "", sides))
            values = [side and abs(value) for value, side in zip(values, sides, strict=True)]
        columns.append((heading, unit, values))
        if style == "plain" and choose.random() < 0.3:
            moments = [mass if mass == "" else mass * arm for mass, arm in zip(columns[0][2], values, strict=True)]
            columns.append(("Moment", f"{mass_unit}-{unit}", moments))
    if choose.random() < 0.3:
        columns.append(("Remarks", "", cells(lambda row: choose.choice(["", "as weighed", "see drawing 12"]))))
    if choose.random() < 0.5:
        choose.shuffle(columns)
    return [(choose.choice(["Item", "Description", "Name"]), "", [row[0] for row in rows]), *columns]


def laid_out(choose, columns):
    style = choose.choice(["{} ({})", "{} [{}]", "{}, {}", "under", "above"])
    if style in ("under", "above"):
        header = [[column[0] for column in columns], [column[1] for column in columns]][
            :: 1 if style == "under" else -1
        ]
    else:
        header = [[style.format(heading, unit) if unit else heading for heading, unit, _ in columns]]
    body = [list(row) for row in zip(*(column[2] for column in columns), strict=True)]
    if choose.random() < 0.15:
        return [list(column) for column in zip(*header, *body, strict=True)]
    title = choose.choice([[], [["Weights of the 80 m coaster"], []], [["Ship:", "Trial"], ["Rev", "B"], []]])
    return [*title, *header, *body, *choose.choice([[], [[], ["Checked by:", "Design office"]]])]


def read(choose, folder, rows):
    has_points = any(isinstance(cell, str) and cell[-2:] in (" P", " S") for row in rows for cell in row)
    separator = choose.choice(",;\t")
    point = "." if has_points else choose.choice(".,")
    path = folder / f"list{choose.choice(['.csv', '.csv', '.csv', '.xlsx', '.xls', '.ods'])}"
    write_table(path, rows, separator=separator, point=point)
    source = Source(path, "weights", Layout.model_validate({}), datum=lambda name: Datum(PLACES[name]))
    weights, (account,) = read_weight_list(source)
    return np.array([(weight.mass, *weight.cog) for weight in weights]), account


@pytest.mark.parametrize("seed", range(8))
def test_every_layout_is_read_right(tmp_path, seed):
    choose = random.Random(seed)
    for _ in range(25):
        known = items(choose)
        rows = laid_out(choose, columns_of(choose, with_totals(choose, known)))
        found, account = read(choose, tmp_path, rows)
        # A bare head over weights that happen to lie at one height cannot be told from chance.
        assert all("left out as their total" in doubt for doubt in account.doubts), rows
        assert found == approx(np.array([row[1:] for row in known]), abs=1e-3), rows


@pytest.mark.parametrize("seed", range(4))
def test_a_heading_that_is_not_known_is_never_passed_over(tmp_path, seed):
    choose = random.Random(seed)
    for _ in range(25):
        known = items(choose)
        columns = columns_of(choose, known)
        place = choose.randrange(1, len(columns))
        columns[place] = (choose.choice(["Zorb", "Qux 2", "Ωφ"]), *columns[place][1:])
        rows = laid_out(choose, columns)
        try:
            found, account = read(choose, tmp_path, rows)
        except InputError as error:
            assert "weights = {" in str(error)
        else:
            assert account.doubts or found == approx(np.array([row[1:] for row in known]), abs=1e-3), rows
