"""docs/cargo-ship.md as it stands: each block is added to the ship file, and each command but the last is run."""

import re
import shlex
import shutil

STEP = re.compile(r"```(toml)?\n(.*?)```\n([^`#]*(?:`Verdict: \w+`)?)", re.DOTALL)
QUOTED = re.compile(r"\d{4}\.\d+(?= t| m³)|Verdict: \w+")


def test_the_tutorial(run, samples, tmp_path, monkeypatch):
    sample, ship_file = samples / "general_cargo", tmp_path / "ship.toml"
    shutil.copytree(sample / "yard", tmp_path / "yard")
    monkeypatch.chdir(tmp_path)
    written, seen = "", []
    for is_toml, block, after in STEP.findall((samples.parent / "docs" / "cargo-ship.md").read_text("utf-8")):
        if is_toml:
            written += block
            ship_file.write_text(written, "utf-8")
            continue
        arguments = shlex.split(block)[1:]
        if arguments[0] == "report":  # her whole booklet takes longer than all the rest together
            continue
        outcome = run(*arguments)
        assert outcome.status == ("Verdict: fail" in after), outcome.out + outcome.err
        for quoted in QUOTED.findall(after):
            assert re.search(rf"{re.escape(quoted)}\s", outcome.out), block
            seen.append(quoted)
    assert len(seen) == 8
    assert written.split() == (sample / "ship.toml").read_text("utf-8").split()
