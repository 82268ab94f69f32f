"""Past each limit the refusal is clear, in a process that may not grow beyond 1.5 GB."""

import zipfile

import openpyxl
import pytest

from tests.helpers import CAPACITY, SMALL, run, write

resource = pytest.importorskip("resource")
CAP = 1500 * 2**20
ALIASES = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    (f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n") for n in range(12)
)
SWEEP = CAPACITY | {
    "pipe": ["steel-40", "steel-80"],
    "evaporating": {"from": "-45 C", "to": "4.95 C", "step": "0.05 K"},
}
# These two leave their drops and their subcooling to the defaults.
REGULATOR = {
    "kind": "regulator",
    "refrigerant": "R-134a",
    "condensing": "40 C",
    "evaporating": SWEEP["evaporating"],
    "ports": list(range(1, 201)),
}
LIFT = {"kind": "liquid-lift", "refrigerant": "R-134a", "condensing": SWEEP["evaporating"]}


def capped(*arguments):
    done = run(*arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP)))
    assert done.returncode == 2
    return done.stderr


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ("# padding\n" * 120_000, "limit of 1 MiB"),
        ("title: " + "[" * 50_000, "limit of 20 levels"),
        (ALIASES, "once aliases are written out"),
        ("title: &a [*a]", "refers to no anchor"),
        ({"tables": [SMALL] * 1001}, "limit of 1,000 tables"),
        ({"tables": [SWEEP] * 6}, "limit of 1,000,000 cells"),
        ({"tables": [REGULATOR] * 2}, "limit of 1,000,000 cells"),
        ({"tables": [LIFT] * 167}, "limit of 1,000,000 cells"),
    ],
    ids=range(8),
)
def test_specs(tmp_path, content, limit):
    assert limit in capped("check", write(tmp_path / "big.yaml", content))


def test_workbooks(tmp_path):
    spec = write(tmp_path / "spec.yaml", {"tables": [SMALL]})
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 101 * 2**20)
    assert "unpacks to more than" in capped("audit", spec, tmp_path / "packed.xlsx")
    sparse = openpyxl.Workbook()
    sparse.active["A1"] = sparse.active["XFD1000000"] = 1
    sparse.save(tmp_path / "sparse.xlsx")
    assert "2,000,000 cells" in capped("audit", spec, tmp_path / "sparse.xlsx")
    assert "2,000,000 cells" in capped(
        "audit", spec, write(tmp_path / "wide.csv", "," * 20_000 + "1\n" + "1\n" * 20_000)
    )
