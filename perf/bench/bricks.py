"""The thick quarter ring as CalculiX's 20-node bricks, and runs of CalculiX on it."""

import itertools
import math
import time
from dataclasses import dataclass

from .session import WORK, execute

Index = tuple[int, int, int]


def _ticks(count: int, grading: float, both_ends: bool) -> list[float]:
    """Corner and midside positions from 0 to 1, graded towards 0 or towards both ends."""
    shares = [i / count for i in range(count + 1)]
    if both_ends:
        corners = [0.5 + math.copysign(1 - (2 * min(s, 1 - s)) ** grading, s - 0.5) / 2 for s in shares]
    else:
        corners = [s**grading for s in shares]
    return [(corners[i // 2] + corners[(i + 1) // 2]) / 2 for i in range(2 * count + 1)]


def _brick(i: int, j: int, k: int) -> list[Index]:
    """The nodes of a C3D20R in CalculiX's order: corners below and above, midsides below and above, uprights."""
    corners = [(i, j), (i + 2, j), (i + 2, j + 2), (i, j + 2)]
    sides = [(i + 1, j), (i + 2, j + 1), (i + 1, j + 2), (i, j + 1)]
    layers = [(corners, k), (corners, k + 2), (sides, k), (sides, k + 2), (corners, k + 1)]
    return [(a, b, level) for ring, level in layers for a, b in ring]


@dataclass
class Ring:
    """Elements across and along the ring, graded by a power towards the four long faces and towards the start."""

    across: int
    along: int
    face_grading: float
    start_grading: float

    def knots(self) -> str:
        """The same elements, as igal's `insert_knots`."""
        across, along = _ticks(self.across, self.face_grading, True), _ticks(self.along, self.start_grading, False)
        return str([[round(tick, 5) for tick in ticks[2:-2:2]] for ticks in (across, along, across)])

    def mesh(self) -> tuple[str, int]:
        """The input and its nodes. It names the nodes ALL, START, TIP and CORNER, and the elements RING, OUTER, TOP."""
        wide, long = 2 * self.across, 2 * self.along
        across, along = _ticks(self.across, self.face_grading, True), _ticks(self.along, self.start_grading, False)
        starts = list(itertools.product(range(0, wide, 2), range(0, long, 2), range(0, wide, 2)))
        bricks = [_brick(*start) for start in starts]
        numbers = {node: n for n, node in enumerate(sorted({node for brick in bricks for node in brick}), 1)}
        text = "*NODE,NSET=ALL\n"
        for (i, j, k), n in numbers.items():
            radius, turn = 1 + across[i], along[j] * math.pi / 2
            text += f"{n},{radius * math.cos(turn):.12f},{radius * math.sin(turn):.12f},{across[k]:.12f}\n"
        text += "*ELEMENT,TYPE=C3D20R,ELSET=RING\n"
        for n, brick in enumerate(bricks, 1):
            # A line holds at most 16 entries.
            text += f"{n}," + "".join(f"{numbers[node]}," for node in brick[:15]) + "\n"
            text += ",".join(str(numbers[node]) for node in brick[15:]) + "\n"
        text += "*NSET,NSET=START\n" + "".join(f"{n}\n" for node, n in numbers.items() if node[1] == 0)
        if self.across % 2 == 0:
            text += f"*NSET,NSET=TIP\n{numbers[self.across, long, self.across]}\n"
        text += f"*NSET,NSET=CORNER\n{numbers[0, long, 0]}\n"
        for name, axis in ("OUTER", 0), ("TOP", 2):
            members = [n for n, start in enumerate(starts, 1) if start[axis] == wide - 2]
            text += f"*ELSET,ELSET={name}\n" + "".join(f"{n}\n" for n in members)
        return text, len(numbers)

    def solve(self, rest: str) -> tuple[int, str, float]:
        """The nodes, what is printed, and the seconds of the whole process; writing the mesh is not counted."""
        mesh, nodes = self.mesh()
        (WORK / "ring.inp").write_text(mesh + rest)
        start = time.monotonic()
        execute(["env", "-C", str(WORK), "ccx", "ring"], {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"})
        return nodes, (WORK / "ring.dat").read_text(), time.monotonic() - start
