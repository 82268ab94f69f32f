import re

import pikepdf
import pypdf
import pytest

import tablegen
from tablegen.publishing.book import compute_book
from tablegen.publishing.formats import book_files
from tablegen.publishing.memory import Memory
from tablegen.render import pdf
from tests.helpers import CAPACITY, LINE, SMALL, book, pdf_pages, problems, run, write
from tests.helpers import size as size_line
from tests.tables.reader import CapacityPage


def publish_pdf(folder, *tables, **settings):
    tablegen.publish(book(folder, *tables, **settings), folder, "pdf")
    return folder / "book.pdf"


def check_contents(path, prefix=""):
    pages, reader = pdf_pages(path, "-layout"), pypdf.PdfReader(path)
    entries = re.findall(rf"^ *(Table {prefix}\w+) .*\.\.\. *(\d+)$", pages[1], re.MULTILINE)
    marked = {" ".join(each.title.split()[:2]): reader.get_destination_page_number(each) + 1 for each in reader.outline}
    assert entries
    targets = dict.fromkeys(str(each.get_object()["/Dest"]) for each in reader.pages[1]["/Annots"])
    of_tables = [reader.named_destinations[name] for name in targets if "table-" in name]
    assert [1 + reader.get_destination_page_number(each) for each in of_tables] == [int(each) for _, each in entries]
    for label, number in entries:
        assert re.search(rf"^ *{label} +(?!\(continued)\S", pages[int(number) - 1], re.MULTILINE)
        assert marked[label] == int(number)
    assert [page.split()[-1] for page in pages[1:]] == [str(number) for number in range(2, len(pages) + 1)]
    assert "Method, assumptions" in pages[int(re.search(r"versions \.+ *(\d+)", pages[1])[1]) - 1]


def test_contents_bookmarks_and_page_numbers(published):
    check_contents(published[1] / "book.pdf", "C9.")


def test_page_numbers_hold_when_a_style_sheet_defeats_the_plan(tmp_path):
    write(tmp_path / "tall.css", ".grid .row > * { padding-top: 30pt }")
    path = publish_pdf(tmp_path, *[CAPACITY | {"pipe": "steel"}] * 5, publisher={"stylesheet": "tall.css"})
    check_contents(path)
    assert "Table 1 (continued)" in pdf_pages(path)[4] and "Capacity, kW" in pdf_pages(path)[4]


def test_a_wide_and_long_table(published):
    pages = [
        page
        for page in pdf_pages(published[1] / "book.pdf", "-layout")[3:]
        if "Line capacities for R-448A" in page and "Capacity, kW" in page
    ]
    assert len(pages) >= 3
    assert all("Table C9.1 (continued)" in page for page in pages[1:])
    assert all("Bore, mm" in page and "Capacity, kW" in page and re.search("copper|Steel", page) for page in pages)
    assert not any("Basis" in page for page in pages[:-1])
    for page in pages:
        assert set(re.findall(r"\d([a-g])\b", page.partition("Capacity, kW")[2])) <= set(
            re.findall(
                (
                    r"(?:^| {2}) "
                    r"*([a-g]) +[A-Z]"
                ),
                page,
                re.MULTILINE,
            )
        )


def test_landscape_and_letter(tmp_path):
    wide = CAPACITY | {"sizes": {"to": "1-5/8"}, "evaporating": {"from": "-20 C", "to": "10 C", "step": "10 K"}}
    sizes = [
        (round(page.mediabox.width), round(page.mediabox.height))
        for page in pypdf.PdfReader(publish_pdf(tmp_path, wide, page="letter")).pages
    ]
    assert sizes == [(612, 792), (792, 612), (612, 792)]


def test_tagged_with_title_language_and_our_own_fonts(published, typed):
    with pikepdf.open(published[1] / "book.pdf") as pdf:
        assert (str(pdf.docinfo.Title), str(pdf.Root.Lang), bool(pdf.Root.MarkInfo.Marked)) == (typed, "en", True)
        parents = pikepdf.NumberTree(pdf.Root.StructTreeRoot.ParentTree)
        assert all(parents[int(page.obj.StructParents)][0].Pg.objgen == page.obj.objgen for page in pdf.pages)
        objects = [each for each in pdf.objects if isinstance(each, pikepdf.Dictionary | pikepdf.Stream)]
        ids = [str(each.ID) for each in objects if each.get("/Type") == "/StructElem" and "/ID" in each]
        assert len(ids) == len(set(ids)) > 100
        assert {name: str(each.ID) for name, each in pikepdf.NameTree(pdf.Root.StructTreeRoot.IDTree).items()} == {
            each: each for each in ids
        }
        assert all("Tablegen" in str(each.FontName) for each in objects if each.get("/Type") == "/FontDescriptor")
        assert not any(each.get("/Subtype") == "/Image" for each in objects)  # the charts are vectors


