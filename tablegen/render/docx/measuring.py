"""How much room the document's own styles take, since a template may have larger type than ours."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from docx.oxml.ns import qn
from docx.oxml.simpletypes import ST_UniversalMeasure

from tablegen.render import fonts, heights, sizes
from tablegen.render.docx.markup import TWIPS
from tablegen.render.docx.styles import TABLE_SIZE, style_id

SINGLE_SPACING = 1.17  # of the type's size, in the usual typefaces
WIDER_TYPE = sizes.TABLE.size / TABLE_SIZE  # Arial, against the typeface in which we measure text
WORDS_OWN_SIZE = 10.0  # of text for which no style states one
OFF = ("0", "false", "off")


class Spacing(NamedTuple):
    """A paragraph style's measures, in points."""

    size: float
    line: float
    around: float  # above and below together

    def height(self, text: str, width: float) -> float:
        return self.line * fonts.line_count(text, width / self.size / WIDER_TYPE) + self.around


class Measures:
    """`wider` and `taller` compare a table in this document with the same table in the PDF."""

    def __init__(self, document: Any, style_ids: Mapping[str, str]) -> None:
        self._styles, self._ids = document.styles.element, style_ids
        pitches = document.sections[0]._sectPr.xpath("w:docGrid[@w:type and @w:type!='default']/@w:linePitch")
        self._grid = _points(pitches[0]) if pitches else 0.0
        rows = [self.spacing(name) for name in ("Table Number", "Table Text")]
        head = self.spacing("Table Head")
        self.wider = max(TABLE_SIZE, *(each.size for each in (*rows, head))) / TABLE_SIZE
        of_rows = max(each.line + each.around for each in rows) / heights.ROW
        of_headings = (head.line + head.around) / (heights.LINE + sum(sizes.HEADING_PADDING))
        self.taller = max(of_rows, of_headings, 1.0)

    def _inheritance(self, name: str) -> Iterator[Any]:
        """Yield a style, the styles on which it is based, and the document's defaults."""
        seen = set()
        style = self._styles.get_by_id(self._ids[style_id(name)])
        while style is not None and style not in seen:
            seen.add(style)
            yield style
            style = style.base_style
        yield from self._styles.xpath("w:docDefaults/*")

    def _stated(self, name: str, tag: str, attribute: str, default: str) -> str:
        """Return the attribute as the nearest style states it."""
        for holder in self._inheritance(name):
            for element in holder.iter(qn(tag)):
                if (value := element.get(qn(attribute))) is not None:
                    return str(value)
        return default

    def spacing(self, name: str) -> Spacing:
        """Return the measures of a style, by the rules of ECMA-376, 17.3.1.33 and 17.6.5."""
        size = _points(self._stated(name, "w:sz", "w:val", f"{WORDS_OWN_SIZE}pt"), in_a_point=2)
        rule = self._stated(name, "w:spacing", "w:lineRule", "auto")
        stated_line = _points(self._stated(name, "w:spacing", "w:line", "240"))
        single = SINGLE_SPACING * size
        if self._grid and self._stated(name, "w:snapToGrid", "w:val", "1") not in OFF:
            single = self._grid * math.ceil(single / self._grid)
        if rule == "exact":
            line = stated_line
        elif rule == "atLeast":
            line = max(stated_line, single)
        else:
            line = single * stated_line * TWIPS / 240  # it is stated in 240ths of a line
        around = sum(_points(self._stated(name, "w:spacing", side, "0")) for side in ("w:before", "w:after"))
        return Spacing(max(size, 1.0), line, around)


def _points(value: str, in_a_point: int = TWIPS) -> float:
    """Read a measure, which Word writes as a count of twips or half points, and other programs with a unit."""
    if value[-1:].isalpha():
        return float(ST_UniversalMeasure.convert_from_xml(value).pt)
    return float(value) / in_a_point
