"""After layout: is every cell and note on a page, and inside its bounds? WeasyPrint does not say."""

from typing import Any

from tablegen.errors import quoted
from tablegen.render import FormulaTooWide, Unfit

TOLERANCE = 1.0  # CSS pixels
CELLS = ("td", "th")
MEND = "shorten the text, use fewer columns, or check the style sheet"


def check_fit(document: Any, root: Any) -> None:
    """Raise Unfit if text runs outside its cell or page, or if a cell or note is missing from the pages."""
    from weasyprint.formatting_structure import boxes

    placed, formulas = (
        set(),
        {part for each in root.iter() if each.get("class") in ("equation", "inline") for part in each.iter()},
    )
    for page in document.pages:
        sheet = page._page_box
        left, bottom = sheet.content_box_x(), sheet.content_box_y() + sheet.height
        stack = [(box, left, left + sheet.width) for box in sheet.children if not isinstance(box, boxes.MarginBox)]
        while stack:
            box, least, most = stack.pop()
            placed.add(box.element)
            if isinstance(box, boxes.TextBox):
                outside = box.position_x < least - TOLERANCE or box.position_x + box.width > most + TOLERANCE
                if box.text.strip() and (outside or box.position_y + box.height / 2 > bottom + TOLERANCE):
                    if box.element in formulas:
                        raise FormulaTooWide("has a formula that is too wide for the PDF's page; split it into two")
                    raise Unfit(f"{quoted(box.text)} would be clipped in the PDF; {MEND}")
                continue
            if isinstance(box, boxes.TableCellBox):
                least, most = max(least, box.border_box_x()), min(most, box.border_box_x() + box.border_width())
            stack += [(child, least, most) for child in getattr(box, "children", ())]
    for element in root.iter():
        if (element.tag in CELLS or element.get("class") == "note") and element not in placed:
            raise Unfit(f"{quoted(''.join(element.itertext()).strip())} would be left out of the PDF; {MEND}")
