"""Hidden parts, a Word template, a publisher's fonts, and the labels that one book prints."""

import io
import re
import subprocess
import zipfile

import docx
import openpyxl
import pytest
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from ruamel.yaml import YAML

import tablegen
from tablegen.document.layout import Cell, plain_grid
from tablegen.publishing.edition import edition_of
from tablegen.render import columns, pages
from tablegen.spec.hide import NOTE_NAMES, OF_A_BOOK
from tablegen.spec.labels import built_in
from tests.helpers import (
    CAPACITY,
    ECONOMICS,
    LINE,
    OPTIMUM,
    SMALL,
    book,
    pdf_pages,
    program,
    refusal,
    run,
    write,
)

EVERY_FORMAT = ["pdf", "xlsx", "html", "docx", "tex"]
SHADED = SMALL | {"refrigerant": "R-410A", "condensing": "50 °C", "lines": "liquid", "sizes": ["1/2", "2-1/8"]}


def texts(folder):
    cells = (
        cell for sheet in openpyxl.load_workbook(folder / "book.xlsx") for row in sheet.iter_rows() for cell in row
    )
    return {
        "pdf": " ".join(" ".join(pdf_pages(folder / "book.pdf")).split()),
        "xlsx": " ".join(str(cell.value) for cell in cells),
        "html": re.sub(r"(?s)<(script|style).*?</\1>|<[^>]+>", "", (folder / "book.html").read_text(encoding="utf-8")),
        "docx": "".join(docx.Document(folder / "book.docx").element.body.xpath(".//w:t/text()")),
        "tex": " ".join(path.read_text(encoding="utf-8") for path in folder.rglob("*.tex")),
    }


def test_a_table_alone_on_one_page_keeps_its_shading(tmp_path):
    made = book(tmp_path, SHADED | {"hide": list(NOTE_NAMES)}, hide=[*OF_A_BOOK, "basis", "bore"])
    tablegen.publish(made, tmp_path, EVERY_FORMAT)
    assert len(pdf_pages(tmp_path / "book.pdf")) == 1
    assert any(cell.shaded for row in made.tables["small"].layouts[0].grid.rows for cell in row.cells)
    for name, text in texts(tmp_path).items():
        assert "Shaded: do not use." in text, name
        assert not re.search(
            "How to use|Bore, mm|side design pressure|Length factors|CoolProp|Condensing factors", text
        ), name


@pytest.mark.parametrize("hidden", OF_A_BOOK)
def test_each_part_goes_alone(tmp_path, hidden):
    chart = {"kind": "saturation", "refrigerant": "R-32", "temperatures": "0 °C"}
    tablegen.publish(
        book(tmp_path, *[chart] * 3, hide=hidden, publisher={"disclaimer": "No warranty."}), tmp_path, "pdf"
    )
    printed = pdf_pages(tmp_path / "book.pdf", "-layout")
    assert len(printed) == 4
    assert "No warranty." in printed[0]
    if hidden != "contents":
        listed = re.search(r"Table 1 .*\.{4} *(\d)", "".join(printed))
        assert "Temperature, °C" in printed[int(listed[1]) - 1]


@pytest.mark.parametrize(
    ("hidden", "advice"),
    [("shading", "which sizes must not be used"), ("do-not-use", "leave those sizes out"), ("cover", "top of the file"),
     ("notes", "name any of explanation"), ("bour", "`bore`")],
)  # fmt: skip
def test_what_cannot_be_hidden(tmp_path, hidden, advice):
    assert advice in refusal(tmp_path, SMALL | {"hide": hidden})


def test_what_rests_on_a_hidden_note_goes_with_it(tmp_path):
    made = book(tmp_path, CAPACITY | {"hide": ["limits", "basis"], "fitted": "superheat"})
    edition = edition_of(made)
    layout = edition.layouts[0]
    assert not {"limits", "formulas"} & {note.name for note in layout.notes}
    assert not layout.example and not edition.basis_under(layout)
    assert "Useful superheat: 0\u00a0K (fitted)" in layout.subtitle


def template(path, dotx=False):
    """A German Word's: small pages, its own running head, and ids for its styles that are not the English ones."""
    document = docx.Document()
    document.add_paragraph("Sample text")
    section = document.sections[0]
    section.page_width, section.page_height, section.left_margin, section.right_margin = (
        Mm(170),
        Mm(240),
        Mm(20),
        Mm(10),
    )
    section.header.paragraphs[0].text = "Example Press"
    document.styles["Normal"].font.name = "Georgia"
    document.styles["Caption"].font.size = Pt(13)
    document.styles["Caption"].element.styleId = "Beschriftung"
    del document.part.rels[
        next(name for name, link in document.part.rels.items() if link.reltype.endswith("numbering"))
    ]
    document.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(
                name, source.read(name).replace(b"document.main", b"template.main" if dotx else b"document.main")
            )


