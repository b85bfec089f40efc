"""The results in Sofia's files of conditions, read without hullplug's own reader of tables."""

import csv
from dataclasses import dataclass

import numpy as np
import openpyxl

FILES = {"1": "SSS_Sofia_test1.xlsx", "2": "yard/condition-2.csv", "3": "yard/condition-3.csv"}

# The numbers that her files give to their parameters and criteria.
PARAMETERS = {
    "displacement": 2, "lcg": 32, "vcg": 12, "heel": 7, "draft": 87, "draft_fp": 4, "draft_ap": 5, "trim": 51, "gm": 18,
    "free_surface": 95, "A": 34, "steady_heel": 38, "gust_heel": 39, "roll_angle": 41, "T": 42, "a": 43, "b": 44,
    "flooding_angle": 46, "grain_moment": 48,
}  # fmt: skip
CRITERIA = {"area-0-30": 3, "area-0-40": 5, "area-30-40": 6, "grain_heel": 15, "residual-area": 16}


@dataclass
class Booklet:
    figures: dict[str, float]
    gz: np.ndarray  # heel and arm
    girder: np.ndarray  # x, frame, shear in kN and bending in kN·m, with hogging and weight aft positive


def _number(cell):
    try:
        return float(cell)
    except (TypeError, ValueError):
        return None


def _sheets(path):
    if path.suffix == ".xlsx":
        return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path, data_only=True)}
    sheets = {}
    for row in filter(any, csv.reader(path.read_text("utf-8-sig").splitlines())):
        if row[0].startswith("["):
            rows = sheets[row[0].strip("[]")] = []
        else:
            rows.append(row)
    return sheets


def read_booklet(path):
    sheets = {
        name: [[_number(cell) for cell in row] for row in rows if _number(row[0]) is not None]
        for name, rows in _sheets(path).items()
    }
    figures = {}
    for sheet, codes in (("Parameters", PARAMETERS), ("StabilityCriteria", CRITERIA)):
        values = {row[0]: row[3] for row in sheets[sheet]}
        figures |= {key: values[code] for key, code in codes.items() if values[code] is not None}
    return Booklet(
        figures, np.array([row[:2] for row in sheets["Stabilitycurve"]]), np.array([row[:4] for row in sheets["SF&BM"]])
    )
