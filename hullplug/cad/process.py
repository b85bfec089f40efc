"""The handle on the reader process. Starting one costs a second, so it is kept a while for the next file."""

import atexit
import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from hullplug.cad.options import ImportOptions
from hullplug.cad.read.formats import OPENCASCADE_KINDS
from hullplug.cad.read.parts import Reading
from hullplug.errors import HullplugError, InputError
from hullplug.files import MEGABYTE
from hullplug.geometry.bezier import Floats
from hullplug.geometry.carving import Region
from hullplug.geometry.plane import Waterplane

COMMAND = [sys.executable, "-P", "-m", "hullplug.cad.serve"]
_IDLE_SECONDS = 20.0


def time_limit(path: Path) -> float:
    """Seconds allowed for one file: HULLPLUG_READ_TIMEOUT, or two minutes and 20 more for each megabyte."""
    setting = os.environ.get("HULLPLUG_READ_TIMEOUT")
    if not setting:
        return 120 + 20 * path.stat().st_size / MEGABYTE
    with contextlib.suppress(ValueError):
        if 0 < float(setting) < 1e6:
            return float(setting)
    raise InputError(f'HULLPLUG_READ_TIMEOUT is "{setting}". Set it to a number of seconds, or unset it.')


class _Reader:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        """Start afresh. A forked child must not talk to its parent's reader."""
        self._lock = threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._idle: threading.Timer | None = None

    def stop(self) -> None:
        with self._lock:
            if self._process is not None:
                self._process.kill()
                with contextlib.suppress(OSError, ValueError):
                    self._process.communicate()
                self._process = None

    def call(self, task: str, path: Path, kind: str, *arguments: object) -> Any:
        """Raises InputError, with no file name, for anything that goes wrong with the file."""
        with self._lock:
            if self._idle is not None:
                self._idle.cancel()
            reader = "OpenCascade" if kind in OPENCASCADE_KINDS else "hullplug"
            answer = self._ask((task, path.absolute(), kind, *arguments), time_limit(path), reader)
            self._idle = _timer(_IDLE_SECONDS, self.stop)
        if isinstance(answer, HullplugError):
            raise answer
        return answer

    def _ask(self, request: object, seconds: float, reader: str) -> object:
        if self._process is None or self._process.poll() is not None:
            self.stop()
            search = os.pathsep.join(folder for folder in sys.path if folder)
            self._process = subprocess.Popen(
                COMMAND,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": search, "OPENBLAS_NUM_THREADS": "1"},
            )
        process, late = self._process, threading.Event()
        assert process.stdin is not None and process.stdout is not None

        def give_up() -> None:
            late.set()
            process.kill()

        watchdog = _timer(seconds, give_up)
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.stop()
            if late.is_set():
                return InputError(
                    f"{reader} had not finished reading it after {seconds:g} s. Export the hull alone, "
                    "or allow more seconds in the environment variable HULLPLUG_READ_TIMEOUT."
                )
            return InputError(f"{reader} crashed while reading it. Export it again, or in another format.")
        except BaseException:  # after an interrupt, the next request would get this one's answer
            self.stop()
            raise
        finally:
            watchdog.cancel()


def _timer(seconds: float, action: Callable[[], None]) -> threading.Timer:
    timer = threading.Timer(seconds, action)
    timer.daemon = True
    timer.start()
    return timer


_READER = _Reader()
stop = _READER.stop
atexit.register(stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_READER.forget)


def read(path: Path, kind: str, solids: Sequence[str], tolerance: float, names: Sequence[str] = ()) -> Reading:
    """`names` are for the members of a BREP file's compound, which has none of its own."""
    return _READER.call("read", path, kind, solids, tolerance, names)


def immersed(
    path: Path,
    kind: str,
    options: ImportOptions,
    planes: Sequence[Waterplane],
    size: float,
    region: Region | None = None,
) -> list[tuple[float, Floats]]:
    """Volumes and centroids by booleans, for a hull that lies within `size` of the origin."""
    return _READER.call("immersed", path, kind, options, planes, size, region)
