"""The forms that proofreaders have, and the slips of a scan."""

import re
import subprocess
from itertools import pairwise

import docx
import pikepdf
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from hypothesis import given
from hypothesis import strategies as st

import tablegen
from tablegen import limits
from tablegen.audit import errata
from tablegen.audit.compare import audit_file
from tests.audit.test_audit import SUCTION, audit, grid, save
from tests.helpers import CAPACITY, OPTIMUM, book, program, run, table, write

NUMBER = re.compile(r"[\d.]+")


@pytest.fixture(scope="module")
def clean():
    return grid(table(**SUCTION))


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    return book(tmp_path_factory.mktemp("spec"), SUCTION).spec


def misprinted(rows):
    rows = [list(row) for row in rows]
    rows[5][2] = f"{10 * float(rows[5][2]):g}"
    return rows


def only_the_misprint(found, rows):
    return [(each["size"], each["evaporating_c"]) for each in found["findings"]] == [(rows[5][0], -20)]


def html_of(rows):
    body = "".join(f"<tr>{''.join(f'<td>{cell}<sup>1</sup></td>' for cell in row)}</tr>" for row in rows[1:])
    heads = "".join(f"<th>{cell}</th>" for cell in rows[0][1:])
    return f"<table><tr><th rowspan=2>Size</th><th colspan=5>Suction</th></tr><tr>{heads}</tr>{body}</table>"


