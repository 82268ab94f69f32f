"""What the tests share."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

import tablegen
from benchmarks.agreement import table  # noqa: F401

ROOT = Path(__file__).parent.parent
SPECS, EXAMPLES, REFERENCE = ROOT / "specs", ROOT / "docs" / "examples", ROOT / "tests" / "reference"

CAPACITY = {
    "kind": "capacity",
    "refrigerant": "R-134a",
    "pipe": "copper-L",
    "condensing": "40 °C",
    "evaporating": ["-10 °C", "5 °C"],
}
ECONOMICS = {
    "electricity": "0.1 /kWh",
    "hours": "3000 h",
    "life": "20 years",
    "interest": "4 %",
    "pipe_cost": {"per_mass": "20 /kg"},
}
REAL_PLANT = {key: value for key, value in ECONOMICS.items() if key != "hours"} | {
    "energy": "cycle",
    "load_profile": {"100 %": "500 h", "60 %": "3000 h", "30 %": "4000 h"},
    "charge": {"price": "60 /kg", "leak": "10 %"},
    "maintenance": "1 %",
}
INSULATION = {"ambient": "30 C", "humidity": "80 %", "conductivity": "0.036 W/m K", "emittance": 0.9}
OPTIMUM = CAPACITY | {"kind": "optimum", "economics": ECONOMICS}
SMALL = CAPACITY | {"id": "small", "sizes": ["7/8", "1-1/8"], "lines": "suction"}


def write(path, content):
    """A dictionary is written as JSON, which is YAML too."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(
        content if isinstance(content, str) else json.dumps(content, indent=1, ensure_ascii=False), encoding="utf-8"
    )
    return path


def link(path, target):
    """Make a symbolic link, or skip the test where that is not allowed, as for most users of Windows."""
    with suppress(OSError):
        path.symlink_to(target)
    if not path.is_symlink():
        pytest.skip("symbolic links cannot be made here")


def book(folder, *tables, name="book", **settings):
    return tablegen.compute(tablegen.load(write(folder / f"{name}.yaml", settings | {"tables": list(tables)})))


def problems(path, action=lambda path: tablegen.compute(tablegen.load(path))):
    with pytest.raises(tablegen.InputError) as raised:
        action(path)
    return raised.value.problems


def refusal(folder, *tables, **settings):
    return "\n".join(map(str, problems(write(folder / "bad.yaml", settings | {"tables": list(tables)}))))


def run(*arguments, **options):
    done = subprocess.run(
        [sys.executable, "-m", "tablegen", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        timeout=600,
        **options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def program(*names):
    """The path of a program that a test needs. Without it the test is skipped, and in CI it fails."""
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    (pytest.fail if os.environ.get("TABLEGEN_REQUIRE_PROGRAMS") else pytest.skip)(f"{names[0]} is not installed")
    return None


def pdf_pages(path, *options):
    return subprocess.check_output([program("pdftotext"), *options, str(path), "-"], encoding="utf-8").split("\f")[:-1]


LINE = {
    "refrigerant": "R-134a",
    "line": "suction",
    "pipe": "copper-L",
    "load": "30 kW",
    "evaporating": "-5 C",
    "condensing": "40 C",
    "length": "30 m",
}


def size(**keys):
    return tablegen.size_line(**LINE | keys)


def candidate(sizing, label):
    return next(each for each in sizing.candidates if each.size == label)


def given(label, **keys):
    """The candidate of one size, of the usual line with other keys."""
    return candidate(size(size=label, **keys), label)


def checks(found, code):
    return [check for check in found.checks if check.check == code]


def verdicts(found, code):
    return [check.verdict for check in checks(found, code)]


def pumped(**keys):
    return tablegen.size_line(**{"line": "pumped", "pipe": "steel-40", "length": "30 m", "flow": "1 L/s"} | keys)


def plant(folder, *lines, **top):
    return tablegen.size_plant(write(folder / "plant.yaml", {"defaults": LINE} | top | {"lines": list(lines)}))


@contextmanager
def serving(folder, command=(sys.executable, "-m", "tablegen"), **options):
    """The address that `tablegen serve` prints."""
    arguments = [*command, "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, encoding="utf-8", **options) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()
        assert (server.stdout.read(), server.wait()) == ("", int(sys.platform == "win32"))  # which runs no handler


def chromium(playwright):
    return playwright.chromium.launch(
        executable_path=program("chromium", "chromium-browser", "google-chrome"),
        args=["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    )


def but_for_factors(grid):
    """The cells of a grid, column by column, without a capacity table's columns of maximum factors."""
    columns = (index for index, cell in enumerate(grid.rows[0].cells) if not cell.italic)
    return [row.cells[index] for index in columns for row in grid.rows]
