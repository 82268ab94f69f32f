"""What is printed, free of any format. Numbers are rounded before they come here, and never again."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from tablegen.document.factors import Factors
from tablegen.document.figures import Figure, Lookup
from tablegen.document.formula import Formula
from tablegen.units import Rounding

DASH = "—"
KeyValue = str | float  # a name, or a number in SI units
Key = tuple[tuple[str, KeyValue], ...]  # what a row or a column is, like (("pipe", "copper-L"), ("size", "7/8"))
# The manifest records a layout as it is printed, so it leaves out the fields that have this.
NOT_RECORDED = {"exclude": True}


class Source(NamedTuple):
    """Where a figure stands in its table's frame, which is the CSV file."""

    column: str
    row: int


class Charge(NamedTuple):
    """A charge in its printed unit, with what the web page's finder needs in order to give it for a shorter line."""

    value: float
    per_length: float  # by which it falls for each printed unit of length
    least: float  # below which it never falls
    unit: str  # empty where it is printed in pounds and ounces, and counted in ounces
    decimals: int
    liquid_size: str  # for which it holds, as that is printed


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    value: float | None = None  # the rounded number, where the text is one
    decimals: int = 0
    marks: str = ""  # footnote letters, like "a,c"
    strong: bool = False  # picked out for the reader
    shaded: bool = False  # of a size that must not be used
    italic: bool = False  # of another quantity than the figures beside it
    source: Source | None = field(default=None, compare=False, metadata=NOT_RECORDED)
    charge: Charge | None = field(default=None, compare=False, metadata=NOT_RECORDED)


@dataclass(frozen=True)
class Column:
    heads: tuple[str, ...]  # one for each heading level, outermost first
    marks: str = ""
    up_to: float | None = None  # in a table by model, the length for which the column holds
    key: Key = field(default=(), compare=False, metadata=NOT_RECORDED)


@dataclass(frozen=True)
class Row:
    stub: tuple[Cell, ...]
    cells: tuple[Cell, ...]
    key: Key = field(default=(), compare=False, metadata=NOT_RECORDED)
    # In a table of factors: the way in which it may be rounded, so that cases with nearly the same factors share it.
    rounding: Rounding | None = field(default=None, compare=False, metadata=NOT_RECORDED)


@dataclass(frozen=True)
class Group:
    title: str
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Span:
    """A heading over one or more columns."""

    text: str
    first: int
    count: int
    marks: str = ""
    ruled: bool = False  # has a short rule below it, which shows the columns that it covers
    bold: bool = False


@dataclass(frozen=True)
class Grid:
    """Headings, a stub and rows.

    `levels` labels each heading level from the side. `banner` says what the cells are; where there is
    one, it takes a heading row of its own, beside the stub's headings.
    """

    stub: tuple[str, ...]
    columns: tuple[Column, ...]
    groups: tuple[Group, ...]
    levels: tuple[str, ...] = ("",)
    banner: str = ""
    mixed: bool = False  # a column holds unlike quantities, which are centred and share no decimal point
    of_sizes: bool = False  # the rows are models, and the cells are names of sizes, which are centred
    length_unit: str = field(default="", compare=False, metadata=NOT_RECORDED)  # of the columns' `up_to`
    has_arbitrary_zero: bool = False  # like a temperature or a gauge pressure, so a change has no percentage

    @property
    def rows(self) -> list[Row]:
        """The rows of all groups, in print order."""
        return [row for group in self.groups for row in group.rows]

    def spans(self, level: int) -> list[Span]:
        """Return the headings of one level, each with the columns that it covers.

        Neighbouring columns share a heading only if they share all headings above it too. A footnote mark is put on the
        outermost heading whose columns all have it.
        """
        parents = self._runs(level - 1) if level else []
        above: dict[int, set[str]] = {}
        for parent in parents:
            above |= dict.fromkeys(parent, self._marks(parent))
        is_innermost = level == len(self.levels) - 1

        def is_ruled(run: range) -> bool:
            """A single column needs no rule where the label at the side already says what its heading is."""
            has_text = bool(self.columns[run[0]].heads[level])
            return has_text and not is_innermost and (len(run) > 1 or not self.levels[level])

        return [
            Span(
                self.columns[run[0]].heads[level],
                run[0],
                len(run),
                ",".join(sorted(self._marks(run) - above.get(run[0], set()))),
                ruled=is_ruled(run),
                bold=level == 0 and not is_innermost,
            )
            for run in self._runs(level)
        ]

    def ends_the_heading(self, level: int) -> bool:
        """Whether this level is the last row of the heading, and so stands beside the stub's own headings."""
        return level == len(self.levels) - 1 and not self.banner

    def _runs(self, level: int) -> list[range]:
        runs: list[range] = []
        innermost = level == len(self.levels) - 1
        for _, run in groupby(
            range(len(self.columns)), lambda i: i if innermost else self.columns[i].heads[: level + 1]
        ):
            indices = list(run)
            runs.append(range(indices[0], indices[-1] + 1))
        return runs

    def _marks(self, run: range) -> set[str]:
        return set.intersection(*(set(self.columns[index].marks.split(",")) for index in run)) - {""}

    def only(self, indices: list[int]) -> "Grid":
        """Return a copy of the grid with only the columns at `indices`."""
        narrow = self.with_rows(lambda row: replace(row, cells=tuple(row.cells[i] for i in indices)))
        return replace(narrow, columns=tuple(self.columns[i] for i in indices))

    def with_rows(self, change: Callable[[Row], Row]) -> "Grid":
        """Return a copy of the grid with a change applied to each row, in print order."""
        groups = tuple(Group(group.title, tuple(map(change, group.rows))) for group in self.groups)
        return replace(self, groups=groups)