FORMS = {
    "markdown": lambda rows: "\n".join(f"| {' | '.join(row)} |" for row in [rows[0], ["---:"] * 6, *rows[1:]]),
    "one space": lambda rows: "\n".join(" ".join(row).replace("-1/", " 1/") for row in rows),
    "decimal commas": lambda rows: "\n".join(" ".join(row).replace(".", ",") for row in rows),
    "lined up": lambda rows: "\n".join("".join(cell.rjust(9) for cell in row) for row in rows),
    "no stub heading": lambda rows: "\n".join(["-30 -20 -10 0 10", *map(" ".join, rows[1:])]),
    "html": html_of,
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_read_whole(tmp_path, clean, form):
    text = "Capacities in kW, for a plant that condenses at 40 °C, as its maker prints them\n" + FORMS[form](
        misprinted(clean)
    )
    found = audit(tmp_path, write(tmp_path / "pasted.txt", text))
    assert (found["cells"], found["unmatched"], found["assumed"]) == (80, [], []) and only_the_misprint(found, clean)


@given(
    st.lists(
        st.tuples(st.integers(1, 16), st.integers(0, 5), st.sampled_from(["", "l2", "x", "9.9", "—", "Total"])),
        max_size=6,
    )
)
def test_every_figure_is_compared_or_listed(clean, spec, slips):
    rows = [list(row) for row in clean]
    for row, column, text in slips:
        rows[row][column] = text
    found = errata.as_dict(audit_file(spec, save(spec.inputs[0].with_name("printed.csv"), rows)))
    listed = [each for each in found["unmatched"] if NUMBER.fullmatch(each["text"])]
    assert found["cells"] + len(listed) == sum(bool(NUMBER.fullmatch(cell)) for row in rows[1:] for cell in row[1:])
    assert not found["not_compared"]


def test_a_damaged_first_row_is_listed(tmp_path):
    keys = SUCTION | {"pipe": "copper-metric", "evaporating": ["-10 C", "0 C", "10 C"]}
    text = "Size,-10 °C,0 °C,10 °C\nl2,6.2,0.92,1.33\n15,1.18,1.76,2.54\n18,2.06,3.06,4.42\n"
    found = audit(tmp_path, write(tmp_path / "a.csv", text), keys)
    assert [each["text"] for each in found["unmatched"]] == ["6.2", "0.92", "1.33"]
    assert "no row `l2`" in found["unmatched"][0]["reason"]
    found = audit(tmp_path, write(tmp_path / "a.csv", text.replace("6.2", "0.62")), keys)
    assert [(each["text"], each["size"]) for each in found["findings"]] == [("l2", "12")]


def scaled(rows, factor):
    return [
        rows[0],
        *(
            [row[0], *(f"{float(v) * factor(i, j):.4g}" for j, v in enumerate(row[1:]))]
            for i, row in enumerate(rows[1:])
        ),
    ]


def test_errors_of_opposite_sign_never_cancel(tmp_path, clean):
    two = [row[:3] for row in clean]
    causes = [each["cause"] for each in audit(tmp_path, scaled(two, lambda _, j: (1.3, 0.7)[j]))["findings"]]
    assert len(causes) == 2 and "30 % high" in causes[0] and "30 % low" in causes[1]
    halves = audit(tmp_path, scaled(clean, lambda i, j: 1 if j else (1.3, 0.7)[i % 2]))["findings"]
    assert sum(each["cells"] for each in halves) == 16 == len(halves)
    mostly = audit(tmp_path, scaled(clean, lambda i, j: 1 if j else 0.7 if i in (0, 1, 2) else 1.3))["findings"]
    assert sum(each["printed"] < each["computed"] for each in mostly) == 3


@pytest.mark.parametrize("heading", [lambda row: ["", *row], lambda row: row[1:]])
def test_displaced_headings_are_realigned_and_said_once(tmp_path, clean, heading):
    found = audit(tmp_path, [heading(clean[0]), *misprinted(clean)[1:]])
    assert found["cells"] == 80 and only_the_misprint(found, clean)
    assert len(found["assumed"]) == 1 and "realigned" in found["assumed"][0]


@pytest.mark.parametrize("heads", [[-30, -20, 0, -10, 10], [10, 0, -10, -20, -30], [-30, -25, -10, 0, 10]])
def test_a_wrong_heading_is_not_explained_away(tmp_path, clean, heads):
    found = audit(tmp_path, [["Size", *(f"{each} °C" for each in heads)], *clean[1:]])
    assert (found["findings"] or found["unmatched"]) and not found["assumed"]


def test_rows_that_slipped_are_one_finding(tmp_path, clean):
    rows = misprinted(clean)
    found = audit(tmp_path, [rows[0], *([row[0], *below[1:]] for row, below in pairwise(rows[1:]))])
    assert [each["scope"] for each in found["findings"]] == ["rows", "cell"]
    assert "one row too high" in found["findings"][0]["cause"]


@pytest.mark.parametrize("titles", [("Table 7. Other", "Table 8. Ours"), ("R-22 suction", "R-134a suction")])
@pytest.mark.parametrize("side_by_side", [False, True])
def test_the_table_is_found_among_others(tmp_path, clean, titles, side_by_side):
    other = [[titles[0], *[""] * 5], *grid(table(**SUCTION | {"refrigerant": "R-22"}))]
    ours = [[titles[1], *[""] * 5], *misprinted(clean)]
    prices = [[], ["Size", "Price", "Stock"], ["7/8", "9.5", "120"], ["1-1/8", "12.5", "80"]]
    rows = (
        [[*one, "", *two] for one, two in zip(other, ours, strict=True)]
        if side_by_side
        else [*other, [], *ours, *prices]
    )
    found = audit(tmp_path, rows)
    assert (found["cells"], found["unmatched"]) == (80, []) and only_the_misprint(found, clean)
    assert len(found["skipped_sheets"]) == 1 and len(found["not_compared"]) >= 80


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("printed")
    made = book(folder, SUCTION, OPTIMUM | {"id": "b", "lines": "suction"})
    tablegen.publish(made, folder, "pdf,html")
    return made.spec, folder


def test_a_changed_figure_in_any_of_our_tables_is_found(printed):
    spec, folder = printed
    cell = tablegen.compute(spec).tables["b"].layouts[1].grid.rows[4].cells[0]
    before, found, after = (folder / "book.html").read_text(encoding="utf-8").rpartition(f">{cell.text}<")
    page = write(folder / "changed.html", f"{before}>{2 * cell.value:g}<{after}")
    (finding,) = errata.as_dict(audit_file(spec, page))["findings"]
    assert found and finding["printed"] == pytest.approx(2 * finding["computed"], abs=0.01)


def test_a_page_of_a_pdf_and_its_text(printed):
    spec, folder = printed
    pages = subprocess.check_output([program("pdftotext"), "-layout", folder / "book.pdf", "-"], text=True).split("\f")
    page = next(number for number, text in enumerate(pages, 1) if "Length factors" in text)
    done = run("audit", spec.inputs[0], folder / "book.pdf", "--page", page, "--table", "a", "--tolerance", "0")
    assert done.returncode == 0 and "176 cells compared with a," in done.stdout
    pasted = errata.as_dict(audit_file(spec, write(folder / "page.txt", pages[page - 1]), "a", tolerance=0))
    assert (pasted["cells"], pasted["findings"], pasted["unmatched"]) == (176, [], [])


def test_pdfs_that_cannot_be_read(tmp_path, printed, monkeypatch):
    spec, folder = printed
    with pikepdf.new() as blank:
        blank.add_blank_page()
        blank.save(tmp_path / "scan.pdf")
        blank.save(tmp_path / "locked.pdf", encryption=pikepdf.Encryption(user="x", owner="x"))
    for name, pages, said in (("scan", (), "no text layer"), ("locked", (), "password"), ("scan", [2], "pages 1 to 1")):
        with pytest.raises(tablegen.InputError, match=said):
            audit_file(spec, tmp_path / f"{name}.pdf", pages=pages)
    for limit in ("PDF_CHARACTERS", "PDF_PAGES"):
        monkeypatch.setattr(limits, limit, 2)
        with pytest.raises(tablegen.InputError, match=f"limit of 2 {limit[4:].lower()}"):
            audit_file(spec, folder / "book.pdf")


def test_a_misprint_is_never_mended_to_nothing(tmp_path):
    keys = CAPACITY | {"lines": "suction", "evaporating": ["-40 C", "-30 C"], "sizes": ["3/8", "1/2", "5/8"]}
    rows = grid(table(**keys))
    rows[1][1] = "80"
    (finding,) = audit(tmp_path, rows, keys)["findings"]
    assert not finding["cause"].endswith(("probably ", "probably 0"))


@pytest.mark.parametrize(
    ("caption", "said"),
    [
        ("R-22 at 0.04 K/m", "names R-22"),
        ("R-134a, 50 °C condensing", "condensing temperature"),
        ("R-134a at 0.04 °F/100 ft", "its limit"),
        ("R-134a in Sch 80", "Sch 80"),
        ("Type K copper", "type K"),
        ("Type L copper", None),
        ("R-134a at 0.04 K/m, condensing at 104 °F, in kW", None),
    ],
)
def test_a_caption_must_be_true(tmp_path, clean, caption, said):
    found = audit(tmp_path, [[caption], *clean])
    assert [said in each["cause"] for each in found["findings"]] == [True] * bool(said) and not found["unmatched"]


@pytest.mark.parametrize(("limit", "is_true"), [("0.04", True), ("0.02", False)])
def test_a_captions_limit_must_be_that_of_its_own_line(tmp_path, clean, limit, is_true):
    both = SUCTION | {"lines": ["suction", "discharge"], "discharge": {"limit": "0.02 K/m"}}
    printed = write(tmp_path / "a.csv", "\n".join(map(",".join, [[f"Suction lines at {limit} K/m"], *clean])))
    done = run("audit", write(tmp_path / "a.yaml", {"tables": [both]}), printed)
    assert (done.returncode == 0, "its limit" not in done.stdout) == (is_true, is_true)


def test_capacities_in_another_unit(tmp_path, clean):
    in_btu = scaled(clean, lambda *_: 3412.14)
    assert not audit(tmp_path, [["Capacity, Btu/h"], *in_btu])["findings"]
    assert audit(tmp_path, [["Capacity, Btu/h"], *clean])["findings"]


@pytest.mark.parametrize(
    ("between", "listed"),
    [(["", "51.4"], ["51.4"]), (["Table 9 gives other figures."], []), (["A maker", "Catalog", "2027", "p. 4"], [])],
)
def test_nothing_between_rows_hides_those_below(tmp_path, clean, between, listed):
    found = audit(tmp_path, [*misprinted(clean)[:4], between, *misprinted(clean)[4:]])
    assert only_the_misprint(found, clean) and [each["text"] for each in found["unmatched"]] == listed


def test_a_repeated_heading_or_size_is_said_so(tmp_path, clean):
    rows = [list(row) for row in clean]
    rows[0][3], rows[4][0] = rows[0][5], rows[3][0]
    found = audit(tmp_path, rows)
    assert [(each["scope"], each["place"]) for each in found["findings"]] == [("heading", "D1"), ("heading", "A5")]
    assert (found["cells"], found["unmatched"]) == (80, [])


def test_small_type_in_a_pdf_and_a_table_over_two_pages(tmp_path, clean):
    from weasyprint import HTML

    page = re.sub(r"-?(\d)/(\d)<sup>1</sup>", r"<sup>\1</sup>&frasl;<sub>\2</sub>", html_of(misprinted(clean)))
    style = "@page {size: 14cm 12cm; @bottom-center {content: counter(page)}} td {padding: 3pt 9pt}"
    HTML(string=f"<meta charset=utf-8><style>{style}</style>{page}").write_pdf(tmp_path / "a.pdf")
    found = audit(tmp_path, tmp_path / "a.pdf")
    assert (found["cells"], found["unmatched"]) == (80, []) and only_the_misprint(found, clean)


def test_a_proof_in_word_with_tracked_changes(tmp_path, clean):
    document = docx.Document()
    document.add_paragraph("Suction lines, kW")
    proof = document.add_table(len(clean), len(clean[0]))
    for cells, texts in zip(proof.rows, misprinted(clean), strict=True):
        for cell, text in zip(cells.cells, texts, strict=True):
            cell.text = text
    proof.cell(2, 2).paragraphs[0].add_run("1").font.superscript = True
    deleted = f'<w:del {nsdecls("w")} w:id="1"><w:r><w:t>9</w:t></w:r></w:del>'
    proof.cell(3, 3).paragraphs[0]._p.insert(0, parse_xml(deleted))
    document.save(tmp_path / "proof.docx")
    found = audit(tmp_path, tmp_path / "proof.docx")
    assert (found["cells"], found["unmatched"]) == (80, []) and only_the_misprint(found, clean)
    assert found["findings"][0]["place"] == "Word table 1, row 6, column 3"
    (tmp_path / "cut.docx").write_bytes((tmp_path / "proof.docx").read_bytes()[:-900])
    with pytest.raises(tablegen.InputError, match="not a readable Word file"):
        audit(tmp_path, tmp_path / "cut.docx")
