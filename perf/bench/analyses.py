"""Nonlinear heat, time and modes: beside CalculiX, and at a million unknowns."""

import re
from pathlib import Path

from . import parts
from .bricks import Ring
from .calculix import CLAMPED, HOOK
from .figures import GIB, Cell, Goal, Plot, Section, Table
from .session import PERF, WORK, Failure, Run, Session, Settings, space

WARMING = PERF / "cases" / "warming.toml"
RADIATING = PERF / "cases" / "radiating.toml"
TARGET = 1e-4
TEN_MODES: Settings = {"equation.density": 1, "modes.count": 10}
# From 28 elements of degree 5, graded by 3, which are uncertain by 1e-5. CalculiX tends to the same values.
FREQUENCIES = [0.839750, 0.862910, 1.943247, 2.677560, 3.374392, 4.308589, 6.019735, 6.996711, 7.39680, 8.93630]
STAGES = 3

PRINT = "*NODE PRINT,NSET=TIP,FREQUENCY=1000000\nNT\n*NODE PRINT,NSET=CORNER,FREQUENCY=1000000\nNT\n*END STEP\n"
THEIR_MODES = CLAMPED + "*STEP\n*FREQUENCY,SOLVER=SPOOLES\n10,1e-4\n*END STEP\n"
THEIR_RADIATING = """*MATERIAL,NAME=SOLID
*CONDUCTIVITY
20,0
120,2000
*SOLID SECTION,ELSET=RING,MATERIAL=SOLID
*PHYSICAL CONSTANTS,ABSOLUTE ZERO=0,STEFAN BOLTZMANN=5.67e-8
*INITIAL CONDITIONS,TYPE=TEMPERATURE
ALL,1000
*STEP
*HEAT TRANSFER,STEADY STATE,SOLVER=SPOOLES
1,1
*BOUNDARY
START,11,11,1000
*RADIATE
OUTER,R4,300,0.8
TOP,R2,300,0.8
"""
THEIR_WARMING = """*MATERIAL,NAME=SOLID
*CONDUCTIVITY
1
*DENSITY
1
*SPECIFIC HEAT
1
*SOLID SECTION,ELSET=RING,MATERIAL=SOLID
*INITIAL CONDITIONS,TYPE=TEMPERATURE
ALL,0
*AMPLITUDE,NAME=RAMP
0,0,2,2
*STEP,INC=1000000
*HEAT TRANSFER,DIRECT,SOLVER=SPOOLES
{step:.10e},2
*BOUNDARY,AMPLITUDE=RAMP
START,11,11,100
*FILM
OUTER,F4,0,1
TOP,F2,0,1
"""


def _temperatures(printed: str) -> list[float]:
    return [float(value) for value in re.findall(r"^ +\d+ +(\S+) *$", printed, re.M)[-2:]]


def _frequencies(printed: str) -> list[float]:
    return [float(value) for value in re.findall(r"^ +\d+ +\S+ +\S+ +(\S+) +\S+ *$", printed, re.M)[:10]]


def _references(case: Path) -> list[float]:
    if case == HOOK:
        return FREQUENCIES
    return [float(value) for value in re.findall(r"^# expect \d+ T (\S+)", case.read_text(), re.M)]


def _error(case: Path, values: list[float]) -> float:
    return max(abs(value / reference - 1) for value, reference in zip(values, _references(case), strict=True))


def _our_error(case: Path, run: Run) -> float:
    return _error(case, run.summary.get("frequencies") or [probe["T"] for probe in run.summary["probes"]])