@dataclass(frozen=True)
class Note:
    text: str
    formulas: tuple[Formula, ...] = ()
    grid: Grid | None = None
    name: str = ""  # by which `hide` leaves it out; a note without one protects the reader, and always stays
    of_the_method: bool = False  # only a checker needs it, so it stands once, in the method pages
    cells: str = ""  # to which such a note applies, if not to the whole table
    exponents: tuple[float, ...] = field(default=(), compare=False, metadata=NOT_RECORDED)  # fitted, in its formulas
    factors: tuple[Factors, ...] = field(default=(), compare=False, repr=False, metadata=NOT_RECORDED)  # of its grid


@dataclass(frozen=True)
class Layout:
    """One numbered table with all that stands under it."""

    title: str
    grid: Grid
    subtitle: str = ""
    marks: str = ""  # footnotes that hold for every cell
    footnotes: tuple[tuple[str, str], ...] = ()
    conditions: tuple[tuple[str, str], ...] = ()  # each footnote letter, and the name of what it stands for
    notes: tuple[Note, ...] = ()
    assumptions: tuple[tuple[str, str], ...] = ()
    headed: tuple[str, ...] = ()  # the labels of the assumptions that stand under the title
    deferred: tuple[str, ...] = ()  # the labels of those that stand in the method pages; the others are the basis
    figures: tuple[Figure, ...] = ()
    lookups: tuple[Lookup, ...] = ()
    make_lookups: Callable[[], tuple[Lookup, ...]] | None = field(default=None, compare=False)  # print needs none
    example: tuple[Note, ...] = ()  # of its use, for the guide; each note is named by its example's subject
    name: str = field(default="", metadata=NOT_RECORDED)  # by which `hide` leaves it out
    factors: tuple[Factors, ...] = field(default=(), compare=False, repr=False, metadata=NOT_RECORDED)  # in its grid
    table_id: str = ""
    part: str = ""  # a letter, where a table is printed as several
    number: str = ""
    anchor: str = ""
    orientation: str = field(default="", metadata=NOT_RECORDED)  # of its pages, if the author chooses it
    companion: bool = False  # is read with the layout before it, and shares its page
    is_annex: bool = False  # adds to the layout before it, which keeps the table's plain number


def called(name: str, *notes: Note | None) -> list[Note]:
    """Return those of the notes that exist, each with the name by which a publisher may hide it."""
    return [replace(note, name=name) for note in notes if note]


def plain_grid(heads: list[str], rows: list[list[Cell]], stub_columns: int = 1, mixed: bool = False) -> Grid:
    """A grid with one heading row and one group."""
    columns = tuple(Column((head,)) for head in heads[stub_columns:])
    body = tuple(Row(tuple(row[:stub_columns]), tuple(row[stub_columns:])) for row in rows)
    return Grid(tuple(heads[:stub_columns]), columns, (Group("", body),), mixed=mixed)
