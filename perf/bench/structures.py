"""Iteration counts on harder problems: elasticity, thin walls, and parts of several patches."""

from .figures import Cell, Goal, Section, Table
from .parts import BENCHMARKS
from .session import PERF, Session, space

# Each case with its element counts, and the most iterations that it may take.
SERIES = [
    (BENCHMARKS / "hook.toml", [8, 16, 32, 64], 100),
    (BENCHMARKS / "sphere.toml", [8, 16, 32, 64], 100),
    (PERF / "cases" / "s-bend.toml", [8, 16, 32], 100),
    (PERF / "cases" / "bent-rod.toml", [8, 16, 32], 300),
    *((BENCHMARKS / f"{name}.toml", [8], 300) for name in "thermal-bridge scordelis-lo cook-499 slender-beam".split()),
]


def iterations(session: Session) -> Section:
    rows: list[dict[str, Cell]] = []
    goals = []
    for case, counts, bound in SERIES:
        runs = {
            count: session.solve(case, space(5, count) | {"solver.type": "lsqr"})
            for count in session.pick(counts, [2])
        }
        for count, run in runs.items():
            rows.append({"Case": case.stem, "Elements": count, **run.cost(), "Whole process (s)": run.wall})
        most = max(run.summary["iterations"] for run in runs.values())
        goals.append(Goal(f"{case.stem}: most iterations", most, bound, 100, at_most=True))
    return Section(
        "Iterations on real parts",
        f"The default method with the iterative solver, degree 5, on {session.cores} threads. Elements are per patch "
        "and direction. `perf/cases/s-bend.toml` has three patches in a row, and `bent-rod.toml` five, with inner "
        "edges where three meet; the others are in `runs/benchmarks`.",
        [Table(rows)],
        goals,
    )
