"""Tables whose keys are drawn at random, and the lines that `size` computes for the same keys."""

from dataclasses import dataclass

import tablegen
from tablegen.document.words import true_fractions
from tests.helpers import ECONOMICS, REAL_PLANT, book

# Outside diameters and walls of type L tube, in inches (ASTM B88).
TYPE_L = {
    "3/8": (0.375, 0.030), "1/2": (0.5, 0.035), "5/8": (0.625, 0.040), "3/4": (0.75, 0.042), "7/8": (0.875, 0.045),
    "1-1/8": (1.125, 0.050), "1-3/8": (1.375, 0.055), "1-5/8": (1.625, 0.060), "2-1/8": (2.125, 0.070),
    "2-5/8": (2.625, 0.080), "3-1/8": (3.125, 0.090),
}  # fmt: skip
STEEL = ["1/2", "3/4", "1", "1-1/4", "1-1/2", "2", "2-1/2", "3", "4"]
LISTING = "700 psig"
LISTED_TUBE = {
    "material": "copper",
    "sizes": [
        {"size": label, "outside": f"{outside} in", "wall": f"{wall} in", "rated_pressure": LISTING}
        for label, (outside, wall) in TYPE_L.items()
    ],
}
PRACTICES = ["richards", "refrigeration", "air-conditioning", {"suction": "20 kPa", "liquid": "2 K"}]
MAY_BE_HIDDEN = ["basis", "bore", "formulas", "factors", "risers", "subcooling", "accuracy", "explanation"]


@dataclass
class RandomTable:
    """Temperatures, loads and lengths are plain numbers in the units of the page."""

    shared: dict  # the keys that the table and a line both take
    own: dict
    degrees: str
    power: str
    length: str
    condensing: float
    evaporating: list
    lines: list
    is_listed: bool = False

    def layouts(self, folder, kind, **more):
        keys = self.shared | self.own | {"kind": kind, "id": "t", "lines": self.lines}
        keys["condensing"] = f"{self.condensing} {self.degrees}"
        keys["evaporating"] = [f"{each} {self.degrees}" for each in self.evaporating]
        if self.is_listed:
            keys |= {"rated_pressure": LISTING} if kind == "line-size" else {"pipe": "listed", "sizes": None}
        keys = {key: value for key, value in (keys | more).items() if value is not None}
        return book(folder, keys, pipes={"listed": LISTED_TUBE}).tables["t"].layouts

    def sized(self, line, evaporating, condensing, load, length, **more):
        duty = {
            "line": line,
            "evaporating": f"{evaporating} {self.degrees}",
            "condensing": f"{condensing} {self.degrees}",
            "load": f"{load:.6f} {self.power}",
            "length": f"{length:.3f} {self.length}",
        }
        keys = self.shared | duty | ({"rated_pressure": LISTING} if self.is_listed else {}) | more
        if "heating" in keys:  # as the page says, the outdoor coil absorbs the load of cooling
            keys["heating"] = keys["heating"] | {"load": duty["load"]}
        return tablegen.size_line(**{key: value for key, value in keys.items() if value is not None})


def candidate_of(sizing, printed):
    return next(each for each in sizing.candidates if printed in (each.size, true_fractions(each.size)))


def random_table(chance, may_heat=True):
    is_metric = chance.random() < 0.5
    refrigerant = chance.choice(["R-134a", "R-32", "R-410A", "R-448A", "R-290", "R-404A", "R-1234yf", "R-717"])
    is_steel = refrigerant == "R-717" or chance.random() < 0.15
    shared = {"refrigerant": refrigerant, "practice": chance.choice(PRACTICES)}
    shared |= {"pipe": "steel-80", "sizes": STEEL} if is_steel else {"pipe": "copper-L", "sizes": list(TYPE_L)}
    shared |= chance.choice([{}, {"subcooling": "3 K"}, {"subcooling": "8 K"}, {"liquid_temperature": "15 C"}])
    shared |= chance.choice([{}, {}, {"superheat": "6 K"}, {"superheat": "5 K", "return_gas": "18 C"}])
    lines = ["suction", "discharge", "liquid"]
    if may_heat and not is_steel and chance.random() < 0.3:
        shared["heating"] = {
            "evaporating": chance.choice(["-15 C", "-5 C"]),
            "condensing": chance.choice(["35 C", "50 C"]),
        }
        lines = ["vapour", "liquid"]
    power = chance.choice(["kW", "W"] if is_metric else ["tons", "Btu/h"])
    length = chance.choice(["m", "m", "m", "ft"] if is_metric else ["ft", "ft", "ft", "m"])
    own = {
        "units": "SI" if is_metric else "IP",
        "print_units": {"load": power, "length": length, "drop": chance.choice(["bar", "psi"])},
        "hide": [name for name in MAY_BE_HIDDEN if chance.random() < 0.15],
    }
    every = [-35, -25, -15, -5, 5] if is_metric else [-30, -10, 10, 25, 40]
    evaporating = every[chance.randrange(3) :]
    condensing = chance.choice([35, 40, 45] if is_metric else [95, 105, 115])
    is_listed = not is_steel and chance.random() < 0.3
    return RandomTable(
        shared, own, "°C" if is_metric else "°F", power, length, condensing, evaporating, lines, is_listed
    )


def random_prices(chance):
    return chance.choice([ECONOMICS, REAL_PLANT]) | {"electricity": f"{chance.choice([0.08, 0.15, 0.3])} /kWh"}
