"""Which rows, columns, notes and text go on which page, in points.

Planning the breaks here keeps a table whole and its footnotes on its page.
If a height is misjudged, WeasyPrint breaks the page itself and repeats the heading.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise, takewhile

from tablegen.document.chapter import Heading, Paragraph, plain
from tablegen.document.edition import Edition, Item, Numbered
from tablegen.document.figures import Figure
from tablegen.document.layout import Group, Layout, Row
from tablegen.paper import Paper
from tablegen.render import columns, heights
from tablegen.render.columns import Piece
from tablegen.render.heights import GROUP, Foot
from tablegen.render.sizes import BETWEEN_PARAGRAPHS

SLACK = 5.0
BETWEEN_BLOCKS, BEFORE_A_COMPANION = 18.0, 8.0
SMALLEST_SCALE = 0.9  # of the type of a table
MOST_INTRODUCING = 2  # paragraphs between a heading and its table that move to the table's page
FEWEST_ROWS = 3  # that stand apart from the rest of their table or group


@dataclass(frozen=True)
class Block:
    """What lies on a single page of one table, figure or paragraph."""

    item: Item
    turned: bool
    new_page: bool
    gap: float  # above it
    piece: Piece | None = None  # some of a table's rows; none where only its notes go on
    first: bool = True
    scale: float = 1.0  # of its table's type
    has_conditions: bool = True  # the line under its title
    foot: Foot = Foot()  # noqa: RUF009  (frozen)
    head: str = ""  # of its page


def text_area(paper: Paper, turned: bool) -> tuple[float, float]:
    """Return the usable width and height of a page inside its margins, in points."""
    return paper.text_width(turned), paper.text_height(turned) - SLACK


def marks_on(layout: Layout, piece: Piece) -> set[str]:
    """Return the footnote marks that a piece of a table shows."""
    cells = (cell.marks for row in piece.grid.rows for cell in (*row.stub, *row.cells))
    return set(",".join({layout.marks, *cells, *(column.marks for column in piece.grid.columns)}).split(","))


Sized = list[tuple[Group, Row, float]]


def _sized(piece: Piece) -> Sized:
    measures = piece.stub + piece.body
    return [(group, row, heights.row(row, measures)) for group in piece.grid.groups for row in group.rows]


def _by_group(rows: Sized) -> list[tuple[Group, Sized]]:
    runs = [list(run) for _, run in groupby(rows, lambda each: id(each[0]))]
    return [(run[0][0], run) for run in runs]


def _rows_height(rows: Sized) -> float:
    return sum(height for _, _, height in rows) + GROUP * sum(bool(group.title) for group, _ in _by_group(rows))


def piece_height(piece: Piece) -> float:
    """Return the height in points of the headings and rows of a piece of a table."""
    return heights.heading(piece) + _rows_height(_sized(piece))


def _page_end(rows: Sized, start: int, room: float) -> int:
    """Return the index after the last row that goes on this page.

    It takes as many rows as fit, unless that separates one or two rows from the rest of their group.
    """
    end, used = start, 0.0
    while end < len(rows):
        group, _, height = rows[end]
        used += height + (GROUP if group.title and (end == start or group is not rows[end - 1][0]) else 0)
        if used > room:
            break
        end += 1
    if end == len(rows):
        return end
    end = min(end, len(rows) - FEWEST_ROWS)
    joints = [index for index in range(start + 1, end + 1) if rows[index][0] is not rows[index - 1][0]]
    return joints[-1] if joints and end - joints[-1] < FEWEST_ROWS else max(end, start + 1)


def _rows_before_the_notes(rows: Sized, start: int, room_overleaf: float) -> int:
    """Return where to break a table whose rows fit on the page and whose notes do not, so that some go overleaf too.

    Those are its last group, or else its last few rows. Notes that leave no room for any rows go overleaf alone.
    """
    last_group = len(rows) - len(_by_group(rows)[-1][1])
    for end in (last_group, len(rows) - 2 * FEWEST_ROWS, len(rows) - FEWEST_ROWS):
        if end - start >= FEWEST_ROWS and _rows_height(rows[end:]) <= room_overleaf:
            return end
    return len(rows)


def _with_only(edition: Edition, piece: Piece, rows: Sized) -> Piece:
    """Return the piece with only these rows. A group that began on an earlier page says that it is continued."""

    def kept(group: Group, run: Sized) -> Group:
        is_resumed = group.title and run[0][1] is not group.rows[0]
        title = edition.words("continued", table=group.title) if is_resumed else group.title
        return Group(title, tuple(row for _, row, _ in run))

    return replace(piece, grid=replace(piece.grid, groups=tuple(kept(*each) for each in _by_group(rows))))


def by_page(edition: Edition, piece: Piece, room: float) -> Iterator[Piece]:
    """Yield a piece of a table in runs of rows, each of which fits with its headings in `room` points."""
    rows, start = _sized(piece), 0
    while start < len(rows):
        end = _page_end(rows, start, room - heights.heading(piece))
        yield _with_only(edition, piece, rows[start:end])
        start = end


@dataclass(frozen=True)
class Cut:
    """A table in as many runs of columns as its page takes."""

    layout: Layout
    turned: bool
    pieces: list[Piece]
    scale: float = 1.0
    repeats_conditions: bool = False  # of the table before it, so that they stand once on a page

    def is_whole_in(self, paper: Paper) -> bool:
        """Whether all its columns fit side by side."""
        return len(self.pieces) == 1 and self.scale * self.pieces[0].width <= paper.text_width(self.turned) + 0.1


class _Planner:
    def __init__(self, edition: Edition, used: float | None, turned: bool = False) -> None:
        self._edition = edition
        self.blocks: list[Block] = []
        self.turned, self.used, self.pages = turned, used, 0  # `used` is None where a new page must start

    def room(self, turned: bool, gap: float) -> float:
        """Return the height left on this page after `gap`, or -1 if no page of this orientation is open."""
        if self.used is None or turned != self.turned:
            return -1.0
        return text_area(self._edition.paper, turned)[1] - self.used - gap

    def _begin(self, item: Item, turned: bool, gap: float, wanted: float) -> Block:
        """Start a block on this page if `wanted` points are free on it, and otherwise on a new page."""
        if self.used == 0 and not self.blocks:  # the first page is still blank, so it may be turned either way
            self.turned = turned
            return Block(item, turned, False, 0.0)
        fresh = wanted > self.room(turned, gap)
        self.used = 0.0 if fresh or self.used is None else self.used + gap
        self.turned, self.pages = turned, self.pages + fresh
        return Block(item, turned, fresh, 0.0 if fresh else gap)

    def _add(self, block: Block, height: float) -> None:
        self.blocks.append(block)
        self.used = (self.used or 0) + height
        if self.used > (page := text_area(self._edition.paper, block.turned)[1]) + SLACK:
            self.used %= page  # longer than a page, so WeasyPrint breaks it

    def whole(self, item: Item, turned: bool, gap: float, height: float, follows: float = 0.0) -> None:
        """Place an item as one block, on a new page unless there is room for it and for `follows` more points.

        An item that is taller than a page needs only a quarter of a page to start.
        """
        page = text_area(self._edition.paper, turned)[1]
        self._add(self._begin(item, turned, gap, page / 4 if height > page else height + follows), height)

    def _top(self, cut: Cut, piece: Piece | None, alone: bool) -> float:
        layout, width = cut.layout, text_area(self._edition.paper, cut.turned)[0]
        title = heights.caption(f"{self._edition.label(layout)} {layout.title}", width)
        if piece is None:
            return title + 13
        conditions = heights.conditions(layout.subtitle, width) if alone else 0
        return title + conditions + heights.heading(piece)

    def height(self, cut: Cut) -> float:
        """Return the height in points of a whole table with its title and notes, ignoring page breaks."""
        edition, layout = self._edition, cut.layout
        foot = heights.foot(
            edition.notes_under(layout), edition.basis_under(layout), text_area(edition.paper, cut.turned)[0]
        )
        tops = (self._top(cut, piece, not cut.repeats_conditions) + _rows_height(_sized(piece)) for piece in cut.pieces)
        return sum(tops) + foot.height + BETWEEN_BLOCKS * (len(cut.pieces) - 1)

    def wanted(self, cuts: Sequence[Cut]) -> float:
        """Return the height that must be free for a table to start on the current page.

        A table moves whole to the next page, with its companion if both fit there. One that is longer than a page
        starts wherever a few of its rows fit, and take as much room as its title and headings.
        """
        page = text_area(self._edition.paper, cuts[0].turned)[1]
        together = sum(map(self.height, cuts)) + BEFORE_A_COMPANION * (len(cuts) - 1)
        if together <= page:
            return together
        if (alone := self.height(cuts[0])) <= page:
            return alone
        first = cuts[0].pieces[0]
        top = self._top(cuts[0], first, True)
        return max(page / 4, 2 * top, top + _rows_height(_sized(first)[: 2 * FEWEST_ROWS]))

    def table(self, cut: Cut, wanted: float) -> None:
        """Place a table and its notes on as many pages as needed.

        It starts a new page unless `wanted` points are free.
        """
        edition, layout = self._edition, cut.layout
        width, page = text_area(edition.paper, cut.turned)
        notes = edition.notes_under(layout)
        footnotes = notes[: len(layout.footnotes)]
        reserved = heights.foot(footnotes, (), width).height
        foot = heights.foot(notes, edition.basis_under(layout), width).height
        gap = BEFORE_A_COMPANION if layout.companion else BETWEEN_BLOCKS
        for piece in cut.pieces:
            rows, start = _sized(piece), 0
            if piece is not cut.pieces[0]:
                wanted = min(self._top(cut, piece, True) + _rows_height(rows) + reserved, page / 2)
            while start < len(rows):
                block = self._begin(layout, cut.turned, gap, math.inf if start else wanted)
                block = replace(block, scale=cut.scale, has_conditions=block.new_page or not cut.repeats_conditions)
                top = self._top(cut, piece, block.has_conditions)
                room = self.room(cut.turned, 0) - top
                end = _page_end(rows, start, room - reserved)
                if piece is cut.pieces[-1] and end == len(rows) and _rows_height(rows[start:]) + foot > room:
                    end = _rows_before_the_notes(rows, start, page - top - foot)
                part = _with_only(edition, piece, rows[start:end])
                block = replace(block, piece=part, first=piece is cut.pieces[0] and not start)
                height = top + _rows_height(rows[start:end])
                if end == len(rows) and piece is cut.pieces[-1]:
                    self._with_notes(cut, block, height, notes)
                else:  # every page explains its own marks
                    marks = heights.foot([each for each in footnotes if each[0] in marks_on(layout, part)], (), width)
                    self._add(replace(block, foot=marks), height + marks.height)
                start = end

    def _with_notes(self, cut: Cut, block: Block, height: float, notes: list[Numbered]) -> None:
        """Add the last block of a table with its notes. Notes that do not fit continue on the next page."""
        layout, basis = cut.layout, self._edition.basis_under(cut.layout)
        width, room = text_area(self._edition.paper, cut.turned)[0], self.room(cut.turned, 0) - height
        foot = heights.foot(notes, basis, width)
        if foot.height <= room:
            self._add(replace(block, foot=foot), height + foot.height)
            return
        count = max(len(notes) - 1, len(layout.footnotes))  # the basis never goes overleaf alone while a note can too
        while (foot := heights.foot(notes[:count], (), width)).height > room and count > len(layout.footnotes):
            count -= 1
        self._add(replace(block, foot=foot), height + foot.height)
        if (rest := heights.foot(notes[count:], basis, width)).height:
            block = self._begin(layout, cut.turned, 0, math.inf)
            self._add(replace(block, first=False, foot=rest), self._top(cut, None, False) + rest.height)


def cut_of(edition: Edition, layout: Layout, may_shrink: bool = True) -> Cut:
    """Choose whether a table's pages are turned, and split it into pieces that fit their width.

    Unless the author chooses, a table is turned where that shows it whole, or in fewer pages.
    """
    paper = edition.paper
    if layout.orientation:
        return _fitted(layout, paper, paper.is_turned_for(layout.orientation), may_shrink)
    upright = _fitted(layout, paper, False, may_shrink)
    if upright.is_whole_in(paper) or paper.is_landscape or not paper.holds_a_table(turned=True):
        return upright
    turned = _fitted(layout, paper, True, may_shrink)

    def pages(cut: Cut) -> int:
        trial = _Planner(edition, None)
        trial.table(cut, 0)
        return trial.pages

    return turned if len(turned.pieces) == 1 or pages(turned) < pages(upright) else upright


def _fitted(layout: Layout, paper: Paper, turned: bool, may_shrink: bool) -> Cut:
    """Set a table that is a little too wide in smaller type, and split a wider one."""
    width, measured = paper.text_width(turned), columns.measures(layout.grid)
    whole = Piece(layout.grid, *measured)
    if may_shrink and whole.width * SMALLEST_SCALE <= width < whole.width:
        return Cut(layout, turned, [whole], width / whole.width)
    return Cut(layout, turned, columns.pieces(layout.grid, measured, width))


def opens_turned(edition: Edition, may_shrink: bool = True) -> bool:
    """Return whether the title stands directly above a table that is turned, so that its page is turned too."""
    first = next((item for item in edition.body if not isinstance(item, Heading)), None)
    has_front = edition.front or edition.has("cover") or edition.has("contents")
    return not has_front and isinstance(first, Layout) and cut_of(edition, first, may_shrink).turned


def plan(edition: Edition, used: float | None = None) -> list[Block]:
    """Divide the body of the edition into blocks on pages, and return them in print order.

    `used` is the height already filled on the first page. With None, the body starts on a new page.
    """
    planner = _Planner(edition, used, used is not None and opens_turned(edition))
    body, (width, page) = edition.body, text_area(edition.paper, False)
    cuts = {index: cut_of(edition, item) for index, item in enumerate(body) if isinstance(item, Layout)}
    for index, (before, item) in enumerate(pairwise(body), 1):
        if isinstance(item, Layout) and isinstance(before, Layout) and item.companion:
            cuts[index] = replace(cuts[index], repeats_conditions=before.subtitle.endswith(item.subtitle))
    waiting: list[tuple[Figure, float]] = []  # too tall for their page, which what follows may fill

    def needs(index: int) -> tuple[bool, float]:
        """Return whether an item needs a turned page, and the height for it and for what must stay with it."""
        if index == len(body):
            return False, 0.0
        item = body[index]
        if isinstance(item, Layout):
            after = cuts.get(index + 1)
            paired = after and after.layout.companion and after.turned == cuts[index].turned
            return cuts[index].turned, planner.wanted([cuts[index], *([after] if after and paired else [])])
        if isinstance(item, Figure):
            return False, heights.figure(item, edition.label(item), edition.paper)
        height = heights.element(item, width)
        if isinstance(item, Heading) and not all(isinstance(each, Heading) for each in body[index : index + 5]):
            turned, following = needs(index + 1)
            following = with_its_table(index + 1, page - height - BETWEEN_BLOCKS) or following
            return turned, min(height + BETWEEN_BLOCKS + following, text_area(edition.paper, turned)[1])
        return False, height

    def with_its_table(start: int, room: float) -> float | None:
        """Return the height of a few paragraphs and the upright table that they introduce, if all fit in `room`."""
        paragraphs = list(takewhile(lambda item: isinstance(item, Paragraph), body[start:]))
        end = start + len(paragraphs)
        if not 0 < len(paragraphs) <= MOST_INTRODUCING or end not in cuts or cuts[end].turned:
            return None
        height = sum(needs(each)[1] + BETWEEN_PARAGRAPHS for each in range(start, end)) + BETWEEN_BLOCKS + needs(end)[1]
        return height if height <= room else None

    def follows_a_heading(index: int) -> bool:
        if index:
            return isinstance(body[index - 1], Heading)
        return used is not None and not edition.front and used < page / 4  # the title alone

    for index, item in enumerate(body):
        (turned, wanted), gap = needs(index), _gap(body[index - 1] if index else None, item)
        if isinstance(item, Layout) and follows_a_heading(index):
            wanted = 0.0  # the table starts below its heading, even if it must then run on
        while waiting and wanted > planner.room(turned, gap):
            figure, height = waiting.pop(0)
            planner.whole(figure, False, BETWEEN_BLOCKS, height)
        if isinstance(item, Layout):
            planner.table(cuts[index], wanted)
        elif isinstance(item, Figure):
            if waiting or wanted > planner.room(False, gap) > page / 3:
                waiting.append((item, wanted))
            else:
                planner.whole(item, False, gap, wanted)
        else:
            height = heights.element(item, width)
            planner.whole(item, turned, gap, height, wanted - height)
    for figure, height in waiting:
        planner.whole(figure, False, BETWEEN_BLOCKS, height)
    return _with_heads(edition, planner.blocks)


def _gap(before: Item | None, item: Item) -> float:
    if isinstance(item, Layout) and item.companion:
        return BEFORE_A_COMPANION
    if isinstance(before, Layout | Figure) or isinstance(item, Layout | Figure | Heading):
        return BETWEEN_BLOCKS
    in_a_list = all(isinstance(each, Paragraph) and each.depth for each in (before, item))
    return BETWEEN_PARAGRAPHS / (1 + in_a_list)


def _with_heads(edition: Edition, blocks: list[Block]) -> list[Block]:
    """Give each block the running head of its page, which names its tables, or else its figure or section."""
    found, section = [], ""
    for page in _split_into_pages(blocks):
        items = [block.item for block in page]
        headings = [plain(each.runs) for each in items if isinstance(each, Heading)]
        head = _head_of_tables_or_figure(edition, items)
        if head is None:
            head = headings[0] if headings else section
        found += [replace(block, head=head) for block in page]
        if headings:
            section = headings[-1]
    return found


def _split_into_pages(blocks: list[Block]) -> list[list[Block]]:
    pages: list[list[Block]] = []
    for block in blocks:
        if block.new_page or not pages:
            pages.append([])
        pages[-1].append(block)
    return pages


def _head_of_tables_or_figure(edition: Edition, items: list[Item]) -> str | None:
    """Return the head that names a page's numbered tables, or else its first numbered figure, or None."""
    tables = [each for each in items if isinstance(each, Layout) and each.number]
    if tables:
        return _head_of_tables(edition, tables)
    for item in items:
        if isinstance(item, Figure) and item.number:
            return f"{edition.label(item)} · {item.title}"
    return None


def _head_of_tables(edition: Edition, tables: list[Layout]) -> str:
    first = tables[0]
    last = [each for each in tables if not each.is_annex or each is first][-1]
    if first.number == last.number:
        return f"{edition.label(first)} · {first.title}"
    head = f"{edition.words('tables', first=first.number, last=last.number)} · {first.title}"
    if first.table_id != last.table_id:
        head += " …"
    return head


def front_pages(edition: Edition) -> tuple[int, int]:
    """Estimate the page (from 0) where the instructions for use start, and the number of pages before the body."""
    width, height = text_area(edition.paper, False)
    contents = math.ceil(heights.contents(edition, width) / height)
    use = math.ceil(heights.front(edition, width) / height)
    before_the_guide = 1 if edition.has("cover") else 0
    if edition.has("contents"):
        before_the_guide += contents
    before_the_body = before_the_guide
    if edition.has("guide"):
        before_the_body += use
    return before_the_guide, before_the_body
