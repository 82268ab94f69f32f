"""Running heads. They quote the book's properties as fields, and so follow the spec when they serve as a template."""

import copy
from collections.abc import Iterator, Mapping
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from tablegen.document.edition import Edition
from tablegen.document_control import QUOTATION, property_in
from tablegen.render.docx.emptying import running_heads
from tablegen.render.docx.markup import field, paragraph, run
from tablegen.render.docx.properties import of_the_book
from tablegen.render.docx.styles import refer_by_their_ids

TEXT, SPACE = qn("w:t"), "{http://www.w3.org/XML/1998/namespace}space"


def write_heads(document: Any, edition: Edition, style_ids: dict[str, str]) -> set[str]:
    """Bring the template's running heads up to date, and add what they lack. Return the properties that they quote."""
    values = of_the_book(edition)
    if not any(running_heads(document)):
        _append(document.sections[0].header, "Header", field("TITLE", run(values["title"])), style_ids)
    all_quoted: set[str] = set()
    for header, footer, is_numbered in _kinds_of_page(document):
        quoted: set[str] = set()
        for head in (each._element for each in (header, footer) if not each.is_linked_to_previous):
            _quotations_to_fields(head, dict(edition.imprint.control))
            quoted |= _refreshed(head, values)
        lacking = _control_fields(edition, but_for=quoted)
        if is_numbered and "page" not in quoted:
            lacking.insert(0, field("PAGE", run(str(edition.first_page))))
        if lacking:
            _append(footer, "Footer", run(" · ").join(lacking), style_ids)
        all_quoted |= quoted
    return all_quoted


def _kinds_of_page(document: Any) -> Iterator[tuple[Any, Any, bool]]:
    """Yield each header with its footer, and whether their pages must have a number."""
    section = document.sections[0]
    yield section.header, section.footer, True
    if document.settings.odd_and_even_pages_header_footer:
        yield section.even_page_header, section.even_page_footer, True
    if section.different_first_page_header_footer:
        yield section.first_page_header, section.first_page_footer, False


def _code(name: str) -> str:
    return f"DOCPROPERTY {name.capitalize()}"


def _control_fields(edition: Edition, but_for: set[str]) -> list[str]:
    fields = []
    for name, value in edition.imprint.control:
        if name not in but_for:
            before, _, after = edition.control_wording(name, "\0").partition("\0")
            fields.append(run(before) + field(_code(name), run(value)) + run(after))
    return fields


def _append(head: Any, style: str, content: str, style_ids: dict[str, str]) -> None:
    """Add a paragraph to a header or footer. It replaces the empty one with which a new header or footer starts."""
    is_new = head.is_linked_to_previous
    added = parse_xml(f"<w:body {nsdecls('w')}>{paragraph(style, content)}</w:body>")
    refer_by_their_ids(added, style_ids)
    if is_new:
        head._element[:] = []
    head._element.extend(added)


def _quotations_to_fields(head: Any, given: Mapping[str, str]) -> None:
    """Turn `{{revision}}` into a field. Word may have divided its letters among several runs."""
    for each in list(head.iter(qn("w:p"))):
        texts = [text for text in each.iter(TEXT) if next(text.iterancestors(qn("w:p"))) is each]
        letters = [(text, index) for text in texts for index in range(len(text.text or ""))]
        quotations = list(QUOTATION.finditer("".join(text.text or "" for text in texts)))
        for found in reversed(quotations):
            if found[1].casefold() not in given:
                continue
            for text, index in reversed(letters[found.start() : found.end()]):
                text.text = text.text[:index] + text.text[index + 1 :]
                text.set(SPACE, "preserve")
            _insert_field(*letters[found.start()], _code(found[1]))


def _insert_field(text: Any, index: int, code: str) -> None:
    """Split a run at a letter of one of its texts, and put a field in the same type between the halves."""
    before = text.getparent()
    after, shown = copy.deepcopy(before), copy.deepcopy(before)
    place, start = before.index(text), int(before.rPr is not None)
    after[place].text, text.text = text.text[index:], text.text[:index]
    shown[start:] = [shown[place]]
    del after[start:place]
    del before[place + 1 :]
    holder = parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr=" {code} "/>')
    holder.append(shown)
    before.addnext(holder)
    holder.addnext(after)


def _fields(head: Any) -> Iterator[tuple[str, list[Any]]]:
    """Yield the code of each field, with the texts that show its result."""
    for simple in head.iter(qn("w:fldSimple")):
        yield simple.get(qn("w:instr"), ""), list(simple.iter(TEXT))
    begun: list[tuple[list[str], list[Any]]] = []
    for element in head.iter(qn("w:fldChar"), qn("w:instrText"), TEXT):
        step = element.get(qn("w:fldCharType"))
        if step == "begin":
            begun.append(([], []))
        elif begun and step == "end":
            code, texts = begun.pop()
            yield "".join(code), texts
        elif begun and element.tag == TEXT:
            begun[-1][1].append(element)
        elif begun and not step:
            begun[-1][0].append(element.text or "")


def _refreshed(head: Any, values: Mapping[str, str]) -> set[str]:
    """Give the fields the book's values, since Word shows their old results until it prints. Return their names."""
    quoted = set()
    for code, texts in _fields(head):
        quoted.add(name := property_in(code))
        if name in values:
            for text in texts:
                text.text = values[name] if text is texts[0] else ""
    return quoted
