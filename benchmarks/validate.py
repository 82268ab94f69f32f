"""Prints how our tables agree with a folder of printed figures, and the errata that `tablegen audit` finds there.

Usage: python -m benchmarks.validate [FOLDER]
"""

import sys
import tempfile
from pathlib import Path

import pandas as pd

import tablegen
from benchmarks import agreement, makers
from tablegen.audit import errata
from tablegen.audit.compare import audit_file

OWN_FIGURES = Path(__file__).parent.parent / "tests" / "reference"


def row(name: str, compared: pd.DataFrame) -> str:
    differences = agreement.difference(compared)
    figures = (
        100 * agreement.share_within(compared, 0.03),
        100 * agreement.share_within(compared, 0.08, rounding=False),
        100 * differences.abs().median(),
    )
    return (
        f"| {name} | {len(compared)} | {figures[0]:.1f} | {figures[1]:.1f} | "
        f"{figures[2]:.2f} | {1 + differences.median():.3f} |"
    )


def as_audit_rows(printed: pd.DataFrame) -> pd.DataFrame:
    """One table of capacity.csv under the column names that `tablegen audit` reads."""
    units = printed.units.iloc[0]
    steel = "steel-40" if units == "SI" else "steel-" + printed.schedule if printed.table.iloc[0] == "C9.9" else "steel"
    return pd.DataFrame(
        {
            "line": printed.line,
            "pipe": printed["pipe"].where(printed["pipe"] != "steel", steel),
            "size": printed["size"].where((printed["pipe"] != "steel") | (units == "IP"), "DN" + printed["size"]),
            "evaporating_c" if units == "SI" else "evaporating_f": printed.t_evap,
            # The last column of C9.4 is headed 0.50 °F, whatever pressure drop its figures follow.
            "limit": (printed.basis_value + " " + printed.basis.map(agreement.LIMIT_UNITS[units])).replace(
                "0.582 psi/100 ft", "0.5 °F/100 ft"
            ),
            agreement.CAPACITY[units]: printed.capacity,
        }
    )


def print_errata(path: Path) -> None:
    print("\n| Table | Where | Printed | Computed | Likely cause |\n|---|---|---|---|---|")
    specs = {units: tablegen.load(agreement.SPECS / f"richards-{units.lower()}.yaml") for units in agreement.CAPACITY}
    with tempfile.TemporaryDirectory() as folder:
        for name, printed in agreement.read(path).groupby("table"):
            as_audit_rows(printed).to_csv(rows := Path(folder, f"{name}.csv"), index=False)
            report = audit_file(specs[printed.units.iloc[0]], rows, name)
            for table in report.tables:
                for finding in table.findings:
                    print(
                        f"| {name} | {errata.where(table.ours, finding)} | {finding.typical.text} "
                        f"| {finding.computed:.3g} | {finding.cause} |"
                    )
            if report.unmatched:
                print(f"| {name} | {len(report.unmatched)} cells | | | {report.unmatched[0].reason} |")


def main(folder: Path) -> int:
    if not any((folder / name).exists() for name in agreement.COMPARISONS):
        print(f"{folder} holds none of {', '.join(agreement.COMPARISONS)}", file=sys.stderr)
        return 2
    print(
        "| Table | Cells | Within 3 % and rounding, % | Within 8 %, % | Median "
        "difference, % | Median of ours over theirs |"
    )
    print("|---|---|---|---|---|---|")
    for name, compare in agreement.COMPARISONS.items():
        path = folder / name if (folder / name).exists() else OWN_FIGURES / name
        compared = compare(path)
        for table, part in compared.groupby("table", sort=False):
            print(row(str(table) + ("" if path.parent == folder else " (from tests/reference)"), part))
        if name == "capacity.csv":
            print(row("**C9.4 to C9.9 together**", compared))
        if name == "ileri_optimum.csv":
            print(
                row(
                    "**İleri 3 to 7 together**",
                    compared[compared.table.isin([f"İleri {number}" for number in range(3, 8)])],
                )
            )
    makers.print_agreement(folder)
    if (folder / "capacity.csv").exists():
        print_errata(folder / "capacity.csv")
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else OWN_FIGURES))
