"""The changes between two editions, in sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from tablegen.document.layout import DASH
from tablegen.document.marks import DO_NOT_USE
from tablegen.document.sentences import capitalised
from tablegen.document.words import Words
from tablegen.editions.causes import CAUSES, Changed
from tablegen.editions.changed_inputs import key_in_words, units_of, value_in_words
from tablegen.editions.compare import Changes, TableChanges
from tablegen.editions.csv_changes import ChangedCell
from tablegen.editions.page_changes import Difference, Kind, PageChanges
from tablegen.editions.text_changes import ChangedText
from tablegen.publishing.book import table_models
from tablegen.units import PERCENT, SI, SYSTEMS, Unit, Units

# The most serious first.
KINDS: tuple[Kind, ...] = (
    "mark", "restriction", "size", "figure", "row", "column", "heading", "factor", "note", "basis",
)  # fmt: skip
WITH_OWN_SENTENCES: tuple[Kind, ...] = ("restriction", "size", "figure")
MOST_NAMED, MOST_LISTED = 3, 6  # of one kind: in a table's summary, and in its details
LONGEST_QUOTED = 100  # characters; of a longer value, only the words that changed are quoted
SYMBOLS = {
    unit.suffix: unit.symbol for units in SYSTEMS.values() for unit in vars(units).values() if isinstance(unit, Unit)
}


def largest_first(differences: Sequence[Difference]) -> list[Difference]:
    return sorted(differences, key=lambda each: -float("inf") if each.change is None else -abs(each.change))


def _from_the_csv(cell: ChangedCell) -> Difference:
    """Describe a change for editions that do not record their pages."""

    def with_unit(key: str, value: str) -> str:
        suffix = max((each for each in SYMBOLS if key.endswith(f"_{each}")), key=len, default="")
        return f"{value} {SYMBOLS.get(suffix, '')}".strip()

    where = ", ".join(with_unit(*each) for each in cell.cell.items() if each[1])
    old, new = cell.old or DASH, cell.new or DASH
    if cell.column == "status":
        return Difference("mark", where, old, new)
    return Difference("figure", f"{where}, {cell.column}", old, new, cell.change, cause=cell.cause)


def _in_quotes(text: str) -> str:
    return f"“{text}”" if text else ""


class Phrases:
    """How one change is put into words. A terminal has an arrow of plain characters."""

    def __init__(self, words: Words, arrow: str) -> None:
        self.words, self._arrow = words, arrow

    def first_of(self, texts: Sequence[str], most: int) -> list[str]:
        more = [self.words("changes.more", count=len(texts) - most)] if len(texts) > most else []
        return [*texts[:most], *more]

    def percent(self, change: float) -> str:
        number = self.words.fixed(100 * abs(change), 1)
        return ("−" if change < 0 else "+") + self.words.with_unit(number, PERCENT)

    def from_and_to(self, old: str, new: str) -> str:
        if old and new:
            return f"{old} {self._arrow} {new}"
        return self.words("changes.added", what=new) if new else self.words("changes.removed", what=old)

    def _changed_words(self, old: str, new: str) -> str:
        before, after = old.split(" "), new.split(" ")
        changed = []
        for edit, start, end, new_start, new_end in SequenceMatcher(None, before, after, False).get_opcodes():
            if edit != "equal":
                was, now = " ".join(before[start:end]), " ".join(after[new_start:new_end])
                changed.append(self.from_and_to(_in_quotes(was), _in_quotes(now)))
        return ", ".join(self.first_of(changed, MOST_NAMED))

    def _marks(self, mark: Difference) -> str:
        do_not_use = self.words("changes.do_not_use")
        lost, gained = (_in_quotes(text.replace(DO_NOT_USE, do_not_use)) for text in (mark.old, mark.new))
        return self.from_and_to(lost, gained)

    def difference(self, each: Difference) -> str:
        if each.kind == "note" and not (each.old and each.new):
            return self.from_and_to(each.old and each.where, each.new and each.where)
        if each.kind == "note":
            change = self._changed_words(each.old, each.new)
        elif each.kind == "mark":
            change = self._marks(each)
        else:
            change = self.from_and_to(each.old, each.new)
        if each.change is not None:
            change += f" ({self.percent(each.change)})"
        return f"{each.where}: {change}" if each.where else change

    def input(self, changed: Changed, units: Units) -> str:
        if changed.path[:-1] == ("models",):  # the whole model
            name = changed.path[-1]
            return capitalised(self.from_and_to(name if changed.old else "", name if changed.new else ""))
        old, new = (value_in_words(self.words, units, each) for each in (changed.old, changed.new))
        is_long = min(len(old), len(new)) > LONGEST_QUOTED
        change = self._changed_words(old, new) if is_long else self.from_and_to(old, new)
        return f"{key_in_words(self.words, changed.path)}: {change}"

    def sentence(self, changed: ChangedText) -> str:
        return capitalised(self.from_and_to(_in_quotes(changed.old), _in_quotes(changed.new)))

    def table_name(self, table: str, caption: tuple[str, str] | None) -> str:
        """Name a table by its number and title or, if they are not recorded, by its id."""
        book, _, table_id = table.rpartition("/")
        number, title = caption or (table_id, "")
        name = ", ".join(filter(None, (self.words("table", number=number), title)))
        return f"{book}: {name}" if book else name


def _is_an_unused_price(table: TableChanges, changed: Changed) -> bool:
    """Every table records the book's economics. What a table without prices takes from them is in its basis."""
    keys = table_models().get(table.spec.get("kind", ""))
    return changed.path[0] == "economics" and keys is not None and not keys.has_prices


