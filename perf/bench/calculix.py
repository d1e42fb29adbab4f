"""igal beside CalculiX on the hook, a clamped quarter ring under its own weight."""

from . import parts
from .bricks import Ring
from .figures import Cell, Goal, Plot, Section, Table
from .session import Failure, Session, Settings

HOOK = parts.BENCHMARKS / "hook.toml"
DEFLECTION = -0.0480131
TARGET = 4e-5
# CalculiX prints six digits and the reference is good to 5e-6, so it gets the benefit of the doubt.
LENIENCE = 1.15
# The quickest of the meshes tried that reach the target, for each program. CalculiX's iterative solvers are slower.
THEIR_ELEMENTS = 12
THEIR_GRADING = 3
ACROSS = [0.0029, 0.0266, 0.0975, 0.2448, 0.5, 0.7552, 0.9025, 0.9734, 0.9971]
ALONG = [round((i / 11) ** 3.2, 5) for i in range(1, 11)]
OUR_MESH: Settings = {
    "discretization.degree": 3,
    "discretization.insert_knots": str([ACROSS, ALONG, ACROSS]),
}

CLAMPED = """*BOUNDARY
START,1,3
*MATERIAL,NAME=SOLID
*ELASTIC
1000,0.3
*DENSITY
1
*SOLID SECTION,ELSET=RING,MATERIAL=SOLID
"""
WEIGHT = """*STEP
*STATIC,SOLVER=SPOOLES
*DLOAD
RING,GRAV,1,0,0,-1
*NODE PRINT,NSET=TIP
U
*END STEP
"""


def _calculix(count: int) -> tuple[int, float, float]:
    """Unknowns, error and seconds."""
    nodes, printed, seconds = Ring(count, 2 * count, THEIR_GRADING, THEIR_GRADING).solve(CLAMPED + WEIGHT)
    return 3 * nodes, abs(float(printed.split()[-1]) / DEFLECTION - 1), seconds


def hook(session: Session) -> Section:
    rows: list[dict[str, Cell]] = []

    def record(program: str, unknowns: int, error: float, seconds: float, bound: float) -> float:
        if not session.quick and error > bound:
            raise Failure(f"{program} is off by {error:.1e}, above {bound:g}")
        rows.append({"Program": program, "Unknowns": unknowns, "Error": error, "Seconds": seconds})
        return seconds

    def ours(program: str, settings: Settings, bound: float) -> float:
        run = session.solve(HOOK, settings, threads=1, repeats=3)
        return record(program, run.summary["unknowns"], parts.readings(HOOK, run)[0].error, run.wall, bound)

    fine = record("CalculiX, to 4e-5", *_calculix(session.pick(THEIR_ELEMENTS, 2)), LENIENCE * TARGET)
    by_hand = ours("igal, mesh chosen by hand", OUR_MESH, TARGET)
    coarse = record("CalculiX, to 1e-4", *_calculix(session.pick(THEIR_ELEMENTS - 2, 2)), 1e-4)
    refined = ours("igal, accuracy = 1e-4", parts.ESTIMATE | {"discretization.accuracy": 1e-4}, 1e-4)
    return Section(
        "Against CalculiX",
        "`runs/benchmarks/hook.toml` on one thread, whole process; the error is that of the tip's deflection. CalculiX "
        "has graded 20-node bricks and its direct solver. With `accuracy`, igal finds its own mesh, and also holds "
        "the stresses at the tip and the reactions to 1e-4.",
        [Table(rows, Plot("Seconds", "Program"))],
        [
            Goal("hook to 4e-5, meshes chosen by hand: times faster than CalculiX", fine / by_hand, 10, 15),
            Goal("hook with accuracy = 1e-4: times faster than CalculiX", coarse / refined, 1, 3),
        ],
    )
