"""More threads, more unknowns, more ranks."""

import os

from .calculix import HOOK
from .figures import GIB, Cell, Goal, Plot, Section, Table
from .session import RING, RING_WAVE, ROOT, Failure, Run, Session, Settings, arguments, execute, pinned, space

MATRIX_FREE: Settings = {"solver.type": "lsqr", "solver.operator": "matrix-free"}


def threads(session: Session) -> Section:
    free, assembled, direct = session.pick((160, 80, 38), (12, 10, 8))
    works = {
        f"matrix-free LSQR, degree 5, {free}³": space(5, free) | MATRIX_FREE,
        f"assembled LSQR, degree 3, {assembled}³": space(3, assembled) | MATRIX_FREE | {"solver.operator": "assembled"},
        f"Cholesky, degree 3, {direct}³": space(3, direct) | {"solver.type": "cholesky"},
    }
    rows: list[dict[str, Cell]] = []
    goals = []
    for name, settings in works.items():
        runs = {count: session.solve(RING_WAVE, settings, count, False, 2) for count in sorted({1, 2, session.cores})}
        for count, run in runs.items():
            rows.append({
                "Work": name,
                "Threads": count,
                "Assemble (s)": run.seconds("assemble"),
                "Solve (s)": run.seconds("solve"),
                "Whole process (s)": run.wall,
            })
        goals.append(Goal(f"Two threads against one: {name}", runs[1].work() / runs[2].work(), 1.7, 1.9))
    return Section(
        "Threads",
        "ring-wave. The speed-up is that of assembly and solve together. The one-thread runs leave the other cores "
        "to the JVM's compiler.",
        [Table(rows)],
        goals,
    )


def large(session: Session) -> Section:
    counts = session.pick([95, 140, 211], [12, 16, 20])
    runs = [session.solve(RING_WAVE, space(5, count), repeats=2 if count == counts[0] else 1) for count in counts]
    each = [1e6 * run.work() / run.summary["unknowns"] for run in runs]
    rows: list[dict[str, Cell]] = [
        {"Method": "IGA-L", "Elements": count, "Rows": run.summary["rows"]} | run.columns() | {"µs per unknown": time}
        for count, run, time in zip(counts, runs, each)
    ]
    name = f"ring-wave, degree 5, {counts[-1]}³"
    return Section(
        "Ten million unknowns",
        f"ring-wave, degree 5, on {session.cores} threads.",
        [Table(rows, Plot("Assemble and solve (s)", "Method", "Unknowns"))],
        [
            Goal(f"{name}: L2 error", runs[-1].error(), 1e-8, at_most=True),
            Goal(f"{name}: iterations", runs[-1].summary["iterations"], 40, at_most=True),
            Goal(f"{name}: peak GiB", runs[-1].gib(), 10, 4, at_most=True),
            Goal("Growth of the time per unknown, smallest to largest", each[-1] / each[0], 1.5, 1, at_most=True),
        ],
    )


