"""The named styles, through which a publisher restyles the whole book."""

from typing import Any, NamedTuple

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from tablegen.document.edition import Imprint

SANS, SERIF = "Arial", "Times New Roman"
TABLE_SIZE = 7.5  # at which Arial's digits are as wide as those for which the columns are measured
SMALLEST_ON_A_GRID = 9.0  # a template's line grid would set smaller type at twice its height
TABLE_STYLE = "Design Table"


class Look(NamedTuple):
    size: float
    font: str = SANS
    before: float = 0
    after: float = 0
    bold: bool = False
    accent: bool = False
    keep: bool = False  # with the next paragraph
    centred: bool = False
    indent: float = 0
    hanging: float = 0


PARAGRAPHS = {
    "Normal": Look(10.5, SERIF),
    "Body Text": Look(10.5, SERIF, after=6),
    "Title": Look(26, before=24, after=10, bold=True, accent=True),
    "Subtitle": Look(13, after=8),
    **{
        f"Heading {level}": Look(size, before=size, after=5, bold=True, accent=True, keep=True)
        for level, size in enumerate((15, 12, 10.5, 10, 10, 10), 1)
    },
    "TOC Heading": Look(15, before=18, after=6, bold=True, accent=True, keep=True),
    **{f"toc {level}": Look(9, after=2, indent=10 * level - 10) for level in (1, 2, 3)},
    "List Bullet": Look(10.5, SERIF, after=3),
    "List Number": Look(10.5, SERIF, after=3),
    "List Continue": Look(10.5, SERIF, after=3),
    "Quote": Look(10.5, SERIF, after=6, indent=18),
    "Code Block": Look(9, "Courier New", after=6, indent=18),
    "Equation": Look(10.5, SERIF, after=6, centred=True),
    "Picture": Look(10.5, before=12, keep=True, centred=True),
    "Caption": Look(9.5, before=14, after=2, bold=True, keep=True),
    "Continued Caption": Look(9.5, before=14, after=2, bold=True, keep=True),
    "Figure Caption": Look(9.5, before=4, after=4, bold=True),
    "Figure Legend": Look(8.5, SERIF, after=12),
    "Table Conditions": Look(8.5, after=3, keep=True),
    "Table Head": Look(TABLE_SIZE, before=1.5, after=1.5, keep=True, centred=True),
    "Table Stub Head": Look(TABLE_SIZE, before=1.5, after=1.5, keep=True),
    "Table Group": Look(TABLE_SIZE, before=3, after=1, bold=True, accent=True, keep=True),
    "Table Text": Look(TABLE_SIZE, before=0.7, after=0.7),
    "Table Number": Look(TABLE_SIZE, before=0.7, after=0.7),
    "Table Note": Look(8.5, SERIF, before=2, after=1, indent=16, hanging=16),
    "General Note": Look(10.5, SERIF, after=4, indent=22, hanging=22),
    "Table Formula": Look(8.5, SERIF, before=2, after=2, indent=16),
    "Table Basis": Look(7),
    "Table Gap": Look(2),
    "Header": Look(8),
    "Footer": Look(8),
}
BUILT_IN = ("toc", "TOC", "Hyper", "Head", "Foot", "Title", "Subtitle", "Body", "List", "Quote", "Strong", "Emphasis")
BASED_ON = {"Figure Caption": "Caption", "Continued Caption": "Caption"}
CHARACTERS = {  # the attribute of the font that each style sets, and its value
    "Table Mark": ("superscript", True),
    "Code": ("name", "Courier New"),
    "Strong": ("bold", True),
    "Emphasis": ("italic", True),
}
RULE = '<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="000000"/>'


def style_id(name: str) -> str:
    """Return the identifier by which Word's XML refers to the style of this name."""
    return name.replace(" ", "").replace("toc", "TOC")


def _restyle(style: Any, look: Look, colour: str) -> None:
    for old in (*style.element.findall(qn("w:rPr")), *style.element.xpath("w:pPr/*[not(self::w:outlineLvl)]")):
        old.getparent().remove(old)
    font, form = style.font, style.paragraph_format
    font.name, font.size, font.bold = look.font or None, Pt(look.size), look.bold
    font.color.rgb = RGBColor.from_string(colour.lstrip("#") if look.accent else "000000")
    form.space_before, form.space_after, form.line_spacing = Pt(look.before), Pt(look.after), 1.0
    form.keep_with_next, form.left_indent, form.first_line_indent = look.keep, Pt(look.indent), Pt(-look.hanging)
    form.alignment = WD_ALIGN_PARAGRAPH.CENTER if look.centred else WD_ALIGN_PARAGRAPH.LEFT
    if look.size < SMALLEST_ON_A_GRID:
        style.element.pPr.spacing.addprevious(parse_xml(f'<w:snapToGrid {nsdecls("w")} w:val="0"/>'))


