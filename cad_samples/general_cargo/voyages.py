"""The made-up workbook of her loadings: a sheet for each, with several titled tables on it."""

from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

Rows = list[tuple[str | float, ...]]

TANKS = ("Tank", "Full (%)", "In use")
BULK = ("Hold", "Weight (t)", "SF (m3/t)")
STORES = ("Item", "Weight (t)", "LCG (m)", "TCG (m)", "VCG (m)", "From (m)", "To (m)")
DEPARTURE: Rows = [
    TANKS,
    ("Fuel P", 95, "yes"),
    ("Fuel S", 95, "yes"),
    ("Gas oil", 90, "yes"),
    ("Fresh water P", 100, "no"),
    ("Fresh water S", 100, "no"),
]
SHEETS: dict[str, dict[str, Rows]] = {
    "Grain": {
        "Tanks": [*DEPARTURE, ("Wing 2 S", 24, "no")],
        "Bulk": [BULK, ("Hold 1", 2660, 1.5), ("Hold 2", 2700, 1.5)],
        "Stores": [STORES, ("Crew and stores", 30, 11, 0, 11, 5, 17)],
    },
    "Containers": {
        "Tanks": [*DEPARTURE, ("Wing 2 S", 24, "no")],
        "Bulk": [BULK, ("Hold 1", 2050, 0.9), ("Hold 2", 2350, 0.9)],
        "Deck": [
            ("Name", "Size", "Rows", "Tiers", "Unit weight (t)", "LCG (m)", "Base (m)"),
            ("Bay 1", "40", 4, 2, 18, 78, 10.4),
            ("Bay 2", "40", 4, 3, 18, 65, 10.4),
            ("Bay 3", "40HC", 4, 3, 16, 44, 10.4),
            ("Bay 4", "40HC", 4, 3, 16, 31, 10.4),
        ],
        "Stores": [STORES, ("Crew and stores", 30, 11, 0, 11, 5, 17)],
    },
}


def main() -> None:
    """Write yard/voyages.xlsx beside this script."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, tables in SHEETS.items():
        sheet = book.create_sheet(name)
        sheet.column_dimensions["A"].width = 18
        for title, rows in tables.items():
            sheet.append([title])
            sheet.cell(sheet.max_row, 1).font = Font(bold=True)
            for row in (*rows, ()):
                sheet.append(row)
    book.save(Path(__file__).with_name("yard") / "voyages.xlsx")


if __name__ == "__main__":
    main()
