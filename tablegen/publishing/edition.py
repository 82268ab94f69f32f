"""A book's text and tables, as an edition for the renderers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, count, groupby
from typing import TYPE_CHECKING, Any, Literal

from tablegen.document.chapter import LINE_BREAK, Equation, Heading, Paragraph, Run, Runs, TextTable, plain
from tablegen.document.edition import Edition, Item
from tablegen.document.figures import Figure, Picture
from tablegen.document.formula import Formula
from tablegen.document.front_and_back import book_edition
from tablegen.document.layout import Layout
from tablegen.document.tex_formula import read_formula
from tablegen.errors import InputError, Problem
from tablegen.publishing.computed import Book
from tablegen.publishing.quotes import quote
from tablegen.spec.chapter import WEB_ADDRESS, Chapter, Directive

if TYPE_CHECKING:
    from markdown_it.token import Token


class _Reader:
    def __init__(self, book: Book, chapter: Chapter, warns: bool) -> None:
        self._book, self._chapter, self._warns = book, chapter, warns
        firsts = accumulate((len(table.layouts) for table in book.tables.values()), initial=0)
        self._anchors = {table_id: f"table-{first}" for table_id, first in zip(book.tables, firsts, strict=False)}
        self._sections = count(1)
        self.problems: list[Problem] = []

    def _at(self, token: "Token", message: str = "") -> Problem:
        return Problem(message, self._chapter.path, token.meta["line"])

    def _formula(self, token: "Token") -> Formula:
        try:
            return read_formula(token.content)
        except ValueError as error:
            self.problems.append(self._at(token, str(error)))
            return ()

    def _directed(self, token: "Token", style: Run) -> Run:
        directive: Directive | None = token.meta["directive"]
        if directive is None:
            return replace(style, text=token.meta.get("text", token.markup))
        tables = [self._book.tables[each] for each in directive.ids]
        if directive.verb == "ref":
            first, last = tables[0].number, tables[-1].number
            text = (
                self._book.words("range", least=first, most=last)
                if len(tables) > 2
                else ", ".join(each.number for each in tables)
            )
            return replace(style, text=text, anchor=self._anchors[tables[0].id])
        warn_at = self._at(token) if self._warns else None
        try:
            return replace(style, text=quote(tables, directive.arguments, self._book.words, warn_at))
        except ValueError as error:
            self.problems.append(self._at(token, str(error)))
            return style

    def _inline(self, tokens: Sequence["Token"] | None) -> Iterator[Run | Figure | Equation]:
        style = Run()
        for token in tokens or ():
            match token.type:
                case "strong_open" | "strong_close":
                    style = replace(style, bold=token.nesting > 0)
                case "em_open" | "em_close":
                    style = replace(style, italic=token.nesting > 0)
                case "link_open" | "link_close":
                    address = str(token.attrs.get("href", ""))
                    style = replace(style, link=address if WEB_ADDRESS.match(address) else "")
                case "softbreak" | "hardbreak":
                    yield replace(style, text=" " if token.type == "softbreak" else LINE_BREAK)
                case "math_inline":
                    yield replace(style, formula=self._formula(token))
                case "math_inline_double":
                    yield Equation(self._formula(token))
                case "directive":
                    yield self._directed(token, style)
                case "image":
                    picture = token.meta["picture"]
                    yield Figure(plain(self._runs(token)), "", Picture(picture.content, *picture.size))
                case _:
                    yield replace(style, text=token.content, code=token.type == "code_inline")

    def _runs(self, token: "Token") -> Runs:
        """Return the formatted text of a heading, caption or table cell. A picture there is recorded as a problem."""
        found = list(self._inline(token.children))
        if any(isinstance(each, Figure) for each in found):
            self.problems.append(self._at(token, "has a picture in a heading, caption or table; give it a paragraph"))
        return tuple(
            each if isinstance(each, Run) else Run(formula=each.formula)
            for each in found
            if not isinstance(each, Figure)
        )

    def _paragraphs(self, token: "Token", form: Paragraph) -> Iterator[Item]:
        for is_text, found in groupby(self._inline(token.children), lambda each: isinstance(each, Run)):
            parts: list[Any] = list(found)
            if not is_text:
                yield from parts
            elif plain(parts).strip():
                yield replace(form, runs=tuple(parts))
                form = replace(form, item=None)

    def _table(self, tokens: Iterator["Token"]) -> TextTable:
        rows: list[list[Runs]] = []
        aligns = []
        while (token := next(tokens)).type != "table_close":
            if token.type == "tr_open":
                rows.append([])
            elif token.type == "th_open":
                aligns.append(str(token.attrs.get("style", ":left")).partition(":")[2])
            elif token.type == "inline":
                rows[-1].append(self._runs(token))
        return TextTable(tuple(map(tuple, rows)), tuple(aligns))

    def items(self) -> Iterator[Item]:
        """Yield the chapter's headings, paragraphs, equations, figures and tables, in order."""
        tokens = iter(self._chapter.tokens)
        top = min((int(each.tag[1]) for each in self._chapter.tokens if each.type == "heading_open"), default=1)
        lists: list[int | None] = []  # the next number of each, or none for bullets
        item: int | Literal["bullet"] | None = None
        quotes = 0
        for token in tokens:
            form = Paragraph((), min(len(lists), 6), item, "quote" if quotes else "text")
            match token.type:
                case "heading_open":
                    yield Heading(
                        self._runs(next(tokens)), int(token.tag[1]) - top + 1, f"section-{next(self._sections)}"
                    )
                case "bullet_list_open" | "ordered_list_open":
                    lists.append(int(token.attrs.get("start", 1)) if token.tag == "ol" else None)
                case "bullet_list_close" | "ordered_list_close":
                    lists.pop()
                case "list_item_open":
                    item = "bullet" if (number := lists[-1]) is None else number
                    lists[-1] = None if number is None else number + 1
                case "list_item_close":
                    item = None
                case "blockquote_open" | "blockquote_close":
                    quotes += token.nesting
                case "inline":
                    yield from self._paragraphs(token, form)
                    item = None
                case "fence" | "code_block":
                    yield replace(form, runs=(Run(token.content.rstrip().expandtabs(4), code=True),), style="code")
                    item = None
                case "math_block":
                    yield Equation(self._formula(token))
                case "table_open":
                    yield self._table(tokens)
                case "directive":
                    for table_id in token.meta["directive"].ids:
                        yield from self._book.tables[table_id].layouts