class Part:
    """One printed table of the new edition, with what changed in it."""

    def __init__(self, changes: Changes, table: TableChanges, page: PageChanges | None, phrases: Phrases) -> None:
        self.table, self.page = table, page
        self._changes, self._phrases, self._words = changes, phrases, phrases.words
        caption = (page.marked.number, page.marked.title) if page else changes.titles.get(table.table)
        self.name = phrases.table_name(table.table, caption)
        in_the_csv = (cell for cell in (*changes.cells, *changes.statuses) if cell.table == table.table)
        self.differences = page.differences if page else list(map(_from_the_csv, in_the_csv))
        is_first = not page or page is table.pages[0]  # the inputs are named once for all the parts of a table
        inputs = [each for each in table.inputs if is_first and not (page and _is_an_unused_price(table, each))]
        self.inputs = [phrases.input(each, units_of(table.spec)) for each in inputs]

    def _of(self, *kinds: Kind) -> list[Difference]:
        return [each for each in self.differences if each.kind in kinds]

    def _figures(self) -> Iterator[str]:
        moved = self._of("figure")
        if not moved:
            if self._of("row", "column") or self._cells_added_and_removed():
                yield self._words("changes.no_shared_figure_moved")
            elif not self.page or self.page.figures:
                yield self._words("changes.no_figure_moved")
            return
        count = self._words("changes.share", part=len(moved), whole=self.page.figures) if self.page else len(moved)
        shares = [each.change for each in moved if each.change is not None]
        with_figures = [each for each in moved if DASH not in (each.old, each.new)]
        is_measured = shares and len(shares) == len(with_figures)
        if not is_measured or "pressures" in self.table.spec:  # a share of a temperature means nothing
            yield self._words("changes.moved", count=count)
            return
        least, most = self._phrases.percent(min(shares)), self._phrases.percent(max(shares))
        span = least if least == most else self._words("range", least=least, most=most)
        yield self._words("changes.moved_by", count=count, change=span)

    def _causes(self) -> Iterator[str]:
        counts = Counter(each.cause for each in self._of("figure", "size"))
        causes = [cause for cause in CAUSES if counts[cause]]
        names = [self._words(f"changes.cause.{cause}") for cause in causes]
        if len(causes) > 1:
            names = [f"{name} ({counts[cause]})" for name, cause in zip(names, causes, strict=True)]
        if names:
            yield self._words("changes.cause", causes="; ".join(names))

    def _restrictions(self) -> Iterator[str]:
        marks = self._of("mark")
        shaded = {
            "changes.now_shaded": [each.region for each in marks if DO_NOT_USE in each.new],
            "changes.no_longer_shaded": [each.region for each in marks if DO_NOT_USE in each.old],
        }
        for label, regions in shaded.items():
            if regions:
                yield self._words(
                    label, cells=", ".join(self._phrases.first_of([*dict.fromkeys(regions)], MOST_LISTED))
                )
        if self._of("restriction"):
            yield self._words("changes.restrictions")

    def _sizes(self) -> Iterator[str]:
        if sizes := list(map(self._phrases.difference, self._of("size"))):
            yield f"{self._title('size')}: {'; '.join(self._phrases.first_of(sizes, MOST_NAMED))}."

    def _cells_added_and_removed(self) -> list[tuple[str, int]]:
        counts = {"cells_added": self._changes.cells_added, "cells_removed": self._changes.cells_removed}
        name = self.table.table
        return [(kind, of_tables[name]) for kind, of_tables in counts.items() if name in of_tables and not self.page]

    def _other_changes(self) -> str:
        counts = [(str(kind), len(self._of(kind))) for kind in KINDS if kind not in WITH_OWN_SENTENCES]
        counts += self._cells_added_and_removed()
        return ", ".join(f"{self._words(f'changes.kind.{kind}')} ({count})" for kind, count in counts if count)

    def _title(self, kind: str) -> str:
        return capitalised(self._words(f"changes.kind.{kind}"))

    def summary(self) -> str:
        """Say in one line what changed, and what that did to the table."""
        sentences = [f"{self.name}."]
        if self.inputs:
            sentences.append("; ".join(self._phrases.first_of(self.inputs, MOST_NAMED)) + ".")
        others = self._other_changes()
        if self.table.obstacle:
            sentences.append(self._words("changes.not_compared", reason=self.table.obstacle.in_words(self._words)))
        elif self.inputs or self.differences or others:
            sentences += [*self._figures(), *self._sizes(), *self._causes(), *self._restrictions()]
            if others:
                sentences.append(self._words("changes.others", kinds=others))
            if not self.page:
                sentences.append(self._words("changes.page_not_compared"))
        else:
            sentences.append(self._words("changes.none_in_a_table"))
        return " ".join(sentences)

    def details(self, kinds: Sequence[Kind] = KINDS, most: int = MOST_LISTED) -> Iterator[tuple[str, list[str]]]:
        """Yield a title and the lines for each kind of change, the largest changes first."""
        if len(self.inputs) > MOST_NAMED:
            yield self._title("input"), self.inputs
        for kind in kinds:
            if lines := [self._phrases.difference(each) for each in largest_first(self._of(kind))]:
                yield self._title(kind), self._phrases.first_of(lines, most)


