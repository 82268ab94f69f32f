"""The PDF. A book is set in parts, which bounds memory and lets several cores work, and then bound."""

import logging
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from itertools import accumulate, count, groupby

from markupsafe import Markup

from tablegen.document.chapter import Heading
from tablegen.document.edition import Edition, Entry
from tablegen.document.figures import Figure
from tablegen.document.layout import Layout
from tablegen.interrupts import result_of, uninterrupted
from tablegen.render import Unfit, fonts, heights, own_fonts, pages, sizes
from tablegen.render.markup import environment, indent_rules
from tablegen.render.pages import Block
from tablegen.render.pdf import loaded_fonts
from tablegen.render.pdf.typeset import Part, Setting, typeset

PART_PAGES = 2  # few, so that an edit costs little; each part embeds its own fonts
PART_LINKS = 10_000  # numbers for each part's links
MOST_PASSES = 6
SHORTEST_NAME = 5.0  # ems, to which the publisher's name is shortened in the footer


def _shortened(text: str, ems: float) -> str:
    while len(text) > 1 and fonts.width(text) > ems:
        text = text[: min(len(text) - 2, 120)].rstrip() + "…"
    return text


def _divided(blocks: Sequence[Block]) -> list[list[Block]]:
    """Group the blocks into parts of PART_PAGES pages.

    The division depends only on the book, so the PDF is the same for any number of workers.
    """
    if not blocks:  # a report that is all text
        return [[]]
    pages = accumulate((block.new_page for block in blocks[1:]), initial=0)
    runs = groupby(zip(pages, blocks, strict=True), lambda each: each[0] // PART_PAGES)
    return [[block for _, block in run] for _, run in runs]


@dataclass
class Memory:
    """The parts of a book's last build, which need not be set again while their source stays the same."""

    setting: Setting | None = None
    parts: dict[str, Part] = field(default_factory=dict)  # by source
    by_body: dict[str, Part] = field(default_factory=dict)  # at any page number
    front: Part | None = None


class _Book:
    """The parts' HTML, and what is known of their pages: at first from the plan, then from setting them."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        width, _ = pages.text_area(edition.paper, False)
        self._has_front = any(map(edition.has, ("cover", "contents", "guide"))) and not edition.is_short
        opening = heights.title(edition, width) + heights.front(edition, width)
        divided = _divided(pages.plan(edition, None if self._has_front else opening))
        self._bodies = [
            self._fill(
                "print.html",
                blocks=blocks,
                links=count(PART_LINKS * index),
                first=not (index or self._has_front),
                last=blocks is divided[-1] and (edition.is_short or not edition.is_book),
                turned=pages.opens_turned(edition) if not index else False,
            )
            for index, blocks in enumerate(divided)
        ]
        self.lengths: list[int] = []
        self.anchors: list[dict[str, int]] = []  # pages within each part, from 0
        for blocks in divided:
            starts = list(accumulate(block.new_page for block in blocks[1:]))
            self.lengths.append(1 + (starts[-1] if starts else 0))
            self.anchors.append(
                {
                    block.item.anchor: page
                    for block, page in zip(blocks, [0, *starts], strict=False)
                    if block.first and isinstance(block.item, Layout | Figure | Heading)
                }
            )
        if edition.has("method") and not edition.is_short:
            self._bodies.append(self._fill("print.html", blocks=(), first=False, last=True))
            self.lengths.append(1)
            self.anchors.append({"closing": 0})
        if self._has_front:
            use, length = pages.front_pages(edition)
            self.lengths.insert(0, length)
            self.anchors.insert(0, {"use": use})

    def setting(self) -> Setting:
        """Return the style sheets and the PDF/A option with which every part is typeset."""
        families = dict.fromkeys(own_fonts.families(self._edition.imprint.fonts).values())
        own = self._fill("print-style.css", own_families=families)
        return Setting(own, self._edition.imprint.stylesheet, self._edition.archival)

    def recall(self, memory: Memory) -> None:
        """Take page counts and anchors from parts of an earlier build, which are a better estimate than the plan."""
        front = [memory.front] if self._has_front else []
        for index, part in enumerate([*front, *map(memory.by_body.get, self._bodies)]):
            if part:
                self.learn(index, part)

    def learn(self, index: int, part: Part) -> None:
        """Record the real page count of a typeset part, and the page of each of its anchors."""
        self.lengths[index] = part.length
        self.anchors[index] = {name: page for name, (page, _) in part.anchors.items()}

    def keep(self, memory: Memory, sources: list[str], parts: list[Part]) -> None:
        """Store the typeset parts in `memory`, so that the next build can reuse those that did not change."""
        memory.setting, memory.parts = self.setting(), dict(zip(sources, parts, strict=True))
        memory.by_body = dict(zip(self._bodies, parts[-len(self._bodies) :], strict=True))
        memory.front = parts[0] if self._has_front else None

    def _short(self, text: str, share: float = 0.48) -> str:
        """Shorten a text to its share of a running head."""
        return _shortened(text, share * self._edition.paper.text_width() / sizes.RUNNING_HEAD)

    def _footer(self) -> str:
        """The document's number, revision and date are never shortened. The publisher takes the room that is left."""
        edition = self._edition
        publisher = " · ".join(filter(None, (edition.imprint.name, edition.imprint.edition)))
        room = 0.85 * edition.paper.text_width() / sizes.RUNNING_HEAD - fonts.width(edition.control_line)
        publisher = _shortened(publisher, room) if room > SHORTEST_NAME else ""
        return " · ".join(filter(None, (publisher, edition.control_line)))

    def _fill(self, template: str, **values: object) -> str:
        return (
            environment()
            .get_template(template)
            .render(edition=self._edition, words=self._edition.words, short=self._short, **values)
        )

    def sources(self) -> list[str]:
        """Return the HTML of each part with the page numbers known so far. Raises MissingGlyph for unprintable text."""
        firsts = list(accumulate(self.lengths, initial=self._edition.first_page))
        numbers = {
            name: first + page
            for first, anchors in zip(firsts, self.anchors, strict=False)
            for name, page in anchors.items()
        }
        front = [self._fill("print-front.html", numbers=numbers)] if self._has_front else []
        bodies = front + self._bodies
        text, own = "".join(bodies) + self._edition.title + self._footer(), self._edition.imprint.fonts
        fonts.check_glyphs(text, own)
        in_charts = "".join(repr(each.drawing) for each in self._edition.body if isinstance(each, Figure) and own)
        own_faces = own_fonts.faces(own, text + in_charts)
        return [
            self._fill(
                "print-frame.html",
                faces=fonts.faces(),
                own_faces=own_faces,
                indents=indent_rules(body),
                body=Markup(body),
                first_page=first,
                footer=self._footer(),
            )
            for body, first in zip(bodies, firsts, strict=False)
        ]


def _bookmarks(edition: Edition) -> list[Entry]:
    words, entries = edition.words, []
    if edition.has("contents"):
        entries.append(Entry("contents", "", words("contents"), 1))
    if edition.has("guide"):
        entries.append(Entry("use", "", words("use.title"), 1))
    entries += edition.contents()
    if edition.has("method"):
        entries.append(Entry("closing", "", words("closing.title"), 1))
    return entries


def check(edition: Edition) -> None:
    """Raise the errors that can be found without typesetting the pages, such as a character that no font has."""
    _Book(edition).sources()


def render(
    edition: Edition,
    helpers: Executor | None = None,
    memory: Memory | None = None,
    progress: Callable[[int, int], None] = lambda *_: None,
) -> bytes:
    """Return the edition as the content of a PDF file.

    Page numbers come from the plan. If a part turns out longer or shorter, the parts that it affects are typeset again.
    """
    with uninterrupted():
        from tablegen.render.pdf.bind import bind

    book, memory = _Book(edition), memory or Memory()
    setting, done = book.setting(), dict[str, Part]()
    if setting == memory.setting:
        book.recall(memory)
        done |= memory.parts
    sources: list[str] = []
    for _ in range(MOST_PASSES + len(book.lengths)):
        earlier, sources = sources, book.sources()
        if sources == earlier:
            break
        pending = [source for source in sources if source not in done]
        futures = {source: helpers.submit(typeset, source, setting) for source in pending} if helpers else {}
        try:
            for index, source in enumerate(sources):
                progress(index, len(sources))
                if source not in done:
                    done[source] = result_of(futures[source]) if helpers else typeset(source, setting)
                moves_the_rest = done[source].length != book.lengths[index] and index < len(sources) - 1
                book.learn(index, done[source])
                if moves_the_rest:
                    break
        finally:
            for future in futures.values():
                future.cancel()
            loaded_fonts.unload()
    else:
        raise Unfit("the page numbers change each time the pages are laid out; check the style sheet")
    parts = [done[source] for source in sources]
    for warning in dict.fromkeys(text for part in parts for text in part.warnings):
        logging.getLogger("tablegen").warning("PDF: %s", warning)
    book.keep(memory, sources, parts)
    return bind(parts, _bookmarks(edition), edition)
