"""Finding things by the names that users give them, in any letter case."""

import contextlib
import fnmatch
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol, TypeVar

from hullplug.errors import InputError, suggestion


class _HasName(Protocol):
    @property
    def name(self) -> str: ...


Named = TypeVar("Named", bound=_HasName)


def folded(name: str) -> str:
    """A name as it is compared."""
    return " ".join(unicodedata.normalize("NFC", str(name)).casefold().split())


def find(kind: str, items: Sequence[Named], name: str) -> Named:
    """The item with this name, or else with this code."""
    wanted = folded(name)
    for item in items:
        if folded(item.name) == wanted:
            return item
    for item in _with_code(items, wanted):
        return item
    raise _unknown(kind, items, name)


def select(kind: str, items: Sequence[Named], pattern: str) -> list[Named]:
    """The items with this name or code; or else those whose name, code or group fits it, as a pattern with * and ?."""
    wanted = folded(pattern)
    found = (
        [item for item in items if folded(item.name) == wanted]
        or _with_code(items, wanted)
        or [item for item in items if matches([folded(item.name), *_other_names(item)], wanted)]
    )
    if not found:
        raise _unknown(kind, items, pattern)
    return found


def _with_code(items: Sequence[Named], wanted: str) -> list[Named]:
    return [item for item in items if (code := getattr(item, "code", "")) and folded(code) == wanted]


def _other_names(item: object) -> Iterator[str]:
    return filter(None, (getattr(item, "group", ""), getattr(item, "code", "")))


def _unknown(kind: str, items: Sequence[Named], name: str) -> InputError:
    table = kind.split()[-1]
    hint = suggestion(str(name), [item.name for item in items]) if items else f"Add a [[{table}]] to a ship file."
    return InputError(f'there is no {kind} "{name}". {hint}')


def require_distinct(names: Iterable[str], place: str) -> None:
    seen = set()
    for name in names:
        if folded(name) in seen:
            raise InputError(f'{place} "{name}": this name is used twice. Rename one.')
        seen.add(folded(name))


@contextlib.contextmanager
def at(place: object) -> Iterator[None]:
    """Begin the message of any InputError with the place."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def matches(aliases: Sequence[str], pattern: str) -> bool:
    """Whether a name, or a pattern with * and ?, fits one of the aliases in any letter case."""
    wanted = pattern.strip().casefold().replace("[", "[[]")  # brackets are common in names, so stay literal
    return any(fnmatch.fnmatchcase(alias.strip().casefold(), wanted) for alias in aliases)


def is_chosen(aliases: Sequence[str], patterns: Sequence[str]) -> bool:
    """With no patterns, everything is chosen."""
    return not patterns or any(matches(aliases, pattern) for pattern in patterns)
