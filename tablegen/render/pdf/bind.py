"""Joining parts into one PDF, with its tags, links and bookmarks."""

import io
import warnings
from collections.abc import Sequence
from typing import Any

import pikepdf

from tablegen.document.edition import Edition, Entry
from tablegen.render.markup import STAND_IN
from tablegen.render.pdf.accessible import make_accessible
from tablegen.render.pdf.typeset import Part, Spot


def bind(parts: Sequence[Part], bookmarks: Sequence[Entry], edition: Edition) -> bytes:
    """Join the typeset parts into one PDF with working links and bookmarks, and return its content."""
    book, first = pikepdf.open(io.BytesIO(parts[0].content)), 0
    destinations: dict[str, Any] = {}
    for part in parts:
        if first:
            with pikepdf.open(io.BytesIO(part.content)) as source:
                _append(book, source)
        # The contents hold a stand-in for each anchor, which the real one, in a later part, replaces.
        destinations |= {name: _destination(book, first, spot) for name, spot in part.anchors.items()}
        first += part.length
    names = pikepdf.NameTree.new(book)
    for name, destination in destinations.items():
        names[name] = destinations[name.split("-", 2)[2]] if name.startswith(STAND_IN) else destination
    book.Root.Names = pikepdf.Dictionary(Dests=names.obj)
    with book.open_outline() as outline:
        branches = [(0, outline.root)]
        for entry in bookmarks:
            item = pikepdf.OutlineItem(f"{entry.label}  {entry.title}".strip(), destinations[entry.anchor])
            branches = [branch for branch in branches if branch[0] < entry.level]
            branches[-1][1].append(item)
            branches.append((entry.level, item.children))
    if edition.first_page > 1:  # a viewer then counts the pages as they are numbered
        book.Root.PageLabels = pikepdf.Dictionary(Nums=[0, pikepdf.Dictionary(S=pikepdf.Name.D, St=edition.first_page)])
    for name, value in edition.imprint.control:
        book.docinfo[f"/{name.capitalize()}"] = value
    _index_ids(book)
    if edition.archival:
        make_accessible(book)
        _stop_interpolation(book)
    bound = io.BytesIO()
    book.save(
        bound, deterministic_id=True, fix_metadata_version=False, object_stream_mode=pikepdf.ObjectStreamMode.generate
    )
    return bound.getvalue()


def _stop_interpolation(book: Any) -> None:
    """WeasyPrint asks the viewer to smooth each picture, which PDF/A forbids (ISO 19005-3, 6.2.8)."""
    for each in book.objects:
        if isinstance(each, pikepdf.Stream) and "/Interpolate" in each:
            each.Interpolate = False


def _index_ids(book: Any) -> None:
    """Add the index of element ids, which a tagged PDF must have (ISO 32000-1, Table 322)."""
    found, stack = {}, list(book.Root.StructTreeRoot.K)
    while stack:
        element = stack.pop()
        if "/ID" in element:
            found[bytes(element.ID)] = element
        elif (kind := element.get("/S")) not in ("/TD", "/Span") and kind is not None:
            children = element.get("/K", [])
            children = [children] if isinstance(children, pikepdf.Dictionary) else children
            stack += [each for each in children if isinstance(each, pikepdf.Dictionary)]
    names = [each for name in sorted(found) for each in (pikepdf.String(name), found[name])]
    book.Root.StructTreeRoot.IDTree = book.make_indirect(pikepdf.Dictionary(Names=names))


def _destination(book: pikepdf.Pdf, first: int, spot: Spot) -> pikepdf.Array:
    page, height = spot
    return pikepdf.Array([book.pages[first + page].obj, pikepdf.Name.XYZ, 0, height, 0])


def _append(book: Any, source: Any) -> None:
    """Append the pages and tags of `source` to `book`.

    A page or a link finds its tags through a number in the parent tree, so the numbers must be moved up.
    """
    first, tree = len(book.pages), book.Root.StructTreeRoot
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*named destinations")  # `bind` makes them anew
        book.pages.extend(source.pages)
    added = book.copy_foreign(source.Root.StructTreeRoot)
    document, numbers = tree.K[0], tree.ParentTree.Nums
    for element in added.K[0].K:
        element.P = document
        document.K.append(element)
    offset = int(numbers[len(numbers) - 2]) + 1
    for position, entry in enumerate(added.ParentTree.Nums):
        numbers.append(entry if position % 2 else offset + int(entry))
    for page in book.pages[first:]:
        page.obj.StructParents = offset + int(page.obj.StructParents)
        for link in page.obj.get("/Annots", ()):
            if "/StructParent" in link:
                link.StructParent = offset + int(link.StructParent)
