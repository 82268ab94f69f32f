"""The number, revision and date by which a publisher tells one issue of a document from another."""

import re

CONTROL_KEYS = ("document", "revision", "date")
# How a chapter or a Word template quotes one of them, like `{{revision}}`.
QUOTATION = re.compile(rf"(?i)\{{\{{\s*(?:publisher\.)?({'|'.join(CONTROL_KEYS)})\s*\}}\}}")
PROPERTY_FIELD = re.compile(r'(?i)\s*DOCPROPERTY\s+(?:"([^"]+)"|(\S+))')


def property_in(code: str) -> str:
    """Return the property that a Word field shows, in small letters, or an empty string for any other field."""
    if found := PROPERTY_FIELD.match(code) or re.match(r"(?i)\s*(?:(TITLE)|(AUTHOR))\b", code):
        return (found[1] or found[2]).casefold()
    return ""
