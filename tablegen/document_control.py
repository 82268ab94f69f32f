"""The number, revision and date by which a publisher tells one issue of a document from another."""

import re

CONTROL_KEYS = ("document", "revision", "date")
# How a chapter or a Word template quotes one of them, like `{{revision}}`.
QUOTATION = re.compile(rf"(?i)\{{\{{\s*(?:publisher\.)?({'|'.join(CONTROL_KEYS)})\s*\}}\}}")
PROPERTY_FIELD = re.compile(r'(?i)\s*DOCPROPERTY\s+(?:"([^"]+)"|(\S+))')


def property_in(code: str) -> str:
    """Return what a Word field shows, like `revision` or `page`, or an empty string for any other field."""
    if found := PROPERTY_FIELD.match(code) or re.match(r"(?i)\s*(TITLE|AUTHOR|PAGE)\b", code):
        return "".join(found.groups("")).casefold()
    return ""
