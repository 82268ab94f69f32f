"""A whole publication, free of any format: its tables, and the pages before and after them."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from tablegen.document.chapter import Element, Heading, Run, TextTable, plain
from tablegen.document.figures import Figure
from tablegen.document.layout import Layout, Note
from tablegen.document.sentences import joined, phrase
from tablegen.document.words import Words
from tablegen.own_font import OwnFont
from tablegen.paper import Paper

if TYPE_CHECKING:
    import pandas as pd

Numbered = tuple[str, Note]  # a footnote's letter or a note's number, and the note
Item = Layout | Figure | Element
HISTORY_COLUMNS = {"revision": 0.16, "date": 0.22, "change": 0.62}  # with their shares of the width


class Entry(NamedTuple):
    """A line of the contents."""

    anchor: str
    label: str
    title: str
    level: int  # from 1


@dataclass(frozen=True)
class Passage:
    title: str
    notes: tuple[Note, ...]
    numbered: bool = False


@dataclass(frozen=True)
class Imprint:
    name: str = ""
    logo: str = ""  # a data: URL
    colour: str = "#1f4e79"
    edition: str = ""
    disclaimer: str = ""
    stylesheet: str = ""
    logo_size: tuple[float, float] = (0.0, 0.0)  # points
    word_template: bytes = b""
    fonts: tuple[OwnFont, ...] = ()
    control: tuple[tuple[str, str], ...] = ()  # those of the `document`, `revision` and `date` that are given
    history: tuple[tuple[str, str, str], ...] = ()  # each revision, with its date and its change


@dataclass(frozen=True)
class Edition:
    """A book has a cover, contents and closing page. A report starts at once with its `front`."""

    title: str
    words: Words
    layouts: tuple[Layout, ...]
    is_book: bool = False
    subtitle: str = ""
    paper: Paper = field(default_factory=Paper)
    first_page: int = 1
    archival: bool = False
    imprint: Imprint = field(default_factory=Imprint)
    front: tuple[Passage, ...] = ()
    back: tuple[Passage, ...] = ()
    data: tuple[tuple[str, "pd.DataFrame"], ...] = ()
    factors: tuple[tuple[str, "pd.DataFrame"], ...] = ()  # by table, as `data` is
    data_title: str = ""  # of the workbook's sheet, where `data` is one list that a reader uses as it is
    chapter: tuple[Item, ...] = ()  # of a book: its text, tables and figures, in order
    has_full_notes: bool = False  # what would stand in the method pages stands under each table
    is_short: bool = False  # a book whose guide and method share their pages with its tables
    hidden: tuple[str, ...] = ()  # of a book: any of its cover, contents, guide and method
    has_heading: bool = True  # without a cover, the title stands at the top of the first page

    def has(self, part: str) -> bool:
        """Whether the edition has a `cover`, `contents`, `guide` or `method`. A report has none of them."""
        return self.is_book and part not in self.hidden

    @property
    def body(self) -> tuple[Item, ...]:
        """The items between the opening and closing pages: the chapter or the tables, and then the history."""
        items: list[Item] = []
        for layout in self.layouts:
            items += [layout, *layout.figures]
        return *(self.chapter or items), *self._history()

    def _history(self) -> tuple[Element, ...]:
        if not self.imprint.history:
            return ()
        rows = tuple(tuple((Run(text),) for text in row) for row in self.history_rows)
        heading = Heading((Run(self.words("history.title")),), 1, "history")
        return heading, TextTable(rows, ("left",) * len(HISTORY_COLUMNS), tuple(HISTORY_COLUMNS.values()))

    @property
    def history_rows(self) -> list[tuple[str, ...]]:
        """The revision history, below its column headings."""
        return [tuple(self.words(f"history.{name}") for name in HISTORY_COLUMNS), *self.imprint.history]

    def control_wording(self, name: str, value: str) -> str:
        """Return the document's number, revision or date as it is printed."""
        return self.words("control.revision", revision=value) if name == "revision" else value

    @property
    def control_line(self) -> str:
        """Like "IM-1042 · Revision B · March 2027"."""
        return " · ".join(self.control_wording(*each) for each in self.imprint.control)

    def label(self, item: Layout | Figure) -> str:
        """Return a label such as "Table 3" or "Figure 1", or an empty string for an item without a number."""
        return self.words("table" if isinstance(item, Layout) else "figure", number=item.number) if item.number else ""

    def contents(self) -> Iterator[Entry]:
        """Yield an entry of the table of contents for each heading, and for each table and figure but an annex."""
        level = 0
        for item in self.body:
            if isinstance(item, Heading):
                level = item.level
                yield Entry(item.anchor, "", plain(item.runs), level)
            elif isinstance(item, Layout) and item.is_annex:
                continue
            elif isinstance(item, Layout | Figure) and item.number:
                yield Entry(item.anchor, self.label(item), item.title, level + 1)

    def notes_under(self, layout: Layout) -> list[Numbered]:
        """Return the footnotes and numbered notes to print under a table."""
        own = [
            replace(note, text=phrase("{} ({})", note.text, note.cells)) if note.cells else note
            for note in layout.notes
            if self.has_full_notes or not note.of_the_method
        ]
        footnotes = [(letter, Note(text)) for letter, text in layout.footnotes]
        return footnotes + [(f"{number}.", note) for number, note in enumerate(own, 1)]

    def basis_under(self, layout: Layout) -> list[tuple[str, str]]:
        """Return the assumptions to print under a table."""
        elsewhere = layout.headed if self.has_full_notes else layout.headed + layout.deferred
        return [(label, value) for label, value in layout.assumptions if label not in elsewhere]


def numbered(layouts: Iterable[Layout]) -> tuple[Layout, ...]:
    """Return the tables numbered from 1, each with an anchor for links."""
    return tuple(
        replace(layout, number=str(index + 1), anchor=f"table-{index}") for index, layout in enumerate(layouts)
    )


def number_runs(words: Words, layouts: Iterable[Layout], ids: Collection[str]) -> str:
    """The numbers of these tables, like "1 to 4, 7"."""
    numbers = {layout.table_id: layout.number.removesuffix(layout.part) for layout in layouts}
    runs = [[numbers[each] for each in run] for taken, run in groupby(numbers, ids.__contains__) if taken]
    texts = (words("range", least=run[0], most=run[-1]) if len(run) > 2 else ", ".join(run) for run in runs)
    return joined(", ", texts)