def _finished(layout: Layout, print_only: bool) -> Layout:
    """Return the layout as plain data that another process can render, with its lookups unless `print_only`."""
    lookups = layout.make_lookups() if layout.make_lookups and not print_only else ()
    return replace(layout, lookups=lookups, make_lookups=None)


def text_items(book: Book, warns: bool = True) -> list[Item]:
    """Return the chapter with the tables that it places. It is empty if only some of the tables were computed."""
    chapter = book.spec.settings.text
    if not chapter or len(book.tables) < len(book.spec.tables):
        return []
    reader = _Reader(book, chapter, warns)
    items = list(reader.items())
    if reader.problems:
        raise InputError(*reader.problems)
    return items


def edition_of(book: Book, print_only: bool = False) -> Edition:
    """Assemble a book's text and tables for the renderers. `print_only` leaves out the calculator and the data.

    If only some of the spec's tables were computed, the text is left out.
    """
    tables, chapter = book.tables.values(), book.spec.settings.text
    items = text_items(book)
    placed = chapter.placed if chapter and items else {}
    items += (layout for table in tables if table.id not in placed for layout in table.layouts)
    items = [_finished(each, print_only) if isinstance(each, Layout) else each for each in items]
    edition = book_edition(book.spec.settings, book.words, items, {table.id: table.kind for table in tables})
    if print_only:
        return edition
    data = tuple((table.id, table.frame) for table in tables)
    factors = tuple((table.id, table.factors) for table in tables if len(table.factors))
    return replace(edition, data=data, factors=factors)
