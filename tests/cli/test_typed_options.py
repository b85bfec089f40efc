"""A command's typed parameters arrive as numbers in their units, and its limits hold."""

import inspect
import subprocess
import sys
from collections.abc import Sequence
from typing import Annotated

import pytest
from pytest import approx

from hullplug import Option, Ship
from hullplug.cli.parameters import arguments_of, options_of
from hullplug.plugin.registry import Registry
from tests.promises.outputs import STORED


def question(
    ship,
    heel: Annotated[Sequence[float], Option("", "deg")] = (5,),
    margin: Annotated[Sequence[float], Option("", "m", repeated=True)] = (),
    low: Annotated[Sequence[tuple[float, float, float]], Option("", "m", repeated=True)] = (),
):
    pass


def test_a_list_has_ranges_and_a_repeated_number_may_have_a_decimal_comma():
    typed = {"heel": "0:20:10,45", "margin": ["0,5", "1ft"], "low": ["1,2,3", "(0,0,-50cm)"]}
    found = arguments_of(options_of(question), typed)
    assert found == {"heel": [0, 10, 20, 45], "margin": approx([0.5, 0.3048]), "low": [(1, 2, 3), (0, 0, -0.5)]}


def test_what_is_not_typed_is_left_to_the_default():
    assert arguments_of(options_of(question), dict.fromkeys(("heel", "margin", "low"))) == {}


@pytest.mark.parametrize(("command", "flag", "most"), [("gz", "--stages", 50), ("damage", "--show", 100)])
def test_a_count_has_its_limits(run, command, flag, most):
    for count in (-1, most + 1):
        result = run(command, STORED / "barge.toml", f"{flag}={count}")
        assert (result.status, f"from 0 to {most}" in result.err) == (2, True)


def test_a_command_has_the_defaults_of_its_method():
    compared = 0
    for _, command in Registry(installed=False).commands.all():
        method = getattr(Ship, {"gz": "gz_curve"}.get(command.name, command.name.replace("-", "_")), None)
        theirs = inspect.signature(method).parameters if callable(method) else {}
        for name, own in inspect.signature(command.run).parameters.items():
            other = theirs.get(name) or theirs.get(f"{name}s")
            if other and own.default is not None and name != "wave":  # whose places are typed as one text
                compared += 1
                assert own.default in (other.default, (other.default,)), (command.name, name)
    assert compared > 20


def test_no_command_imports_numpy_for_help():
    code = "import sys; from hullplug.cli.app import program; program([]); print({'numpy', 'numba'} & {*sys.modules})"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