@pytest.mark.parametrize("name", ["house.docx", "house.dotx"])
def test_a_word_template_gives_styles_margins_and_running_heads(tmp_path, name):
    template(tmp_path / name, name.endswith("dotx"))
    write(tmp_path / "text.md", "1. One\n2. Two\n")
    tablegen.publish(book(tmp_path, CAPACITY, publisher={"word_template": name}, text="text.md"), tmp_path, "docx")
    document = docx.Document(tmp_path / "book.docx")
    section = document.sections[0]
    assert (section.header.paragraphs[0].text, round(section.left_margin.mm), round(section.page_width.mm)) == (
        "Example Press",
        20,
        170,
    )
    caption = next(
        each for each in document.paragraphs if each.text.startswith("Table 1") and "toc" not in each.style.name
    )
    assert (caption.style.style_id, caption.style.font.size.pt) == ("Beschriftung", 13)
    assert caption.paragraph_format.keep_with_next
    assert (document.styles["Normal"].font.name, document.styles["Table Note"].font.name) == ("Georgia", None)
    assert "Sample text" not in [each.text for each in document.paragraphs]
    assert set(document.element.body.xpath(".//w:pStyle/@w:val | .//w:rStyle/@w:val")) <= {
        each.style_id for each in document.styles
    }
    widths = [int(each) / 20 for each in document.element.body.xpath(".//w:tblW/@w:w")]
    assert max(widths) <= Mm(240 - 30).pt + 1


def test_a_faulty_template(tmp_path):
    template(tmp_path / "good.docx")
    (tmp_path / "cut.docx").write_bytes((tmp_path / "good.docx").read_bytes()[:9000])
    linked = docx.Document(tmp_path / "good.docx")
    linked.part.relate_to("file:///logo.png", docx.opc.constants.RELATIONSHIP_TYPE.IMAGE, is_external=True)
    linked.save(tmp_path / "linked.docx")
    narrow = docx.Document(tmp_path / "good.docx")
    narrow.sections[0].left_margin = Mm(120)
    narrow.save(tmp_path / "narrow.docx")
    for name, advice in (
        ("cut", "is damaged"),
        ("linked", "outside itself"),
        ("narrow", "too narrow"),
        ("../x", "lies outside"),
    ):
        assert re.search(
            rf"bad.yaml:\d+: publisher.word_template: .*{advice}",
            refusal(tmp_path, SMALL, publisher={"word_template": f"{name}.docx"}),
        )


def test_word_repeats_a_long_tables_caption_and_group(tmp_path):
    long = CAPACITY | {"pipe": ["copper-L", "copper-K", "steel-40", "steel-80"], "lines": ["suction", "discharge"]}
    tablegen.publish(book(tmp_path, long, hide=list(OF_A_BOOK)), tmp_path, "docx")
    office = [program("soffice"), f"-env:UserInstallation={(tmp_path / 'office').as_uri()}", "--headless"]
    subprocess.run(
        [*office, "--convert-to", "pdf", "--outdir", tmp_path, tmp_path / "book.docx"], check=True, capture_output=True
    )
    with_rows = [page for page in pdf_pages(tmp_path / "book.pdf") if "Bore, mm" in page]
    assert len(with_rows) > 1
    assert all("Line capacities for R-134a" in page and re.search("copper|Steel|steel", page) for page in with_rows)
    spanner = docx.Document(tmp_path / "book.docx").element.body.xpath(".//w:tc[.//w:t='Suction line']")[0]
    assert spanner.find(f".//{qn('w:pBdr')}") is not None
    assert spanner.find(f".//{qn('w:tcBorders')}") is None


