"""The least ballast that gives her an attitude, or makes her pass."""

from hullplug import Command, hookimpl


@hookimpl
def hullplug_commands() -> list[Command]:
    from hullplug.subjects.ballast import command

    return [Command("ballast", command.ballast, heading="Intact", place=155)]
