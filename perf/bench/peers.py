"""igal beside PETSc and CHOLMOD."""

import json

from .figures import GIB, Cell, Goal, Plot, Section, Table
from .session import RING, RING_WAVE, Failure, Session, execute, pinned, space
from .sizes import Sizes

# PETSc runs as one process, which needs no network.
ALONE = {"OMPI_MCA_ess_singleton_isolated": "1", "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self"}


def thread_limits(threads: int) -> dict[str, str]:
    """CHOLMOD asks OpenMP for four threads whatever OMP_NUM_THREADS says. They would only compete with the BLAS."""
    return {"OPENBLAS_NUM_THREADS": str(threads), "OMP_NUM_THREADS": "1", "OMP_THREAD_LIMIT": "1"}


def petsc(session: Session) -> Section:
    elements, target = session.pick((48, 2e-6), (10, 1e-2))
    ours = Sizes(session).arrive("iga-l", target, repeats=5)
    flags = execute(["pkg-config", "--cflags", "--libs", "petsc"]).split()
    driver = session.driver("petsc", "mpicc.openmpi", [*flags, "-lm"])
    system = session.export(RING_WAVE, space(8, elements, "iga-c"), "petsc") / "system.petsc"
    found = json.loads(execute([*pinned(), driver, str(system), "1"], ALONE | thread_limits(1)))
    best = min(found["runs"], key=lambda run: float(run["seconds"]))
    alone = session.solve(RING_WAVE, space(ours.degree, ours.elements), 1, False, 5, pinned())
    collocation = session.solve(RING_WAVE, space(8, elements, "iga-c"))
    rows: list[dict[str, Cell]] = [
        {
            "Program": f"PETSc {found['version']}, solve alone",
            "Work": f"IGA-C, degree 8, {elements}³; BiCGStab, Jacobi on the {best['side']}",
            "Iterations": best["iterations"],
            "L2 error": collocation.error(),
            "Seconds": best["seconds"],
        },
    ]
    for name, run in ("igal, pinned to one core", alone), ("igal, one thread", ours.run):
        rows.append({
            "Program": name,
            "Work": f"IGA-L, degree {ours.degree}, {ours.elements}³",
            "Iterations": run.summary["iterations"],
            "L2 error": ours.error,
            "Seconds": run.wall,
        })
    title = f"ring-wave to {target:g}: times faster than PETSc's solve"
    return Section(
        "Against PETSc",
        "ring-wave on one thread. igal's time runs from the launcher's start to its exit, with error norms and VTK "
        "off. PETSc's is `KSPSolve` to 1e-10 alone, with no assembly; its error is that of the same system solved "
        "by igal. Unless it is pinned, the JVM compiles on a second core.",
        [Table(rows, Plot("Seconds", "Program"))],
        [
            Goal(f"{title}, one thread", best["seconds"] / ours.run.wall, 3, 5),
            Goal(f"{title}, pinned to one core", best["seconds"] / alone.wall, 7, 12),
        ],
    )


def cholmod(session: Session) -> Section:
    elements = session.pick(32, 8)
    settings = space(3, elements) | {"discretization.points": elements + 5}
    session.platform()
    folder = session.export(RING, settings, "matrix-market")
    driver = session.driver("cholmod", "gcc", ["-lcholmod"])
    rows: list[dict[str, Cell]] = []
    goals = []
    variants = [("default", "implicit"), ("metis", "implicit"), ("metis", "explicit")]
    for threads in sorted({1, min(2, session.cores)}):
        theirs = {}
        for variant in variants:
            command = [driver, str(folder / "A.mtx"), str(folder / "b.mtx"), *variant]
            found = theirs[variant] = json.loads(execute(command, thread_limits(threads)))
            if not found["residual"] < 1e-8:
                raise Failure(f"CHOLMOD left a residual of {found['residual']}")
            name = f"CHOLMOD {found['version']}, {variant[0]} ordering, {variant[1]} AᵀA"
            rows.append(_row(name, threads, found["seconds"], found["peak_bytes"] / GIB))
        ours = session.solve(RING, settings | {"solver.type": "cholesky"}, threads, errors=False, repeats=3)
        rows.append(_row("igal", threads, ours.seconds("solve"), ours.gib()))
        variants = [min(theirs, key=lambda variant: float(theirs[variant]["seconds"]))]
        speed = theirs[variants[0]]["seconds"] / ours.seconds("solve")
        goals.append(Goal(f"Cholesky, {threads} thread(s): times faster than CHOLMOD's best", speed, 1, 1.5))
        if threads == 1:
            least = min(found["peak_bytes"] for found in theirs.values()) / GIB
            goals.append(Goal("Cholesky: peak memory over CHOLMOD's least", ours.gib() / least, 1, at_most=True))
    return Section(
        "Against CHOLMOD",
        f"ring, degree 3, {elements}³ elements, {elements + 5}³ points; the same matrix and BLAS. Seconds cover AᵀA, "
        "ordering, factorisation and solve; igal's also cover its test of rank and its refinement. "
        "Memory is the peak of the whole process, the JVM included.",
        [Table(rows, Plot("Seconds", "Program"))],
        goals,
    )


def _row(program: str, threads: int, seconds: float, gib: float) -> dict[str, Cell]:
    return {"Program": f"{program}; {threads} thread(s)", "Seconds": seconds, "Peak (GiB)": gib}
