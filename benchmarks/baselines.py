"""The plain scripts that tablegen is timed against. Usage: python -m benchmarks.baselines CELLS.json OUT.pdf"""

import json
import math
import sys
from pathlib import Path


def one_cell(fluid: str, line: str, bore: float, evaporating: float, condensing: float, limit: float) -> float:
    """A capacity at a temperature gradient, from PropsSI and a root finder."""
    from CoolProp.CoolProp import PropsSI
    from fluids.friction import Clamond
    from scipy.optimize import brentq

    temperature, quality = (evaporating, 1) if line == "suction" else (condensing, int(line == "discharge"))
    density, viscosity = (PropsSI(name, "T", temperature, "Q", quality, fluid) for name in "DV")
    below, above = (PropsSI("P", "T", temperature + step, "Q", quality, fluid) for step in (-0.5, 0.5))
    effect = PropsSI("H", "T", evaporating, "Q", 1, fluid) - PropsSI("H", "T", condensing, "Q", 0, fluid)

    def excess(speed: float) -> float:
        factor = Clamond(density * speed * bore / viscosity, 1.5e-6 / bore)
        return factor * density * speed**2 / (2 * bore) - limit * (above - below)

    return brentq(excess, 0.05, 500) * density * math.pi / 4 * bore**2 * effect


def bare_pdf(cells: Path, target: Path) -> None:
    """Imports the three large libraries, and lays out ready-made cells with no style, notes or checks."""
    import CoolProp.CoolProp  # noqa: F401
    import pandas as pd
    import weasyprint

    tables = (
        pd.DataFrame(rows).to_html(index=False, header=False) for rows in json.loads(cells.read_text(encoding="utf-8"))
    )
    weasyprint.HTML(string="<style>table { font-size: 8pt }</style>" + "".join(tables)).write_pdf(target)


if __name__ == "__main__":
    bare_pdf(Path(sys.argv[1]), Path(sys.argv[2]))
