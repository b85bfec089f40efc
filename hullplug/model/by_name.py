"""A ship's tanks, compartments or conditions, as a program sees them."""

import html
from collections.abc import Iterator, Mapping, Sequence

from hullplug.errors import InputError
from hullplug.names import Named, find


class ByName(Mapping[str, Named]):
    """Read-only, in the ship file's order. A name may be in any letter case."""

    def __init__(self, kind: str, items: Sequence[Named], **figures: str) -> None:
        """`figures` are the attributes that a notebook shows, each with its heading."""
        self._kind, self._items, self._figures = kind, items, figures

    def __getitem__(self, name: str) -> Named:
        try:
            return find(self._kind, self._items, name)
        except InputError as error:
            raise KeyError(str(error)) from None

    def __iter__(self) -> Iterator[str]:
        return (item.name for item in self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"<{self._kind}s {list(self)}>"

    def _repr_html_(self) -> str:
        rows = [[item.name, *(f"{getattr(item, key):,.2f}" for key in self._figures)] for item in self._items]
        lines = [("th", [self._kind.capitalize(), *self._figures.values()]), *(("td", row) for row in rows)]
        cells = ("".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts) for tag, texts in lines)
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
