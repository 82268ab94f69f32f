"""The properties of the Word file."""

from collections.abc import Collection
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from lxml.etree import SubElement

from tablegen.document.edition import Edition
from tablegen.render.zipped import FIXED_DATE

LONGEST = 255  # characters
OWN = "http://schemas.openxmlformats.org/officeDocument/2006/custom-properties"
TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes"
USER_DEFINED = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}"  # Office's id for a set of such properties
FIRST_ID = 2


def of_the_book(edition: Edition) -> dict[str, str]:
    """Return the properties that a running head can quote, by their names in small letters."""
    imprint = edition.imprint
    return {"title": edition.title[:LONGEST], "author": imprint.name[:LONGEST] or "tablegen"} | dict(imprint.control)


def write_properties(document: Any, edition: Edition, quoted: Collection[str]) -> None:
    """Store the book's properties. Of the template's own, only those stay that its running heads quote."""
    values, core = of_the_book(edition), document.core_properties
    core.title, core.author, core.last_modified_by = values["title"], values["author"], values["author"]
    core.created = core.modified = FIXED_DATE
    control = dict(edition.imprint.control)
    if control:
        core.subject = edition.control_line
    own = parse_xml(f'<Properties xmlns="{OWN}" xmlns:vt="{TYPES}"/>')
    package = document.part.package
    for name, link in list(package.rels.items()):
        if link.reltype == RELATIONSHIP_TYPE.CUSTOM_PROPERTIES:
            of_the_template = {each.get("name", "").casefold(): each for each in parse_xml(link.target_part.blob)}
            own.extend(each for key, each in of_the_template.items() if key in quoted and key not in control)
            del package.rels[name]
    for name, value in control.items():
        added = SubElement(own, f"{{{OWN}}}property", fmtid=USER_DEFINED, name=name.capitalize())
        SubElement(added, f"{{{TYPES}}}lpwstr").text = value
    for number, each in enumerate(own, FIRST_ID):
        each.set("pid", str(number))
    if len(own):
        path, content = PackURI("/docProps/custom.xml"), serialize_part_xml(own)
        part = Part(path, CONTENT_TYPE.OFC_CUSTOM_PROPERTIES, content, package)
        package.relate_to(part, RELATIONSHIP_TYPE.CUSTOM_PROPERTIES)
