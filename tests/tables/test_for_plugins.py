"""A plugin that knows nothing of hidden rows or stray units still gives no silent pass."""

import functools

import openpyxl
import pytest

import hullplug
from hullplug.criteria import CriteriaSet, File, Parameters, TableCase, at_least, read_table


class Given(Parameters):
    table: File


def least_arms(path):
    table = read_table(path, lambda words: "arm" in words, "Heel and Arm")
    heel, arm = table.column("heel"), table.column("arm")
    return [(table.number(row, heel), table.number(row, arm)) for row in table.rows if row.text(heel) != "deg"]


def judged(path, read=least_arms):
    def evaluate(case, given):
        yield at_least("arms", min(case.gz(heel) - arm for heel, arm in read(given.table)), 0, "m")

    class Plugin:
        @hullplug.hookimpl
        def hullplug_criteria(self):
            return [CriteriaSet("own", "Own", "The yard", evaluate, Given)]

    ship = hullplug.load_tables(TableCase([0, 20, 40, 60], [0, 0.5, 0.8, 0.6], 500), plugins=[Plugin()])
    return ship.check(criteria={"own": {"table": path}})


def test_a_clean_table_leaves_no_doubt_and_is_accounted_for(tmp_path):
    (tmp_path / "a.csv").write_text("Least arms\nHeel,Arm (m),Remark\n20,0.2,rule 4\n40,0.3,\n")
    result = judged(tmp_path / "a.csv").conditions[0].criteria[0]
    assert (result.verdict, result.reservations, result.warnings) == ("pass", (), ())
    assert [use.heading for use in result.tables_read[0].columns] == ["Heel", "Arm (m)"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Heel,Arm,Margin\n20,0.2,0.4\n40,0.3,0.7\n", '"Margin" has numbers'),
        (",ft\nHeel,Arm\n20,0.2\n", '"ft" may be the unit of "Arm"'),
        ("Heel (deg),Arm\ndeg,ft\n20,0.2\n", '"ft" may be the unit of "Arm"'),
        ("Arms in feet\nHeel (deg),Arm\n20,0.2\n", '"feet" may be the unit'),
        ("Name,Heel,Arm\nA,20,0.2\n# 2,40,3\n", "Row 3 begins with #"),
    ],
)
def test_a_doubt_reaches_the_set(tmp_path, text, words):
    (tmp_path / "a.csv").write_text(text)
    found = judged(tmp_path / "a.csv")
    assert found.verdict == "pass"
    assert [sum(words in text for text in texts) for texts in (found.reservations, found.warnings)] == [1, 1]


def test_hidden_rows_and_other_sheets_even_if_the_plugin_keeps_its_table(tmp_path):
    book = openpyxl.Workbook()
    for row in (("Heel", "Arm"), (20, 0.2), (40, 0.3)):
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.create_sheet("More").append((60, 5))
    book.save(tmp_path / "a.xlsx")
    kept = functools.cache(least_arms)
    for _ in range(2):
        hidden, sheet = judged(tmp_path / "a.xlsx", kept).reservations
        assert ("Row 3 is hidden" in hidden, '"More" has numbers' in sheet) == (True, True)
