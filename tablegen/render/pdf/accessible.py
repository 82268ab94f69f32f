"""What a bound PDF/A file still needs in order to meet PDF/UA-1 (ISO 14289-1)."""

import re
from collections.abc import Iterator
from typing import Any

import pikepdf

HEADING = re.compile(r"/H([1-6])")
# PDF/A allows a property from another standard only with a description of it (ISO 19005-3, 6.6.2.3).
IDENTIFICATION = b"""<rdf:Description rdf:about="" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/" pdfuaid:part="1"/>
<rdf:Description rdf:about="" xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#" xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>PDF/UA identification</pdfaSchema:schema>
<pdfaSchema:namespaceURI>http://www.aiim.org/pdfua/ns/id/</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">
<pdfaProperty:name>part</pdfaProperty:name>
<pdfaProperty:valueType>Integer</pdfaProperty:valueType>
<pdfaProperty:category>internal</pdfaProperty:category>
<pdfaProperty:description>The part of ISO 14289 that the file meets</pdfaProperty:description>
</rdf:li></rdf:Seq></pdfaSchema:property>
</rdf:li></rdf:Bag></pdfaExtension:schemas>
</rdf:Description>
"""


def make_accessible(book: Any) -> None:
    """Let no heading skip a level, and declare the standard in the file's metadata."""
    open_levels: list[int] = []
    for heading, level in _headings(book.Root.StructTreeRoot):
        open_levels = [*(each for each in open_levels if each < level), level]
        heading.S = pikepdf.Name(f"/H{len(open_levels)}")
    metadata = book.Root.Metadata
    metadata.write(metadata.read_bytes().replace(b"</rdf:RDF>", IDENTIFICATION + b"</rdf:RDF>"))


def _headings(element: Any) -> Iterator[tuple[Any, int]]:
    """Yield each heading with its level, in the order of reading."""
    for child in element.get("/K", ()):
        kind = str(child.get("/S")) if isinstance(child, pikepdf.Dictionary) else ""
        if found := HEADING.fullmatch(kind):
            yield child, int(found[1])
        elif kind in ("/Document", "/Sect", "/Div", "/NonStruct"):
            yield from _headings(child)
