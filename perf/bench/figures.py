"""What a section measures, as plain values that are kept as JSON."""

from dataclasses import dataclass, field

Cell = str | int | float | None
GIB = 2**30


@dataclass
class Goal:
    """A measured figure beside its bounds, which are lower bounds unless `at_most`."""

    name: str
    measured: float
    required: float | None
    aim: float | None = None
    at_most: bool = False

    def meets(self, bound: float | None) -> bool:
        return bound is not None and (self.measured <= bound if self.at_most else self.measured >= bound)

    def verdict(self) -> str:
        if self.meets(self.aim):
            return "aim met"
        if self.required is None:
            return "short of the aim"
        return "met" if self.meets(self.required) else "NOT MET"


@dataclass
class Plot:
    """Column `y` of a table: as log-log lines against column `x`, one for each value of `label`, or else as bars."""

    y: str
    label: str
    x: str | None = None


@dataclass
class Table:
    """Rows with the same keys, which are the headings."""

    rows: list[dict[str, Cell]]
    plot: Plot | None = None


@dataclass
class Section:
    title: str
    text: str
    tables: list[Table]
    goals: list[Goal] = field(default_factory=list)
