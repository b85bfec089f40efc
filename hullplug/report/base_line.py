"""Where her base line is, and her moulded dimensions."""

from hullplug.model.model import Model
from hullplug.model.wording import Quantity, worded
from hullplug.report.document import Cell, Column, Text
from hullplug.report.imperial import reworded


def base_line_sentence(model: Model) -> Text:
    hull, depth = model.hull, model.topside.depth
    sizes = (
        Quantity(hull.baseline),
        Quantity(hull.breadth),
        "unknown" if depth is None else worded("{:.3f}", Quantity(depth)),
    )
    text = "The rules take her base line at z = {:.3f}, breadth {:.3f} and depth {}. [hull] can give others."
    return Text(" ".join([*reworded(model, [worded(text, *sizes)]), *(note.text for note in shell_note(model))]))


def shell_note(model: Model) -> list[Text]:
    """What she floats on besides the moulded hull, and so what a draft is."""
    shell = model.hull.shell
    if not shell.is_given:
        return []
    thickness, volume = Quantity(shell.thickness), Quantity(sum(each.volume for each in shell.appendages), "m³")
    parts = [worded("a shell {:.3g} thick", thickness)] * bool(shell.thickness)
    parts += [worded("{:+.3g} % for her shell", 100 * (shell.factor - 1))] * (shell.factor != 1)
    parts += [worded("appendages of {:.4g}", volume)] * bool(shell.appendages)
    extreme = worded("; the extreme draft is {:.3g} more", thickness) if shell.thickness else ""
    text = f"Displacement is the total, with {' and '.join(['{}'] * len(parts))}. Drafts are moulded{{}}."
    return [Text(reworded(model, [worded(text, *parts, extreme)])[0])]


def datum_note(model: Model, heights: str) -> list[Text]:
    """For a table whose heights would be misread, were they taken to be from the keel."""
    if model.hull.baseline == 0:
        return shell_note(model)
    text = "{} are from z = 0, and not from her base line, which is at z = {:.3f}."
    return [Text(reworded(model, [worded(text, heights, Quantity(model.hull.baseline))])[0]), *shell_note(model)]


def moulded_dimensions(model: Model) -> list[tuple[Column, Cell]]:
    hull = model.hull

    def titled(title: str, given: float | None) -> str:
        return f"{title}, as {'found' if given is None else 'given'}"

    return [
        (Column("baseline", titled("z of the base line", hull.given_baseline), "m", 3), hull.baseline),
        (Column("moulded_breadth", titled("Moulded breadth", hull.given_breadth), "m", 3), hull.breadth),
        (Column("depth", titled("Moulded depth amidships", hull.given_depth), "m", 3), model.topside.depth),
    ]