def test_the_worked_example_comes_from_the_first_table(published):
    made, folder = published
    page = " ".join(pdf_pages(folder / "book.pdf")[2].split())
    load, length = (float(re.search(rf"{words} is ([\d.]+)", page)[1]) for words in ("load", "length"))
    size = re.search(r"so take size (\S+)\.", page)[1]
    reader = CapacityPage(made.tables["wide"].layouts[0])
    assert reader.sizes[reader.size("Suction line", -20, load, length, 50)] == size
    assert f"{reader.allowed_load(reader.sizes.index(size), 'Suction line', -20, length, 50):.3f}"[:3] in page
    duty = {"refrigerant": "R-448A", "evaporating": "-20 C", "load": f"{load} kW", "length": f"{length} m"}
    assert made.words.size(size_line(**duty, condensing="50 C").recommended) == size


def test_a_missing_glyph_is_an_error(tmp_path):
    spec = write(tmp_path / "spec.yaml", {"units": "SI", "title": "冷", "tables": [SMALL]})
    (found,) = problems(spec, lambda path: tablegen.publish(tablegen.compute(tablegen.load(path)), tmp_path / "out"))
    assert found.line == 3 and "U+51B7" in found.message
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("style", "fault"),
    [
        (".grid { font-size: 30pt }", "would be clipped"),
        ((".grid { margin-left: 400pt }"), "would be clipped"),
        (".notes { display: none }", "would be left out"),
    ],
)
def test_nothing_is_clipped_or_dropped(tmp_path, style, fault):
    write(tmp_path / "style.css", style)
    with pytest.raises(tablegen.InputError, match=fault):
        publish_pdf(tmp_path, CAPACITY, publisher={"stylesheet": "style.css"})


def test_a_style_sheet_cannot_read_a_file_by_escapes(tmp_path):
    write(tmp_path / "style.css", rf'@\69mport "{(tmp_path / "book.yaml").as_uri()}";')
    with pytest.raises(tablegen.InputError, match="another file"):
        publish_pdf(tmp_path, SMALL, publisher={"stylesheet": "style.css"})


def test_very_long_text_fits(tmp_path):
    words, word = "lorem ipsum " * 400, "W" * 150
    own = {word: {"material": "steel", "sizes": [{"size": word, "outside": "30 mm", "wall": "4 mm", "part": word}]}}
    keys = CAPACITY | {
        "pipe": word,
        "title": word,
        "number": word[:40],
        "notes": [words] * 4 + [word],
        "other_condensing": {"from": "20 C", "to": "60 C", "step": "2 K"},
    }
    text = "".join(
        pdf_pages(
            publish_pdf(tmp_path, keys, title=words[:600], pipes=own, publisher={"name": word, "disclaimer": words})
        )
    )
    assert text.count("ipsum") >= 5 * 400


def test_a_rebuild_sets_only_what_changed_and_gives_the_bytes_of_a_fresh_one(tmp_path, monkeypatch):
    tables = [CAPACITY | {"id": f"t{index}", "condensing": f"{30 + index} C"} for index in range(6)]
    memory, sources, typeset = Memory(), [], pdf.typeset
    monkeypatch.setattr(pdf, "typeset", lambda source, setting: sources.append(source) or typeset(source, setting))

    def build(memory):
        sources.clear()
        spec = tablegen.load(write(tmp_path / "book.yaml", {"tables": tables}))
        made = compute_book(spec, (), None, memory)
        return book_files(made, tmp_path, ["pdf"], memory=memory)[0]["book.pdf"], made, len(sources)

    _, first, whole = build(memory)
    tables[4]["notes"] = "A new note."
    edited, second, again = build(memory)
    assert again == 1 < whole and edited == build(Memory())[0]
    assert [second.tables[name].result is each.result for name, each in first.tables.items()].count(False) == 1
    tables[0]["pipe"] = ["copper-L", "copper-K", "steel"]  # which moves every later page
    assert build(memory)[0] == build(Memory())[0]


def test_a_sheet_quotes_keys_and_explains_a_liquid_lines_two_drops(tmp_path):
    line = LINE | {"line": "liquid", "name": "`a`", "accessories": {"drier": "0.3 bar"}}
    assert run("size", write(tmp_path / "a.yaml", {"lines": [line]}), "-o", tmp_path).returncode == 0
    text = " ".join(" ".join(pdf_pages(tmp_path / "a.pdf")).split())
    assert "no ‘subcooling’ is given" in text and "`a`: size" in text and "Δp and Δt include the accessories" in text
