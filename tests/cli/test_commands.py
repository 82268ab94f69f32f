import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import time

import openpyxl
import pandas as pd
import pytest

import tablegen
from tablegen.document.words import with_quotes
from tests import helpers
from tests.helpers import CAPACITY, ECONOMICS, EXAMPLES, SMALL, pdf_pages, run, table, write

LINE = [
    "--refrigerant",
    "R-22",
    "--line",
    "suction",
    "--pipe",
    "steel-40",
    "--evaporating",
    "23 F",
    "--condensing",
    "104 F",
    "--length",
    "82 ft",
]


def test_help_loads_no_heavy_library():
    script = "import sys, tablegen.cli; print(*sys.modules)"
    assert not {"numpy", "CoolProp", "pydantic", "rich"} & set(
        subprocess.check_output([sys.executable, "-c", script], text=True).split()
    )
    assert all(
        name in run("--help").stdout for name in ("build", "check", "new", "list", "schema", "size", "audit", "diff")
    )


def test_the_library_leaves_coolprop_as_its_host_set_it():
    table(**SMALL)
    assert "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY" not in os.environ


def test_the_quick_start_gives_the_librarys_numbers(tmp_path):
    near_critical = [
        CAPACITY | {"refrigerant": "R-134a", "condensing": "99.5 C", "evaporating": "60 C"},
        CAPACITY | {"refrigerant": "CO2", "condensing": "30 C"},
    ]
    spec = write(
        tmp_path / "spec.yaml", {"tables": [CAPACITY | {"id": "a", "refrigerant": ["R-32", "R-455A"]}, *near_critical]}
    )
    done = run("build", spec, "-o", tmp_path, "--format", "csv")
    assert (done.stdout, done.stderr) == (f"{tmp_path / 'spec'}\n", "")
    for name, computed in tablegen.compute(tablegen.load(spec)).tables.items():
        ours = pd.read_csv(tmp_path / "spec" / f"{name}.csv").capacity_kw
        assert ours.tolist() == pytest.approx(
            computed.frame.capacity_kw.tolist(), rel=1e-7 if name.startswith("a") else 1e-3
        )


def test_new_never_overwrites(tmp_path):
    assert [run("new", "mine", cwd=tmp_path).returncode for _ in range(2)] == [0, 2]
    assert run("check", "mine.yaml", cwd=tmp_path).stdout == "mine.yaml: ok, 2 tables\n"
    assert [path.name for path in tmp_path.iterdir()] == ["mine.yaml"]


def test_a_bad_spec_does_not_stop_the_others(tmp_path):
    good, bad, one, two = (
        write(tmp_path / name, {"tables": [SMALL]}) for name in ("good.yaml", "bad.yaml", "a/twin.yaml", "b/Twin.yaml")
    )
    write(bad, "tables:\n  - kind: capacity\n")
    done = run("build", bad, one, good, two, tmp_path / "absent.yaml", "-o", tmp_path / "out", "--format", "csv")
    assert done.returncode == 2 and [path.name for path in (tmp_path / "out").iterdir()] == ["good"]
    assert all(each in done.stderr for each in ("bad.yaml:2:", "same name as another spec", "no such file"))


def test_only_and_format(tmp_path):
    spec = write(tmp_path / "spec.yaml", {"tables": [SMALL, SMALL | {"id": "other"}]})
    assert run("build", spec, "-o", tmp_path, "--only", "other", "--format", "CSV").returncode == 0
    assert [path.name for path in (tmp_path / "spec").glob("*.csv")] == ["other.csv"]
    assert "did you mean `other`?" in run("build", spec, "--only", "othr").stderr
    assert "is not a format" in run("build", spec, "--format", "odt").stderr


def test_list():
    assert len(run("list", "refrigerants").stdout.splitlines()) >= 100
    assert "copper-EN" in run("list", "pipes").stdout and "elbow-90-long" in run("list", "fittings").stdout
    assert run("list", "things").returncode == 2


def test_size(tmp_path):
    done = run(
        "size",
        *LINE,
        "--load",
        "100 tons",
        "--fitting",
        "angle-valve=2",
        "--fitting",
        "swing-check",
        "--fitting",
        "elbow-90-long=3",
        "--json",
    )
    found = json.loads(done.stdout)
    assert (done.returncode, found["recommended"]) == (0, "4")
    assert {"size", "equivalent_length_m", "dp_kpa", "dt_k", "velocity_m_per_s", "ok"} <= found["candidates"][0].keys()
    assert run("size", *LINE, "--load", "90000 tons").returncode == 1
    assert run("size", *LINE, "--load", "100").stderr == (
        "error: --load: `100` has no unit; write `100 kW` or `100 tons`\n"
    )
    for content in (ECONOMICS, {"economics": ECONOMICS}):
        assert (
            "cheapest"
            in run("size", *LINE, "--load", "10 tons", "--economics", write(tmp_path / "prices.yaml", content)).stdout
        )
    faulty = write(tmp_path / "prices.yaml", "economics:\n  hours: 3000\n")
    assert "prices.yaml:2:" in run("size", *LINE, "--load", "10 tons", "--economics", faulty).stderr


def test_a_calculation_sheet(tmp_path):
    done = run("size", EXAMPLES / "cold-store.yaml", "-o", tmp_path, "--json")
    reason = json.loads(done.stdout)["lines"][0]["reason"]
    assert with_quotes(reason) in " ".join(" ".join(pdf_pages(tmp_path / "cold-store.pdf")).split())
    assert {"Summary", "Compressor", "suction", "suction runs", "suction checks", "glycol"} <= set(
        openpyxl.load_workbook(tmp_path / "cold-store.xlsx").sheetnames
    )


