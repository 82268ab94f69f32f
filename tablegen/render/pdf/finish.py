"""What WeasyPrint leaves undone in one part: some of its tags, the names of its fonts, and black ink."""

import hashlib
import re
from collections.abc import Iterator
from functools import partial
from string import ascii_uppercase
from typing import Any

NEUTRAL = re.compile(rb"([\d.]+) \1 \1 (rg|RG)")  # a colour with equal red, green and blue
SUBSET_TAG = re.compile(rb"^/[A-Z]{6}\+")
HOLD_THEIR_TEXT = ("/TD", "/TH")
SCOPES = {"row": "/Row", "rowgroup": "/Row"}


def finish(part_id: str, document: Any, pdf: Any) -> None:
    """Mend the objects of a part before they are written. `part_id` tells it from the book's other parts."""
    from weasyprint.pdf.stream import Stream

    for page in document.pages:
        for table in _tables(page._page_box):
            _link_headings(table)
    _mend_tags(pdf)
    _drop_spans(pdf)
    for each in pdf.objects:
        if isinstance(each, dict):
            _make_unique(each, part_id)
        elif isinstance(each, Stream):
            each.stream = [_in_grey(operation) for operation in each.stream]


def _tables(box: Any) -> Iterator[Any]:
    if getattr(box, "is_table_wrapper", False) and box.element_tag == "table":
        yield box.get_wrapped_table()
    else:
        for child in getattr(box, "children", ()):
            yield from _tables(child)


def _link_headings(table: Any) -> None:
    """Give each cell all its headings. WeasyPrint links a heading only to the first of the columns that it spans."""
    above: list[tuple[range, Any]] = []
    for section in table.children:
        group: list[Any] = []
        for row in section.children:
            beside: list[Any] = []
            for cell in (each for each in row.children if hasattr(each, "mark")):
                columns = range(cell.grid_x, cell.grid_x + cell.colspan)
                scope = cell.element.get("scope")
                if cell.element_tag == "td":
                    over = [name for spanned, name in above if columns[0] in spanned]
                    cell.mark["A"]["Headers"][:] = [*group, *beside, *over]
                    continue
                cell.mark["A"]["Scope"] = SCOPES.get(scope, "/Column")
                if scope == "rowgroup":
                    group = [cell.mark["ID"]]
                elif scope == "row":
                    beside.append(cell.mark["ID"])
                else:
                    above.append((columns, cell.mark["ID"]))


def _found(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _mend_tags(pdf: Any) -> None:
    """Tag every link as a link, and mark the running heads as artifacts, which a screen reader passes over."""
    found = partial(_found, pdf)
    root = found(pdf.catalog["StructTreeRoot"])
    document = found(root["K"][0])
    in_the_text = set(document["K"])
    parents = found(root["ParentTree"])["Nums"]
    of_pages = parents[1 : 2 * len(pdf.page_references) : 2]
    for link in parents[2 * len(of_pages) + 1 :: 2]:
        found(link)["S"] = "/Link"
    for page, tags in zip(map(found, pdf.page_references), of_pages, strict=True):
        while tags:  # the running heads are drawn last
            outermost = found(tags[-1])
            while outermost["P"] != document.reference:
                outermost = found(outermost["P"])
            if outermost.reference in in_the_text:
                break
            tags.pop()
        operations = found(page["Contents"]).stream
        for index, operation in enumerate(operations):
            if isinstance(operation, dict) and operation.get("MCID", -1) >= len(tags):
                operations[index - 1 : index + 2] = [b"/Artifact", b"", b"BMC"]


def _drop_spans(pdf: Any) -> None:
    """Let a cell hold its text itself. A tag round each text makes 40 % of a book's objects, and says nothing."""
    root = _found(pdf, pdf.catalog["StructTreeRoot"])
    parents = _found(pdf, root["ParentTree"])["Nums"]
    for tags in parents[1 : 2 * len(pdf.page_references) : 2]:
        for number, reference in enumerate(tags):
            span = _found(pdf, reference)
            holder = _found(pdf, span["P"])
            if span["S"] == "/Span" and list(span["K"]) == [number] and holder["S"] in HOLD_THEIR_TEXT:
                holder["K"][holder["K"].index(reference)] = number
                tags[number] = holder.reference
                span.clear()  # pydyf would miscount its objects if one were marked as free


def _make_unique(entry: dict[str, Any], part_id: str) -> None:
    """Ids and the tags of font subsets must stay unique when the parts are joined (ISO 32000-1, 9.6.4)."""
    if entry.get("Type") == "/StructElem" and "ID" in entry:
        entry["ID"].string = f"{part_id}-{entry['ID'].string}"
    for key in ("BaseFont", "FontName"):
        if isinstance(name := entry.get(key), bytes):
            digest = hashlib.sha256(part_id.encode() + name).digest()
            tag = "".join(ascii_uppercase[each % len(ascii_uppercase)] for each in digest[:6])
            entry[key] = SUBSET_TAG.sub(f"/{tag}+".encode(), name)


def _in_grey(operation: Any) -> Any:
    """Set black and grey in DeviceGray, which a press prints with the black plate alone."""
    if (
        isinstance(operation, bytes)
        and operation.endswith((b" rg", b" RG"))
        and (found := NEUTRAL.fullmatch(operation))
    ):
        return found[1] + (b" g" if found[2] == b"rg" else b" G")
    return operation