def largest(session: Session) -> Section:
    """Bisects with `igal check`, so the run also shows whether the memory plan can be trusted at its limit."""
    budget = session.pick(24, 0.25) * GIB
    low, high = session.pick((100, 1124), (8, 136))
    session.platform()
    while high - low > max(1, low // 100):
        middle = (low + high) // 2
        low, high = (middle, high) if _fits(_fewest_points(middle), budget) else (low, middle)
    run = session.solve(RING_WAVE, _fewest_points(low))
    return Section(
        "The largest problem",
        f"ring-wave by IGA-C, the point family with the fewest rows, at the largest size that `igal check` accepts "
        f"within {budget / GIB:g} GiB and this machine's free memory, to a tolerance of 1e-10, "
        f"on {session.cores} threads.",
        [Table([{"Degree": 4, "Elements": low} | run.columns() | {"Whole process (s)": run.wall}])],
    )


def _fewest_points(elements: int) -> Settings:
    return space(4, elements, "iga-c") | MATRIX_FREE | {"solver.tolerance": 1e-10}


def _fits(settings: Settings, budget: float) -> bool:
    memory = {"SLURM_MEM_PER_NODE": str(int(budget) >> 20)}
    try:
        execute([str(ROOT / "igal"), "check", str(RING_WAVE), *arguments(settings)], memory)
    except Failure as failure:
        if not str(failure).startswith("exit 4 "):
            raise
        return False
    return True


def _mpirun(count: int) -> list[str]:
    if count == 1:
        return []
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    loopback = "--mca oob_tcp_if_include lo --mca pml ob1 --mca btl self,vader --mca mpi_yield_when_idle 1"
    return ["mpirun.openmpi", *as_root, "--oversubscribe", "--bind-to", "none", *loopback.split(), "-np", str(count)]


def ranks(session: Session) -> Section:
    baseline = {
        count: session.solve(RING, space(5, 8) | MATRIX_FREE, 1, False, 1, _mpirun(count)).gib() for count in (1, 2, 4)
    }
    rows: list[dict[str, Cell]] = []
    goals = []
    for elements in session.pick((122, 180), (16,)):
        runs: dict[int, Run] = {}
        for count in baseline:
            settings = space(5, elements) | MATRIX_FREE
            runs[count] = run = session.solve(RING_WAVE, settings, 1, False, 2 if count <= 2 else 1, _mpirun(count))
            rows.append(
                {"Ranks": count}
                | run.cost()
                | {"Baseline (GiB)": baseline[count], "Whole process (s)": run.wall}
            )
        size = f"{runs[1].summary['unknowns'] / 1e6:.1f} million unknowns"
        share = (runs[4].gib() - baseline[4]) / (runs[1].gib() - baseline[1])
        goals.append(Goal(f"Two ranks against one, {size}", runs[1].work() / runs[2].work(), 1.6))
        title = f"Memory above the baseline, one of four ranks over one process, {size}"
        goals.append(Goal(title, share, 0.35, at_most=True))
    return Section(
        "MPI ranks",
        "ring-wave, degree 5; Open MPI on one machine, one thread a rank. Memory is that of the largest rank; the "
        "baseline is the same launch on 8³ elements. Ranks beyond the cores show memory only.",
        [Table(rows)],
        goals,
    )


def _iterating(run: Run) -> float:
    return sum(float(phase["seconds"]) for phase in run.summary["phases"] if phase["name"] == run.summary["solver"])


def two_cores(session: Session) -> Section:
    rows: list[dict[str, Cell]] = []
    solves: list[dict[str, Cell]] = []
    goals = []
    wave = space(5, session.pick(95, 12))
    works = [
        ("ring-wave, energy", RING_WAVE, wave | {"discretization.weighting": "energy"}),
        ("ring-wave, plain", RING_WAVE, wave | {"discretization.weighting": "plain"}),
        ("hook", HOOK, space(5, session.pick(65, 12))),
    ]
    for name, case, settings in works:
        runs = {
            "One core": session.solve(case, settings, 1, False, 3, pinned()),
            "One thread": session.solve(case, settings, 1, False, 3),
            "Two threads": session.solve(case, settings, 2, False, 3),
            "Two ranks": session.solve(case, settings, 1, False, 3, _mpirun(2)),
        }
        rows.append({"Work": name} | {f"{way} (s)": run.wall for way, run in runs.items()})
        alone = _iterating(runs["One thread"])
        solves.append({"Work": name} | {way: alone / _iterating(runs[way]) for way in ("Two threads", "Two ranks")})
        for way in "Two threads", "Two ranks":
            gain = runs["One thread"].wall / runs[way].wall
            goals.append(Goal(f"{way} against one, a million unknowns: {name}", gain, 1.7, 1.9))
    return Section(
        "Two cores at a million unknowns",
        "Degree 5, whole process. The goals compare with one thread that leaves the other core to the JVM's compiler. "
        "In the first column the compiler shares that thread's core, as it must in the last two. The second table is "
        "the speed-up of the iterations alone.",
        [Table(rows), Table(solves)],
        goals,
    )
