"""Whole processes: reading each public hull cold, peak memory, and the time to start."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.kernel import cold_load
from benchmarks.measuring import SAMPLES, Ratio, UnavailableError, against, hulls, seconds
from hullplug.cad import process as reader

HULLPLUG = [sys.executable, "-m", "hullplug"]
FRAMES = {
    "dtmb5415": {"scale": 24.825, "bow": "-x"},
    "kcs_freecad": {"length_unit": "m", "allow_holes": True},
    "open_boat": {"bow": "y"},
    "proa": {"bow": "y"},
}


def watched(command: Sequence[object]) -> tuple[float, float]:
    """Seconds that a command takes with nothing in the cache, and the most MB that its processes hold at once."""
    try:
        import psutil
    except ImportError:
        raise UnavailableError('install the extra "benchmark"') from None
    with tempfile.TemporaryDirectory() as cache:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(
            list(map(str, command)),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"HULLPLUG_CACHE": cache},
        )
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children())))
            time.sleep(0.02)
        if process.returncode > 1:
            raise UnavailableError(f"exit status {process.returncode} from {command}")
        return time.perf_counter() - start, peak / 1e6


def _read_and_mesh(paths: Sequence[Path]) -> None:
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.IGESControl import IGESControl_Reader
    from OCP.Message import Message
    from OCP.STEPControl import STEPControl_Reader

    Message.DefaultMessenger_s().ChangePrinters().Clear()
    for path in paths:
        source = IGESControl_Reader() if path.suffix == ".igs" else STEPControl_Reader()
        source.ReadFile(str(path))
        source.TransferRoots()
        BRepMesh_IncrementalMesh(source.OneShape(), 0.01, True, 0.5, False)


def measure() -> Iterator[Ratio]:
    gz = [*HULLPLUG, "gz", str(SAMPLES / "wigley" / "ship.toml"), "--format", "json"]
    tanks = [*HULLPLUG, "gz", str(SAMPLES / "frigate" / "ship.toml"), "--condition", "Full load", "--format", "json"]
    commands = (gz, tanks, [*HULLPLUG, "--help"], [sys.executable, "-c", "import OCP"])
    # pip compiles what it installs, as it has OCP's, but a checkout has bytecode only if Python may write it.
    usual = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    cached, full, usage, ocp = seconds(
        *(lambda c=c: subprocess.run(c, capture_output=True, check=True, env=usual) for c in commands), repeats=7
    )
    yield Ratio(
        "`hullplug gz` on a cached hull / importing OCP, as whole processes",
        cached / ocp,
        at_most=1,
        detail=against(cached, ocp),
    )
    yield Ratio("The same for the frigate, with her tanks and compartments", full / ocp, detail=against(full, ocp))
    yield Ratio("`hullplug --help` / importing OCP", usage / ocp, at_most=0.33, detail=against(usage, ocp))

    with tempfile.TemporaryDirectory() as folder:
        job = [
            "--scale",
            25,
            "--displacement",
            602,
            "--cog",
            "19.08,0,0",
            "--criteria",
            "imo-general",
            "-o",
            Path(folder, "r.html"),
        ]
        _, peak = watched([*HULLPLUG, "check", hulls() / "sysser01_solid.stp", *job])
    yield Ratio("Sysser 1, from STEP file to HTML report: peak MB, both processes", peak, at_most=600)

    files = [
        [path]
        for path in sorted(hulls().glob("*"))
        if path.suffix in (".igs", ".stp", ".step") and "lines_only" not in path.name
    ]
    results = []
    for paths in [*files, [hulls() / "sofia" / "hull.stp"], sorted((hulls() / "napa_twinskeg").glob("*.igs"))]:
        frame = next((flags for start, flags in FRAMES.items() if paths[0].name.startswith(start)), {})
        _, peak = watched(
            [
                *HULLPLUG,
                "hydrostatics",
                *paths,
                *(f"--{k.replace('_', '-')}" + f"={v}" * (v is not True) for k, v in frame.items()),
                "--draft",
                0.1,
            ]
        )
        reader.stop()  # so that the time includes starting it
        taken = seconds(lambda paths=paths, frame=frame: cold_load(paths, **frame), repeats=1)[0]
        allowed = max(10.0, 20 * seconds(lambda paths=paths: _read_and_mesh(paths), repeats=1)[0])
        results.append((taken / allowed, peak, paths[0].name, against(taken, allowed)))
    share, _, name, detail = max(results)
    yield Ratio(
        "Slowest public hull, `load` from cold / the greater of 10 s and 20 times OpenCascade's reading and meshing",
        share,
        at_most=1,
        detail=f"{name}: {detail}",
    )
    _, peak, name, _ = max(results, key=lambda result: result[1])
    yield Ratio("Largest public hull: peak MB, both processes", peak, at_most=1500, detail=name)