class Summary:
    """All that a list of changes says, in one language."""

    def __init__(self, changes: Changes, phrases: Phrases) -> None:
        self._changes, self._phrases, self._words = changes, phrases, phrases.words
        self.parts: list[Part] = []
        for table in changes.tables:
            pages: Sequence[PageChanges | None] = table.pages or [None]
            self.parts += [Part(changes, table, page, phrases) for page in pages]

    def heading(self) -> str:
        """Name the two revisions, or else the two editions. It is empty unless the folders hold one book."""
        if len(self._changes.books) != 1:
            return ""
        old, new = (book.look.publisher for book in self._changes.books[0])
        if old.revision and new.revision:
            return self._words("changes.title.revisions", old=old.revision, new=new.revision)
        if old.edition and new.edition:
            return self._words("changes.title.editions", old=old.edition, new=new.edition)
        return ""

    def opening(self) -> list[str]:
        """Return one line for each table, and a line if the text could not be compared."""
        changes, words = self._changes, self._words
        if changes.text_not_compared and not changes.any:
            return [words("changes.none_in_the_tables"), words("changes.text_not_compared")]
        if not changes.any:
            return [words("changes.none")]
        lines = [part.summary() for part in self.parts]
        for tables, label in ((changes.tables_added, "changes.new"), (changes.tables_removed, "changes.gone")):
            lines += [f"{self._phrases.table_name(each, changes.titles.get(each))}. {words(label)}" for each in tables]
        if changes.text_not_compared:
            lines.append(words("changes.text_not_compared"))
        return lines

    def _in_its_book(self, book: str, line: str) -> str:
        return f"{book}: {line}" if len(self._changes.books) > 1 else line

    def of_the_text(self) -> list[str]:
        return [self._in_its_book(each.book, self._phrases.sentence(each)) for each in self._changes.text]

    def of_the_book(self) -> list[str]:
        """Return the changes in the libraries' versions, and in the settings and files that belong to no one table."""
        lines = []
        for each in self._changes.versions:
            change = self._phrases.from_and_to(str(each.old or ""), str(each.new or ""))
            lines.append(f"{self._words('changes.version', library=each.key)}: {change}")
        lines += [self._in_its_book(each.table, self._phrases.input(each, SI)) for each in self._changes.settings]
        lines += [self._words("changes.file", file=name) for name in self._changes.files]
        return list(dict.fromkeys(lines))
