"""The book as a Word document."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count, zip_longest

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.image.exceptions import UnrecognizedImageError
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt
from PIL import Image

from tablegen.document.chapter import Equation, Heading, Paragraph, TextTable
from tablegen.document.edition import Edition, Item, Numbered, Passage
from tablegen.document.figures import Figure, Picture
from tablegen.document.layout import Layout
from tablegen.render import heights, pages
from tablegen.render.docx import markup, styles, table, template
from tablegen.render.docx.heads import write_heads
from tablegen.render.docx.markup import TAB, TWIPS, field, paragraph, run
from tablegen.render.docx.measuring import Measures
from tablegen.render.docx.properties import write_properties
from tablegen.render.pictures import picture_file
from tablegen.render.zipped import steady

NUMBER = re.compile(r"(.*?)([1-9]\d{0,5})(\D*)")  # a prefix, the part that Word counts, and a letter
NEW_PAGE = "<w:pageBreakBefore/>"
# A field that listed the captions' styles would depend on the list separator of the reader's computer.
IN_THE_CONTENTS = '<w:outlineLvl w:val="2"/>'
FULLEST_PAGE = 0.92  # the rest is for a typeface with taller lines, or a running head that is taller than its margin


class _Book:
    def __init__(self, edition: Edition) -> None:
        self._edition, self._words = edition, edition.words
        self.document = template.blank_document(edition)
        self._style_ids = styles.define(self.document, edition.imprint, edition.words.language)
        self._paper = template.paper_of(self.document)
        self._measures = Measures(self.document, self._style_ids)
        # Larger type has the same breaks as our own type has on a smaller page.
        self._as_planned = replace(edition, paper=self._paper.scaled(1 / self._measures.wider))
        self._turned = False
        self._bookmarks = count(1)
        self._counted: dict[str, int] = {}  # the last number of each kind of caption
        self._numbers = {layout.anchor: layout.number.removesuffix(layout.part) for layout in edition.layouts}
        self._list = 0, (0, 0)  # Word's id for the last list, and the depth and number that would go on with it

    @property
    def _width(self) -> float:
        return self._paper.text_width(self._turned)

    def _cut(self, layout: Layout) -> pages.Cut:
        return pages.cut_of(self._as_planned, layout, may_shrink=False)

    def _turn(self, turned: bool) -> None:
        if turned == self._turned:
            return
        self._turned = turned
        has_text = len(self.document.element.body) > 1
        section = template.add_section(self.document) if has_text else self.document.sections[0]
        template.turn(section, self._paper, turned)

    def _add(self, parts: Iterable[str]) -> None:
        end = self.document.element.body.sectPr
        for part in parts:
            for element in parse_xml(f"<w:body {nsdecls('w', 'm')}>{part}</w:body>"):
                end.addprevious(element)

    def _caption(self, item: Layout | Figure) -> str:
        """Return the XML of a caption, whose number is a field that Word counts.

        The field tells Word where our numbering repeats or skips a number.
        """
        kind = "Table" if isinstance(item, Layout) else "Figure"
        before, _, after = self._words(kind.lower(), number="\0").partition("\0")
        part = item.part if isinstance(item, Layout) else ""
        number = run(whole := item.number.removesuffix(part), "Caption Label")
        if found := NUMBER.fullmatch(whole):
            step = int(found[2]) - self._counted.get(kind, 0)
            self._counted[kind] = int(found[2])
            switch = {0: r" \c", 1: ""}.get(step, rf" \r {found[2]}")
            prefix, counted, suffix = (run(each, "Caption Label") for each in found.groups())
            number = prefix + field(rf"SEQ {kind} \* ARABIC{switch}", counted) + suffix
        number = markup.bookmarked(item.anchor, next(self._bookmarks), number)
        return run(before, "Caption Label") + number + run(part + after, "Caption Label") + run(f"\u2002{item.title}")

    def _room_for_rows(self, layout: Layout) -> float:
        """Return the height that a page has for a table's headings and rows, in the measures of the PDF."""
        measures, width = self._measures, self._width
        texts = [("Continued Caption", f"{self._words('continued', table=self._edition.label(layout))} {layout.title}")]
        texts.append(("Table Conditions", layout.subtitle))
        texts += [("Table Note", text) for _, text in layout.footnotes]
        taken = sum(measures.spacing(style).height(text, width) for style, text in texts)
        page = FULLEST_PAGE * self._paper.text_height(self._turned)
        return max(page - taken, page / 2) / measures.taller

    def _footnotes(self, footnotes: Sequence[Numbered]) -> None:
        """They stay on the page of the rows above them, whose marks and shading they explain."""
        self._add([paragraph("Table Gap", "", table.KEEP if footnotes else "")])
        for index, (label, note) in enumerate(footnotes, 1):
            keep = table.KEEP if index < len(footnotes) else ""
            self._add([paragraph("Table Note", run(label) + TAB + run(note.text), keep)])

    def _table(self, layout: Layout) -> None:
        edition, cut = self._edition, self._cut(layout)
        self._turn(cut.turned)
        self._add(
            [paragraph("Caption", self._caption(layout) + markup.raised(layout.marks), table.KEEP + IN_THE_CONTENTS)]
        )
        continued = run(self._words("continued", table=edition.label(layout)), "Caption Label")
        continued += run(f"\u2002{layout.title}") + markup.raised(layout.marks)
        # Word would break a table without its caption, so we break it into parts that each stay on one page.
        room = self._room_for_rows(layout)
        parts = [part for piece in cut.pieces for part in pages.by_page(edition, piece, room)]
        notes = edition.notes_under(layout)
        footnotes = notes[: len(layout.footnotes)]
        for part in parts:
            if part is not parts[0]:
                self._add([paragraph("Continued Caption", continued, table.KEEP)])
            if layout.subtitle:
                self._add([paragraph("Table Conditions", run(layout.subtitle), table.KEEP)])
            self._add([table.grid_table(part, self._measures.wider)])
            marks = pages.marks_on(layout, part)
            self._footnotes([each for each in footnotes if part is parts[-1] or each[0] in marks])
        for label, note in notes[len(footnotes) :]:
            self._add(table.note(label, note, "Table Note", self._width, self._measures.wider))
        self._add(table.basis(self._words("basis.title"), edition.basis_under(layout), self._width))

    def _figure(self, figure: Figure, style: str = "Picture") -> None:
        _, content = picture_file(figure, replace(self._edition, paper=self._paper), vector=False)
        holder = self.document.add_paragraph(style=style).add_run()
        width = Pt(heights.drawing(figure, self._paper)[0])
        try:
            shape = holder.add_picture(io.BytesIO(content), width=width)
        except UnrecognizedImageError:  # a JPEG without the usual header
            Image.open(io.BytesIO(content)).convert("RGB").save(plain := io.BytesIO(), "png")
            shape = holder.add_picture(plain, width=width)
        shape._inline.docPr.set("descr", figure.title)
        if figure.number:
            self._add([paragraph("Figure Caption", self._caption(figure), IN_THE_CONTENTS)])
        if figure.caption:
            self._add([paragraph("Figure Legend", markup.with_powers(figure.caption))])

    def _numbering(self, item: Paragraph) -> str:
        """Return the numbering XML of a list item, and start a new list unless the item follows the previous one."""
        list_id, following = self._list
        number = item.item if isinstance(item.item, int) else -1
        if (item.depth, number) != following:
            list_id = template.new_list(self.document, number if number >= 0 else None)
        self._list = list_id, (item.depth, number + (number >= 0))
        return f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{list_id}"/></w:numPr>'

    def _paragraph(self, item: Paragraph) -> str:
        content = markup.styled(item.runs, self._numbers)
        style = {"text": "List Continue" if item.depth else "Body Text", "quote": "Quote", "code": "Code Block"}[
            item.style
        ]
        hanging = TWIPS * 18 if item.marker else 0
        indent = f'<w:ind w:left="{TWIPS * 18 * item.depth}" w:hanging="{hanging}"/>'
        if item.marker:
            return paragraph(
                "List Bullet" if item.item == "bullet" else "List Number", content, self._numbering(item) + indent
            )
        return paragraph(style, content, indent if item.depth else "")

    def _typed_table(self, item: TextTable) -> str:
        widths = [share * self._width for share in item.widths]
        rows = []
        for index, texts in enumerate(item.rows):
            is_head = index == 0
            cells = []
            for runs, align, width in zip(texts, item.aligns, widths, strict=True):
                content = paragraph("Table Text", markup.styled(runs, self._numbers), f'<w:jc w:val="{align}"/>')
                cells.append(table.cell(content, width, rule=table.HEADING_RULE if is_head else 0))
            rows.append(table.row(cells, head=is_head))
        return table.table(widths, rows) + paragraph("Body Text")

    def _item(self, item: Item, following: Item | None) -> None:
        if isinstance(item, Layout):
            self._table(item)
            return
        if isinstance(item, Heading) and isinstance(following, Layout):
            self._turn(self._cut(following).turned)
        else:
            self._turn(False)
        if isinstance(item, Figure):
            self._figure(item)
        elif isinstance(item, Heading):
            content = markup.bookmarked(item.anchor, next(self._bookmarks), markup.styled(item.runs, self._numbers))
            self._add([paragraph(f"Heading {item.level}", content)])
        elif isinstance(item, Equation):
            self._add([paragraph("Equation", f"<m:oMathPara>{markup.equation(item.formula)}</m:oMathPara>")])
        else:
            self._add([self._typed_table(item) if isinstance(item, TextTable) else self._paragraph(item)])

    def _matter(self, title: str, passages: Sequence[Passage], on_a_new_page: bool) -> None:
        self._turn(False)
        self._add([paragraph("Heading 1", run(title), NEW_PAGE if on_a_new_page else "")])
        self._passages(passages)

    def _passages(self, passages: Sequence[Passage]) -> None:
        for passage in passages:
            if passage.title:
                self._add([paragraph("Heading 2", run(passage.title))])
            for index, note in enumerate(passage.notes):
                label = f"{index + 1}." if passage.numbered else ""
                self._add(
                    table.note(label, note, "General Note" if label else "Body Text", self._width, self._measures.wider)
                )

    def _contents(self) -> None:
        """Add the table of contents as a field, whose page numbers Word fills in when the field is updated."""
        self._add([paragraph("TOC Heading", run(self._words("contents")))])
        entries = list(self._edition.contents())
        for entry in entries:
            content = (
                run(f"{entry.label}\u2002{entry.title}".strip())
                + TAB
                + field(rf"PAGEREF {markup.bookmark_name(entry.anchor)} \h", "")
            )
            content = markup.linked(entry.anchor, content)
            if entry is entries[0]:
                content = markup.field_start(r'TOC \o "1-3" \h \u') + content
            if entry is entries[-1]:
                content += markup.FIELD_END
            self._add([paragraph(f"toc {min(entry.level, 3)}", content)])
        for level in (1, 2, 3):
            stops = self.document.styles.get_by_id(
                self._style_ids[f"TOC{level}"], WD_STYLE_TYPE.PARAGRAPH
            ).paragraph_format.tab_stops
            if not len(stops):
                stops.add_tab_stop(Pt(self._width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)

    def _title(self) -> None:
        edition, imprint = self._edition, self._edition.imprint
        if imprint.logo:
            scale = min(200 / imprint.logo_size[0], 70 / imprint.logo_size[1], 1)
            self._figure(
                Figure(imprint.name, "", Picture(imprint.logo, *(scale * side for side in imprint.logo_size))), "Normal"
            )
        self._add([paragraph("Title", run(edition.title))])
        lines = edition.subtitle, imprint.edition, imprint.name
        self._add(paragraph("Subtitle", run(each)) for each in lines if each)
        if imprint.disclaimer:
            self._add([paragraph("Figure Legend", run(imprint.disclaimer))])

    def write(self) -> None:
        """Fill the document with the title page, contents, opening pages, body and closing pages."""
        edition = self._edition
        self._turn(pages.opens_turned(self._as_planned, may_shrink=False))
        quoted = write_heads(self.document, edition, self._style_ids)
        write_properties(self.document, edition, quoted)
        if edition.has("cover") or edition.has_heading:
            self._title()
        if edition.has("contents"):
            self._contents()
        if edition.has("guide"):
            self._matter(self._words("use.title"), edition.front, edition.has("cover") or edition.has("contents"))
        elif not edition.is_book:
            self._passages(edition.front)
        for item, following in zip_longest(edition.body, edition.body[1:]):
            self._item(item, following)
        if edition.has("method"):
            self._matter(self._words("closing.title"), edition.back, not edition.is_short)
        styles.refer_by_their_ids(self.document.element.body, self._style_ids)
        template.make_ids_unique(self.document)


def render(edition: Edition) -> bytes:
    """Return the edition as the content of a Word (.docx) file."""
    book = _Book(edition)
    book.write()
    for setting in book.document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    book.document.save(stamped := io.BytesIO())
    return steady(stamped)