def _define_table(style: Any) -> None:
    rules = "".join(RULE.format(side=side, eighths=8) for side in ("top", "bottom"))
    margins = "".join(f'<w:{side} w:w="50" w:type="dxa"/>' for side in ("left", "right"))
    style.element.append(
        parse_xml(
            f"<w:tblPr {nsdecls('w')}><w:tblBorders>{rules}</w:tblBorders>"
            f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        )
    )


class _StyleSheet:
    """The styles of one document, some of which may come from the publisher's template."""

    def __init__(self, styles: Any, has_a_template: bool) -> None:
        self._styles = styles
        self.by_name = {str(style.name).casefold(): style for style in styles}
        self.of_the_template = set(self.by_name) if has_a_template else set()
        self.ids: dict[str, str] = {}

    def ours(self, name: str, kind: WD_STYLE_TYPE) -> Any:
        """Return the style of that name, made if need be, or None if it is the template's to set."""
        key = name.casefold()
        if key not in self.by_name:
            self.by_name[key] = self._add(name, kind)
        style = self.by_name[key]
        self.ids[style_id(name)] = style.style_id
        return None if key in self.of_the_template else style

    def _add(self, name: str, kind: WD_STYLE_TYPE) -> Any:
        free_id = style_id(name)
        if free_id in {each.style_id for each in self._styles}:
            free_id += "2"
        style = self._styles.add_style(name, kind, builtin=name.startswith(BUILT_IN))
        style.element.styleId = free_id
        return style


def _define_paragraphs(sheet: _StyleSheet, colour: str) -> None:
    for name, look in PARAGRAPHS.items():
        style = sheet.ours(name, WD_STYLE_TYPE.PARAGRAPH)
        if not style:
            continue
        if sheet.of_the_template and look.font in (SANS, SERIF):
            look = look._replace(font="")
        base = BASED_ON.get(name, "Normal").casefold()
        if base == "normal" or base not in sheet.of_the_template:
            _restyle(style, look, colour)
        if name != "Normal":
            style.base_style = sheet.by_name[base]


def _define_characters(sheet: _StyleSheet, colour: str) -> None:
    for name, (attribute, value) in CHARACTERS.items():
        if style := sheet.ours(name, WD_STYLE_TYPE.CHARACTER):
            setattr(style.font, attribute, value)
    ink = RGBColor.from_string(colour.lstrip("#"))
    if link := sheet.ours("Hyperlink", WD_STYLE_TYPE.CHARACTER):
        link.font.color.rgb = ink
    label = sheet.ours("Caption Label", WD_STYLE_TYPE.CHARACTER)
    if label and "caption" not in sheet.of_the_template:
        label.font.color.rgb = ink


def _set_language(styles: Any, language: str) -> None:
    attribute = "w:eastAsia" if language.startswith(("zh", "ja", "ko")) else "w:val"
    for element in styles.element.xpath("w:docDefaults//w:lang"):
        element.set(qn(attribute), language)


def _set_font_of_other_scripts(styles: Any, family: str) -> None:
    for element in styles.element.xpath("w:docDefaults//w:rFonts"):
        element.attrib.clear()
        element.attrib.update({qn("w:eastAsia"): family, qn("w:cs"): family})


def define(document: Any, imprint: Imprint, language: str) -> dict[str, str]:
    """Set up the book's styles and language, and return the id in this document of each id that `style_id` gives.

    A style that the publisher's template has stays as it is. One that it lacks is ours, in the template's typeface.
    """
    styles = document.styles
    sheet = _StyleSheet(styles, has_a_template=bool(imprint.word_template))
    _define_paragraphs(sheet, imprint.colour)
    _define_characters(sheet, imprint.colour)
    if style := sheet.ours(TABLE_STYLE, WD_STYLE_TYPE.TABLE):
        _define_table(style)
    _set_language(styles, language)
    if imprint.fonts and not sheet.of_the_template:
        _set_font_of_other_scripts(styles, imprint.fonts[0].family)
    return sheet.ids


def refer_by_their_ids(body: Any, ids: dict[str, str]) -> None:
    """Point the text at the styles as this document knows them. A German Word calls Heading 1 `berschrift1`."""
    if other := {ours: theirs for ours, theirs in ids.items() if ours != theirs}:
        for element in body.xpath(".//w:pStyle | .//w:rStyle | .//w:tblStyle"):
            element.set(qn("w:val"), other.get(name := element.get(qn("w:val")), name))
