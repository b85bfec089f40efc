"""Whatever is typed or saved, the readers give a result or one clear error. HULLPLUG_FUZZ sets how many tries."""

import contextlib
import math
import os
import re
import shutil
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import hullplug
from hullplug import units
from hullplug.arguments import number_list
from hullplug.tables.for_plugins import read_table

STORED = Path(__file__).parent.parent / "promises" / "format-1"
SHIP_FILE = (STORED / "barge.toml").read_text(encoding="utf-8")
VALUES = list(re.finditer(r'"[^"\n]*"|\[[-\d, ]+\]|-?\b\d[\d.]*|false|\{ FW1[^}]*\}', SHIP_FILE))
ODD = [
    "0", "-1", "1e-300", "1e300", "1e14", "-1e14", "nan", "inf", "9" * 400, "true", '""', '" "', '"*"', '"\\u0000"',
    '"1 kg"', '"1e9 km"', '"5 m**9**9"', '"压"', "[]", "[[]]", "[0, 0]", "[0, 0, 0, 0, 0, 0]", '["Hull", 1]', "{}",
    "{ a = 1 }", "1979-05-27", '"."', '"barge.toml"', '"' + "x" * 5000 + '"',
]  # fmt: skip

fuzzing = settings(max_examples=int(os.environ.get("HULLPLUG_FUZZ", 60)), phases=[Phase.explicit, Phase.generate])
numberish = st.text("0123456789.,:;-+eE \t\n\"'xyzmft()[]/*^°\0−１", max_size=60)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return Path(shutil.copytree(STORED, tmp_path_factory.mktemp("fuzz") / "ship"))


@contextlib.contextmanager
def clear_errors_only(name=""):
    try:
        yield
    except hullplug.InputError as error:
        assert name in str(error)
        assert len(str(error)) < 12_000


@fuzzing
@given(st.sampled_from(VALUES), st.sampled_from(ODD))
def test_a_ship_file_with_an_odd_value(folder, place, value):
    (folder / "odd.toml").write_text(SHIP_FILE[: place.start()] + value + SHIP_FILE[place.end() :], encoding="utf-8")
    with clear_errors_only():
        assert hullplug.load(folder / "odd.toml").check().verdict in ("pass", "fail", "not-evaluated")


@fuzzing
@given(st.integers(0, len(SHIP_FILE)), st.integers(0, 40), st.binary(max_size=6))
def test_a_ship_file_with_damaged_bytes(folder, start, lost, put):
    whole = SHIP_FILE.encode()
    (folder / "damaged.toml").write_bytes(whole[:start] + put + whole[start + lost :])
    with clear_errors_only(folder.name):
        assert hullplug.load(folder / "damaged.toml").hydrostatics(5).volume == pytest.approx(10_000)


@fuzzing
@given(numberish | st.text(max_size=30), st.sampled_from(["utf-8", "utf-16"]), st.binary(max_size=3))
def test_tables(folder, body, encoding, tail):
    path = folder / "table.csv"
    path.write_bytes(f"x,y,z\n{body}".encode(encoding) + tail)
    with clear_errors_only("table.csv"):
        table = read_table(path, lambda words: "x" in words, "x")
        assert all(math.isfinite(table.number(row, 0)) for row in table.rows)


@fuzzing
@given(st.lists(st.tuples(*[st.sampled_from([0, 0, 1, 2, 5, 1e-9, -1, 1e12])] * 3), min_size=1, max_size=6))
def test_offsets(folder, points):
    (folder / "offsets.csv").write_text("x,y,z\n" + "\n".join(",".join(map(str, point)) for point in points))
    with clear_errors_only("offsets.csv"):
        assert hullplug.load(folder / "offsets.csv", tolerance=1e-4).model.hull.body.volume > 0


@fuzzing
@given(numberish)
def test_number_lists_and_units(text):
    with clear_errors_only("--draft"):
        assert all(map(math.isfinite, number_list("--draft", text, "m")))
    with clear_errors_only():
        assert math.isfinite(units.convert(f"1 {text}", "m"))