def beside_calculix(session: Session) -> Section:
    steps = session.pick(1300, 4)
    # The quickest of the meshes tried that reach the target, for each program.
    works: list[tuple[str, Path, Ring, str, Settings]] = [
        ("Radiating", RADIATING, Ring(2, 10, 1, 2), THEIR_RADIATING + PRINT, space(3, 4)),
        (
            "Warming",
            WARMING,
            Ring(4, 16, 1, 1),
            THEIR_WARMING.format(step=2 / steps) + PRINT,
            space(4, 8) | {"time.steps": 16},
        ),
        (
            "Ten modes",
            HOOK,
            Ring(8, 36, 2.2, 2.2),
            THEIR_MODES,
            TEN_MODES | {"discretization.degree": 4, "discretization.insert_knots": Ring(7, 14, 3, 2.8).knots()},
        ),
    ]
    rows: list[dict[str, Cell]] = []
    goals = []
    for name, case, ring, deck, settings in works:
        nodes, printed, seconds = session.pick(ring, Ring(2, 4, 1, 1)).solve(deck)
        theirs = (3 * nodes, _frequencies(printed)) if case == HOOK else (nodes, _temperatures(printed))
        run = session.solve(case, settings, threads=1, repeats=3)
        for program, unknowns, error, wall in (
            ("CalculiX", theirs[0], _error(case, theirs[1]), seconds),
            ("igal", run.summary["unknowns"], _our_error(case, run), run.wall),
        ):
            if not session.quick and error > TARGET:
                raise Failure(f"{name}: {program} is off by {error:.1e}, above {TARGET:g}")
            rows.append({"Work": f"{name}, {program}", "Unknowns": unknowns, "Error": error, "Seconds": wall})
        goals.append(Goal(f"{name}, to 1e-4: times faster than CalculiX", seconds / run.wall, None, 10))
    return Section(
        "Nonlinear heat, time and modes against CalculiX",
        "`perf/cases/radiating.toml`, `perf/cases/warming.toml` and the modes of `runs/benchmarks/hook.toml`, on one "
        "thread, whole process, with meshes and steps chosen by hand. The error is the largest at two probes, or of "
        f"ten frequencies. CalculiX steps by backward Euler, and needs {steps:,} steps. The radiating ring takes a "
        "few hundred unknowns, so igal's time is that of starting Java.",
        [Table(rows, Plot("Seconds", "Work"))],
        goals,
    )


def _settled() -> Path:
    """The warming ring's steady state under its last boundary values."""
    case = WORK / "settled.toml"
    case.write_text(re.sub(r"capacity = .*|\[time][^[]*", "", WARMING.read_text()).replace('"100 * t"', "200"))
    return case


def million(session: Session) -> Section:
    scalar, solid = space(5, session.pick(95, 4)), space(5, session.pick(65, 4))
    steps = 8
    runs = {
        "Steady": (steady := session.solve(_settled(), scalar, repeats=2)),
        f"Warming, {steps} steps": (warming := session.solve(WARMING, scalar | {"time.steps": steps})),
        "Radiating": session.solve(RADIATING, scalar),
        "Ten modes": (modes := session.solve(HOOK, solid | TEN_MODES | parts.ESTIMATE)),
    }
    rows: list[dict[str, Cell]] = [
        {"Work": name}
        | run.cost()
        | {"Planned (GiB)": run.summary["plan"]["peak_memory_bytes"] / GIB, "Whole process (s)": run.wall}
        for name, run in runs.items()
    ]
    stage = warming.work() / (STAGES * steps)
    excess = max(run.summary["peak_memory_bytes"] / run.summary["plan"]["peak_memory_bytes"] for run in runs.values())
    return Section(
        "Nonlinear heat, time and modes at a million unknowns",
        f"The same three cases at degree 5, on {session.cores} threads. The steady case is the warming ring without "
        f"time. A stage's cost is the run's assembly and solve over {STAGES} stages a step, so it bears the short "
        f"parts of the first step too. The ten frequencies are within {_our_error(HOOK, modes):.1e} "
        "of their references.",
        [Table(rows)],
        [
            Goal("A million unknowns: a stage in time over a steady solve", stage / steady.work(), 1, at_most=True),
            Goal("A million unknowns: the analyses' peak memory over their plan", excess, 1, at_most=True),
        ],
    )