def font(path, letters, permissions=0):
    """A font whose every letter is a square."""
    names = [".notdef", *(f"uni{ord(each):04X}" for each in letters)]
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    for corner in ((100, 800), (900, 800), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict(zip(map(ord, letters), names[1:], strict=True)))
    builder.setupGlyf(dict.fromkeys(names, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    builder.setupHorizontalHeader(ascent=880, descent=-120)
    builder.setupNameTable({"familyName": "Squares", "styleName": "Regular", "psName": "Squares"})
    builder.setupOS2(fsType=permissions)
    builder.setupPost()
    builder.save(path)


def test_a_chinese_book_builds_as_pdf(tmp_path, logged):
    font(tmp_path / "squares.ttf", "制冷剂管道负荷")
    write(tmp_path / "zh.yaml", "head.load: 负荷")
    settings = {"title": "制冷剂管道", "language": "zh", "labels": "zh.yaml"}
    with pytest.raises(tablegen.InputError, match=r"publisher\.fonts"):
        tablegen.publish(book(tmp_path, SMALL, **settings), tmp_path, "pdf")
    made = book(tmp_path, SMALL | {"charts": "selector"}, publisher={"fonts": "squares.ttf"}, **settings)
    tablegen.publish(made, tmp_path, ["pdf", "docx"])
    text = "".join("".join(pdf_pages(tmp_path / "book.pdf")).split())
    assert "制冷剂管道" in text
    assert "负荷,kW" in text
    assert re.search(
        r"Tablegen-?Own.* yes +yes", subprocess.check_output([program("pdffonts"), tmp_path / "book.pdf"], text=True)
    )


def test_a_faulty_font(tmp_path):
    font(tmp_path / "good.ttf", "管")
    font(tmp_path / "locked.ttf", "管", permissions=2)
    (tmp_path / "cut.ttf").write_bytes((tmp_path / "good.ttf").read_bytes()[:-40])
    write(tmp_path / "text.ttf", "not a font")
    for fonts, advice in (
        ("cut.ttf", "is damaged"),
        ("text.ttf", "is damaged"),
        ("locked.ttf", "forbids embedding"),
        (["good.ttf"] * 9, "limit of 8"),
    ):
        assert re.search(rf"publisher.fonts: .*{advice}", refusal(tmp_path, SMALL, publisher={"fonts": fonts}))


def test_translating_the_listed_labels_leaves_no_english(tmp_path, logged):
    spec = write(
        tmp_path / "book.yaml", {"language": "de", "labels": "de.yaml", "tables": [SMALL | {"charts": "selector"}]}
    )
    assert run("list", "labels", "--for", spec, "-o", tmp_path / "start.yaml").returncode == 0
    listed = YAML(typ="safe").load(tmp_path / "start.yaml")
    assert len(listed) < len(built_in("en")) / 5
    assert {"continued", "notes_to"} <= listed.keys()  # which longer wording may need
    assert "# In the basis of Table 1" in (tmp_path / "start.yaml").read_text(encoding="utf-8")
    write(
        tmp_path / "de.yaml", {name: " ".join(["Wort", *re.findall(r"\{\w+\}", text)]) for name, text in listed.items()}
    )
    tablegen.publish(tablegen.compute(tablegen.load(spec)), tmp_path, EVERY_FORMAT)
    assert not logged.records
    english = [text for text in built_in("en").values() if len(text) > 14 and " " in text]
    assert {
        name: found for name, text in texts(tmp_path).items() if (found := [each for each in english if each in text])
    } == {}
    write(tmp_path / "de.yaml", {name: text for name, text in listed.items() if name != "stub.bore"})
    tablegen.compute(tablegen.load(spec))
    assert "printed in English: stub.bore;" in logged.text
    assert "exists already" in run("list", "labels", "--for", spec, "-o", tmp_path / "de.yaml").stderr


def test_the_labels_of_a_plant(tmp_path):
    assert "\nsize.method: " in run("list", "labels", "--for", write(tmp_path / "plant.yaml", {"lines": [LINE]})).stdout


def test_an_empty_label_is_refused(tmp_path):
    write(tmp_path / "own.yaml", 'title: x\nmark.do_not_use: ""')
    assert "own.yaml:2: mark.do_not_use: is empty" in refusal(tmp_path, SMALL, labels="own.yaml")


def test_titles(tmp_path, logged):
    dear = OPTIMUM | {"lines": "suction", "economics": ECONOMICS | {"electricity": "0.3 /kWh"}}
    named = SMALL | {"refrigerant": ["Opteon XL41", "R-32"], "title": "Capacities for {refrigerant} at {place}"}
    made = book(tmp_path, named, OPTIMUM | {"lines": "suction"}, dear)
    titles = [layout.title.replace("\u00a0", " ") for layout in edition_of(made).layouts if not layout.is_annex]
    assert titles[:2] == ["Capacities for R-454B (Opteon XL41) at {place}", "Capacities for R-32 at {place}"]
    assert "prints `{place}` as it stands" in logged.text
    assert [re.search(r"\(Electricity: (0\.\d) /kWh\)$", each)[1] for each in titles[2:]] == [
        "0.1",
        "0.1",
        "0.3",
        "0.3",
    ]
    assert set(made.tables["small-R-454B"].frame.refrigerant) == {"R-454B"}
    assert "has none" in refusal(tmp_path, {"kind": "fittings", "title": "{refrigerant}"})


def test_combine_on_a_kind_without_it_is_one_error(tmp_path):
    (line,) = refusal(tmp_path, SMALL | {"refrigerant": ["R-32", "R-22"], "combine": True}).split("\n")
    assert "combine: is not a key here" in line


def test_a_table_of_factors_leaves_no_column_alone():
    def of(count):
        return plain_grid(list(map(str, range(count + 1))), [[Cell("1.00")] * (count + 1)])

    count = next(each for each in range(1, 99) if columns.small_width(of(each)) > 499 - columns.BESIDE_A_SMALL_TABLE)
    assert [len(each.columns) for each in columns.small_grids(of(count), 499)] == [count // 2, count - count // 2]


def test_the_basis_never_goes_overleaf_alone(tmp_path):
    overleaf = []
    for count in range(58, 76):
        own = [
            f"This is note {each}, which is long enough to need more than half of the page’s width."
            for each in range(count)
        ]
        edition = edition_of(book(tmp_path, SMALL | {"notes": own}), print_only=True)
        overleaf += [block for block in pages.plan(edition) if block.piece is None]
    assert overleaf
    assert all(block.foot.notes for block in overleaf)


def test_latex_keeps_long_addresses_and_wide_tables_on_the_page(tmp_path):
    heads = "|".join(f"Temperature{each}" for each in range(12))
    write(tmp_path / "text.md", f"|{heads}|\n{'|-' * 12}|\n{'|1234.5' * 12}|\n")
    address = "https://example.com/" + "refrigerantpiping_tables/" * 8
    tablegen.publish(book(tmp_path, SMALL | {"notes": f"See {address}"}, text="text.md"), tmp_path, "tex")
    log = subprocess.run(
        [program("pdflatex"), "-interaction=nonstopmode", "book.tex"], cwd=tmp_path, capture_output=True, check=True
    )
    assert b"Overfull \\hbox" not in log.stdout


@pytest.mark.parametrize(
    ("written", "meant", "warns"),
    [("site glass", {"sight-glass": 1}, False), ("4 90s", {"elbow-90-std": 4}, False),
     ("2 check valves", {"lift-check-valve": 2}, True),
     ("reducer", {"contraction-1/4": 1}, True), ("strainer", {"globe-valve": 1}, False)],
)  # fmt: skip
def test_everyday_fittings(logged, written, meant, warns):
    one, other = (tablegen.size_line(**LINE, size="1-1/8", fittings=each) for each in (written, meant))
    assert [each.dp_kpa for each in one.candidates] == [each.dp_kpa for each in other.candidates]
    assert ("the kind that loses most" in logged.text) == warns


def test_a_size_of_coil_points_to_its_pipe(tmp_path):
    assert "`pipe: copper-ACR`" in refusal(tmp_path, SMALL | {"sizes": "5/16"})


@pytest.mark.parametrize(
    ("keys", "stays"),
    [
        ({"kind": "working-pressure", "pipe": "copper-L"}, "a brazed line has the annealed rating"),
        ({"kind": "fittings"}, "takes the 1 in row"),
        ({"kind": "saturation", "refrigerant": "R-448A", "temperatures": "0 °C"}, "the dew point to find superheat"),
        (SMALL | {"kind": "line-size", "loads": "5 kW", "lengths": "9 m"}, "Do not use the table for a longer line"),
        (SMALL | {"kind": "optimum", "economics": ECONOMICS}, "Choose a size from the next table"),
        (SMALL | {"kind": "charge"}, "are not counted"),
        (SMALL, "only for the conditions under the title"),
        (SMALL, "does not cover risers"),
        (SMALL, "Check the pressure drop of the whole line"),
        (SMALL | {"lines": "liquid"}, "Check a liquid line for flashing"),
    ],
)
def test_no_caution_and_no_rule_of_reading_can_be_hidden(tmp_path, keys, stays):
    (table,) = book(tmp_path, keys | {"hide": list(NOTE_NAMES)}).tables.values()
    notes = [note for layout in table.layouts for note in layout.notes]
    assert stays in " ".join(note.text for note in notes).replace("\u00a0", " ")
    assert not any(note.formulas for note in notes)
