"""A computed table, and a book of them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import chain
from string import ascii_lowercase
from typing import TYPE_CHECKING

from tablegen.document.edition import Edition, Imprint
from tablegen.document.layout import Layout, Note
from tablegen.document.marks import letters, with_shared_letters
from tablegen.document.sentences import joined, phrase, with_plain_values
from tablegen.document.titles import with_distinct_titles
from tablegen.document.words import Words
from tablegen.errors import InputError, listed_briefly
from tablegen.physics.conditions import Impossible
from tablegen.spec.book import Spec
from tablegen.spec.table_keys import ITS_REFRIGERANT, TableKeys
from tablegen.tables.common.across import AcrossResult
from tablegen.tables.common.factor_frame import factor_frame
from tablegen.tables.common.result import Result

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS_SHOWN = 20_000  # of the frames, in a notebook


def _part_letters(layouts: Sequence[Layout]) -> Iterable[str]:
    """Return the letters that follow the table's number. A single table keeps its plain number beside an annex."""
    lettered = letters(ascii_lowercase)
    return chain([""], lettered) if all(each.is_annex for each in layouts[1:]) else lettered


def _with_both_names(trade_names: Mapping[str, str], text: str) -> str:
    """The text may be the author's own title, so the number of the refrigerant is searched for."""
    for number, trade_name in trade_names.items():
        both = f"{number} ({trade_name})".replace("\\", r"\\")
        text = re.sub(rf"{re.escape(number)}(?![\w(])", both, text, count=1)
    return text


class Table:
    """One computed table. `id`, `kind`, `frame` and `factors` are public; the rest serves the publisher."""

    def __init__(self, spec: Spec, keys: TableKeys, number: str, result: Result, words: Words) -> None:
        self.id, self.kind = keys.id, keys.kind
        self._spec, self.keys, self.number, self.result = spec, keys, number, result
        self._words = words

    def __repr__(self) -> str:
        return f"<Table {self.id}: {self.kind}, {len(self.frame):,} rows>"

    def _repr_html_(self) -> str | None:
        from tablegen.render import notebook

        if len(self.frame) > MOST_ROWS_SHOWN:
            return None
        layouts = with_distinct_titles(with_shared_letters(self.layouts))
        imprint = Imprint(colour=self._spec.settings.publisher.colour)
        return notebook.shown(Edition("", self._words, tuple(layouts), imprint=imprint))

    def as_a_book(self) -> "Book":
        return Book(self._spec, {self.id: self}, self._words)

    @property
    def frame(self) -> "pd.DataFrame":
        """The rows of its CSV file."""
        return self.result.frame

    @cached_property
    def factors(self) -> "pd.DataFrame":
        """The correction factors that its page prints, with one row for each."""
        _ = self.layouts  # it names the key at fault, if the page cannot be made
        return factor_frame(self.result, self.keys.units)

    @property
    def cases(self) -> list["Table"]:
        """For a table with `across`, each case as the table that it would be alone."""
        results = self.result.cases if isinstance(self.result, AcrossResult) else []
        alone = (case.model_copy(update={"id": self.id}) for case in self.keys.compared)
        return [
            Table(self._spec, keys, self.number, result, self._words)
            for keys, result in zip(alone, results, strict=False)
        ]

    def with_result(self, result: Result) -> "Table":
        """The same table with other figures."""
        return Table(self._spec, self.keys, self.number, result, self._words)

    def _with_trade_names(self, title: str) -> str:
        """A refrigerant that the spec calls by a trade name is printed with both its names."""
        trade_names = self._spec.trade_names.get(self.id, {})
        lacking = {number: name for number, name in trade_names.items() if name not in title}
        return with_plain_values(title, partial(_with_both_names, lacking))

    def _line_under_the_title(self, layout: Layout) -> str:
        """The generated title, if the author's own has replaced it, and the conditions for which the table holds."""
        is_retitled = self.keys.title and not layout.is_annex
        parts = [self._with_trade_names(layout.title) if is_retitled else "", layout.subtitle]
        parts += [phrase("{}: {}", label, value) for label, value in layout.assumptions if label in layout.headed]
        return joined(". ", parts)

    @cached_property
    def layouts(self) -> tuple[Layout, ...]:
        try:
            drafts = self.result.layouts
        except Impossible as error:
            raise InputError(self._spec.problem(self.id, str(error), "chart_at", "evaporating")) from None
        keys = self.keys
        own_title = keys.title.replace(ITS_REFRIGERANT, ", ".join(keys.refrigerant_names))
        return tuple(
            replace(
                layout,
                title=self._with_trade_names(own_title if own_title and not layout.is_annex else layout.title),
                subtitle=self._line_under_the_title(layout),
                notes=(*layout.notes, *(Note(text) for text in keys.notes if not layout.companion)),
                example=() if keys.hides("examples") else layout.example,
                table_id=self.id,
                orientation=keys.orientation or "",
                part=part,
                number=self.number + part,
            )
            for layout, part in zip(drafts, _part_letters(drafts), strict=False)
        )


@dataclass(frozen=True)
class Book:
    """A spec's tables by id, in the order in which they are printed."""

    spec: Spec
    tables: Mapping[str, Table]
    words: Words
    in_a_notebook: Callable[["Book"], str] | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return f"<Book {self.spec.name}: {listed_briefly(list(self.tables))}>"

    def _repr_html_(self) -> str | None:
        is_short = sum(len(each.frame) for each in self.tables.values()) <= MOST_ROWS_SHOWN
        return self.in_a_notebook(self) if self.in_a_notebook and is_short else None
