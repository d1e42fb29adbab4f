"""Runs igal and the C drivers, as a user would, and times whole processes."""

import datetime
import json
import os
import shlex
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from .figures import GIB, Cell

PERF = Path(__file__).resolve().parent.parent
ROOT = PERF.parent
WORK = ROOT / "target" / "perf"
RING = ROOT / "runs" / "ring.toml"
RING_WAVE = ROOT / "runs" / "ring-wave.toml"
TWISTED_BAR = ROOT / "runs" / "twisted-bar.toml"
PATIENCE_SECONDS = 1800
# A measurement that has taken this long is not repeated again.
REPEAT_SECONDS = 20
SHORT_OF_ACCURACY = 5

Settings = dict[str, Cell]
BARE: Settings = {"output.estimate": "false", "output.totals": "false"}
Json = dict[str, Any]
T = TypeVar("T")


class Failure(Exception):
    """A command failed, or a measurement is not valid."""


@dataclass
class Run:
    """One solve: the wall time of the whole process, and its summary.json."""

    wall: float
    summary: Json

    def seconds(self, *groups: str) -> float:
        return sum(float(self.summary["seconds"][group]) for group in groups)

    def work(self) -> float:
        return self.seconds("assemble", "solve")

    def error(self) -> float:
        return float(self.summary["errors"]["l2"])

    def gib(self) -> float:
        return float(self.summary["peak_memory_bytes"]) / GIB

    def cost(self) -> dict[str, Cell]:
        return {
            "Unknowns": self.summary["unknowns"],
            "Iterations": self.summary["iterations"],
            "Assemble and solve (s)": self.work(),
            "Peak (GiB)": self.gib(),
        }

    def columns(self) -> dict[str, Cell]:
        return self.cost() | {"L2 error": self.error() if self.summary.get("errors") else None}


def space(degree: int, elements: int, method: str = "iga-l") -> Settings:
    return {"discretization.method": method, "discretization.degree": degree, "discretization.elements": elements}


def execute(command: list[str], environment: dict[str, str] | None = None, codes: tuple[int, ...] = (0,)) -> str:
    """The command's standard output. If it hangs or we are interrupted, it is ended with its children."""
    try:
        process = subprocess.Popen(
            command,
            env=os.environ | (environment or {}),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
    except OSError as error:
        raise Failure(str(error)) from error
    try:
        output, errors = process.communicate(timeout=PATIENCE_SECONDS)
    except subprocess.TimeoutExpired as error:
        raise Failure(str(error)) from error
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
    if process.returncode not in codes:
        raise Failure(f"exit {process.returncode} from {shlex.join(command)}\n{(output + errors)[-1500:]}")
    return output


def pinned() -> list[str]:
    """A launcher that keeps a process, with all its threads, on one core."""
    return ["taskset", "--cpu-list", str(max(os.sched_getaffinity(0)))]


def arguments(settings: Settings) -> list[str]:
    return [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]


def solve_with(program: list[str], case: Path, settings: Settings, threads: int) -> Run:
    out = WORK / "out"
    # An interrupted run leaves a checkpoint, and resuming from it would falsify the time.
    shutil.rmtree(out, ignore_errors=True)
    command = [*program, "solve", str(case), "--out", str(out), "--threads", str(threads)]
    start = time.monotonic()
    execute(command + arguments(settings | {"output.vtk": "false"}), codes=(0, SHORT_OF_ACCURACY))
    return Run(time.monotonic() - start, json.loads((out / "summary.json").read_text()))


class Session:
    def __init__(self, quick: bool, search: bool) -> None:
        self.quick = quick
        self.search = search
        self.output = WORK / "quick" if quick else PERF
        self.cores = len(os.sched_getaffinity(0))
        self._platform: Json | None = None
        (self.output / "results").mkdir(parents=True, exist_ok=True)
        WORK.mkdir(parents=True, exist_ok=True)

    def pick(self, full: T, quick: T) -> T:
        return quick if self.quick else full

    def platform(self) -> Json:
        """The summary of a tiny solve, which also has the launcher build the jar and its class archive."""
        if self._platform is None:
            self._platform = solve_with([str(ROOT / "igal")], RING, space(3, 2), 1).summary
        return self._platform

    def conditions(self) -> str:
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        cpu = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), "unknown processor")
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / GIB
        java = execute([self.java(), "--version"]).split()[1]
        blas = Path(self.platform()["blas"]["library"]).name
        core = os.environ.get("OPENBLAS_CORETYPE")
        return (
            f"{datetime.date.today()}; {cpu}, {self.cores} cores, {self.platform()['vector_bits']}-bit vectors, "
            f"{memory:.1f} GiB; Java {java}; {blas}" + (f" with OPENBLAS_CORETYPE={core}" if core else "")
        )

    @staticmethod
    def java() -> str:
        return os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"

    def solve(
        self,
        case: Path,
        settings: Settings,
        threads: int | None = None,
        errors: bool = True,
        repeats: int = 1,
        launcher: list[str] | None = None,
    ) -> Run:
        """The fastest of some runs, with no VTK file; by default with no estimate or totals, and on all cores."""
        self.platform()
        settings = BARE | settings | {"output.errors": str(errors).lower()}
        runs: list[Run] = []
        while len(runs) < self.pick(repeats, 1) and sum(run.wall for run in runs) < REPEAT_SECONDS:
            runs.append(solve_with([*(launcher or []), str(ROOT / "igal")], case, settings, threads or self.cores))
        best = min(runs, key=lambda run: run.wall)
        shown = " ".join(str(value) for value in settings.values())
        print(f"   {case.stem} {shown}: {best.wall:.2f} s, {best.summary['iterations']} iterations", flush=True)
        return best

    @staticmethod
    def export(case: Path, settings: Settings, form: str) -> Path:
        """A folder that holds the system. It is kept until the jar is rebuilt."""
        folder = WORK / "-".join([case.stem, form, *map(str, settings.values())])
        stamp = folder / "exported"
        if not stamp.exists() or stamp.stat().st_mtime < (ROOT / "target" / "igal.jar").stat().st_mtime:
            command = [str(ROOT / "igal"), "export", str(case), "--out", str(folder), "--format", form]
            execute(command + arguments(settings))
            stamp.touch()
        return folder

    @staticmethod
    def driver(name: str, compiler: str, flags: list[str]) -> str:
        binary = str(WORK / name)
        execute([compiler, "-O2", "-o", binary, str(PERF / "peers" / f"{name}.c"), *flags])
        return binary
