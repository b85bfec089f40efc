"""Short files in the code pages of Windows, DOS and old Macs keep their names."""

import random

import pytest

from hullplug.files import read_text
from hullplug.model.weight_lists.reading import read_weight_list
from hullplug.tables.layout import Source
from tests.tables.names import NAMES


def weight_list(names):
    return "Name,Mass,LCG,TCG,VCG\n" + "".join(f"{name},12,40.5,0,6\n" for name in names)


@pytest.mark.parametrize("page", NAMES)
def test_most_lists_of_one_to_five_names_are_read_rightly(tmp_path, page):
    chance, path, right = random.Random(page), tmp_path / "list.csv", []
    for _ in range(30):
        names = [name for name in chance.choice(NAMES[page]).split(";") if not name.isascii()]
        text = weight_list(chance.sample(names, chance.randint(1, 5)))
        path.write_bytes(text.encode(page))
        right.append(read_text(path, 1000)[0] == text)
    assert sum(right) >= (30 if page == "cp1252" else 22)


@pytest.mark.parametrize(
    "name", ["Oil at 15 °C", "Deck, 40 m²", "Pipe Ø 50", "Owner’s items", "Frames 3 – 5", "½ load"]
)
def test_a_lone_sign_is_taken_as_western(tmp_path, name):
    (tmp_path / "ship.toml").write_bytes(f'name = "{name}"'.encode("cp1252"))
    assert read_text(tmp_path / "ship.toml", 1000)[0] == f'name = "{name}"'


def test_the_warning_shows_the_line_that_settles_it(tmp_path):
    (tmp_path / "list.csv").write_bytes(weight_list(["Корпус"]).encode("cp866"))
    (weight,), (account,) = read_weight_list(Source(tmp_path / "list.csv", "weights"))
    assert (weight.name, 'encoding = "cp866" }' in account.warnings[0]) == ("Корпус", True)