def test_a_calculation_sheet_opens_with_the_warnings_about_its_input(tmp_path):
    unpriced = "".join(f"{outside},2,25,POA\n" for outside in range(20, 130))  # pages of warnings
    write(tmp_path / "tubes.csv", "OD (mm),Wall (mm),压力,price (EUR/m)\n" + unpriced)
    pipes = {"own": {"material": "copper", "sizes": "tubes.csv"}}
    path = write(tmp_path / "plant.yaml", {"pipes": pipes, "lines": [helpers.LINE | {"pipe": "own"}]})
    assert run("size", path, "-o", tmp_path).returncode == 0
    first = " ".join(pdf_pages(tmp_path / "plant.pdf")[0].split())
    assert re.search(r"Warnings about the input .*tubes.csv:1: ‘\?\?’: ignored", first) and tmp_path.name not in first
    assert any(
        "tubes.csv:1" in str(row) for sheet in openpyxl.load_workbook(tmp_path / "plant.xlsx") for row in sheet.values
    )
    run("size", *LINE, "--load", "100 tons", "--margin", "1.5 %", "-o", tmp_path)
    assert "1.015" in pdf_pages(tmp_path / "suction-line.pdf")[0]


def test_the_terminal_shows_the_checks():
    flags = ["--load", "100 tons", "--margin", "1.5", "--max-velocity", "2000 fpm", "--details"]
    shown = " ".join(run("size", *LINE, *flags).stdout.split())
    assert "Check Unit Value Limit Verdict" in shown and "Oil-return margin: 1.5" in shown
    assert re.search(r"Velocity m/s [\d.]+ 10.2 pass", shown)


def test_a_calculation_sheet_follows_the_language(tmp_path):
    path = write(tmp_path / "plant.yaml", "language: tr\n" + (EXAMPLES / "cold-store.yaml").read_text(encoding="utf-8"))
    done = run("size", path, "-o", tmp_path, "--json")
    printed = " ".join(pdf_pages(tmp_path / "plant.pdf"))
    assert "Hesap föyü" in printed and not re.search(r"\b(the|size|passes|Velocity|Length)\b", printed)
    assert "Design pressure" in json.loads(done.stdout)["lines"][0]["assumptions"]
    assert "denetimler" in run("size", *LINE, "--load", "100 tons", "--language", "tr").stdout


def test_audit_and_diff_reports(tmp_path):
    spec = write(tmp_path / "spec.yaml", {"tables": [SMALL]})
    printed = write(tmp_path / "printed.csv", "size,evaporating_c,capacity_kw\n7/8,5,999\n1,5,3\n")
    done = run("audit", spec, printed, "-o", tmp_path, "--json")
    assert done.returncode == 1 and json.loads(done.stdout)["findings"][0]["printed"] == 999
    marked = [
        cell.value
        for row in openpyxl.load_workbook(tmp_path / "printed-errata.xlsx")["small"].iter_rows()
        for cell in row
        if cell.fill.fgColor.rgb.endswith("FFE9A8")
    ]
    assert marked == [999] and "not read or matched" in " ".join(pdf_pages(tmp_path / "printed-errata.pdf"))
    for name, keys in (("old", SMALL), ("new", SMALL | {"superheat": "20 K"})):
        tablegen.publish(tablegen.compute(tablegen.load(write(spec, {"tables": [keys]}))), tmp_path / name, "csv")
    assert run("diff", tmp_path / "old", tmp_path / "old").returncode == 0
    done = run("diff", tmp_path / "old", tmp_path / "new", "-o", tmp_path)
    assert done.returncode == 1 and "superheat: 0 K -> 20 K" in done.stdout
    assert "largest change first" in " ".join(pdf_pages(tmp_path / "changes.pdf"))


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_watch_builds_again_on_saving_and_survives_a_mistake(tmp_path):
    spec, log = write(tmp_path / "spec.yaml", {"tables": [SMALL]}), tmp_path / "log"
    command = [sys.executable, "-m", "tablegen", "build", spec, "--watch", "-o", tmp_path, "--format", "csv"]
    with log.open("w") as errors, subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors) as process:
        try:
            wait_for(lambda: "watching" in log.read_text(encoding="utf-8"))
            write(spec, {"tables": [SMALL | {"condensing": "40"}]})
            wait_for(lambda: "has no unit" in log.read_text(encoding="utf-8"))
            write(spec, {"tables": [SMALL | {"id": "later"}]})
            wait_for((tmp_path / "spec" / "later.csv").exists)
        finally:
            process.send_signal(signal.SIGTERM)
    assert process.returncode == 0


def test_progress_shows_on_a_terminal(tmp_path):
    leader, follower = pytest.importorskip("pty").openpty()
    command = [
        sys.executable,
        "-m",
        "tablegen",
        "build",
        write(tmp_path / "spec.yaml", {"tables": [SMALL]}),
        "-o",
        tmp_path,
        "--format",
        "html",
    ]
    shown = b""
    with (
        subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=follower, env=os.environ | {"TERM": "xterm"}),
        os.fdopen(leader, "rb", 0) as terminal,
    ):
        os.close(follower)
        with contextlib.suppress(OSError):  # Linux ends a terminal with an error
            while chunk := terminal.read(4096):
                shown += chunk
    assert b"setting pages" in shown
