"""How time and memory grow with the unknowns, on problems that have no exact solution."""

from .calculix import HOOK
from .figures import Cell, Goal, Section, Table
from .parts import ESTIMATE, readings
from .session import WORK, Run, Session, space

BOX = """
[geometry]
shape = "box"
min = {low}
max = {high}
[equation]
source = 1
[[boundary]]
sides = "all"
type = "dirichlet"
value = 0
"""


def _row(name: str, run: Run) -> dict[str, Cell]:
    return {"Body": name, **run.cost(), "Whole process (s)": run.wall}


def tenfold(session: Session) -> Section:
    # The sides, then the elements that give a million unknowns, and ten million.
    bodies = {
        "line": ([1], [999_995], [9_999_995]),
        "square": ([1, 1], [995, 995], [3157, 3157]),
        "bar": ([1, 1, 100], [8, 8, 5912], [8, 8, 59_167]),
    }
    rows = []
    goals = []
    for name, (sides, *meshes) in bodies.items():
        case = WORK / f"{name}.toml"
        case.write_text(BOX.format(low=[0] * len(sides), high=sides))
        runs = [
            session.solve(case, ESTIMATE | {"discretization.degree": 5, "discretization.elements": str(mesh)})
            for mesh in session.pick(meshes, [[8] * len(sides), [16] * len(sides)])
        ]
        rows += [_row(name, run) for run in runs]
        growth = runs[1].wall / runs[0].wall
        goals.append(Goal(f"Ten times the unknowns, {name}: times the time", growth, 13, 10, at_most=True))
    return Section(
        "Lines, squares and bars",
        f"A uniform source and cold walls, degree 5, on {session.cores} threads, with the estimate and the totals. "
        "The bar has 8 x 8 elements across.",
        [Table(rows)],
        goals,
    )


def hook(session: Session) -> Section:
    run = session.solve(HOOK, space(5, session.pick(211, 4)) | ESTIMATE)
    return Section(
        "Thirty million unknowns",
        f"`runs/benchmarks/hook.toml`, degree 5, on {session.cores} threads, with the estimate and the totals.",
        [Table([_row("hook", run) | {"Error at the tip": readings(HOOK, run)[0].error}])],
        [Goal("hook, 211³: peak GiB", run.gib(), 12, 6, at_most=True)],
    )
