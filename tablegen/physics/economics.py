"""What a metre of line costs each year."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from tablegen.physics import Array, Numbers
from tablegen.physics.pipes import Pipe


def real_interest(interest: float, inflation: float) -> float:
    """Fisher's i = (1 + interest) / (1 + inflation) - 1, all as yearly fractions."""
    return (1 + interest) / (1 + inflation) - 1


def capital_recovery(interest: float, years: float) -> float:
    """Return the capital recovery factor, CRF = i / (1 - (1 + i)^-n), for i above -1; it is 1/n at i = 0."""
    if abs(interest) < 1e-12:
        return 1 / years
    return float(interest / -np.expm1(-years * np.log1p(interest)))


class InstalledCost(NamedTuple):
    """One value for each size of a pipe; NaN for a size that is not on sale."""

    price: Array  # of a metre
    exponent: Array  # d ln(price) / d ln(bore)


@dataclass(frozen=True)
class MassCost:
    """İleri: the metal's mass, with the ratio of outside diameter to bore held, so cost grows as D^2."""

    price: float
    density: float | None = None

    def installed(self, pipe: Pipe, liquid: bool) -> InstalledCost:
        """Return the price per metre of each size from the mass of its metal. `liquid` selects the liquid-line wall."""
        metal = np.array([np.pi / 4 * (size.outside**2 - size.bore_for(liquid) ** 2) for size in pipe.sizes])
        return InstalledCost(self.price * (self.density or pipe.density) * metal, np.full(len(metal), 2.0))


@dataclass(frozen=True)
class PowerCost:
    """Darby and Melson: price x (D / diameter)^exponent. Rizzuto and Richards take the exponent as 1."""

    price: float
    diameter: float = 1.0
    exponent: float = 1.0

    def installed(self, pipe: Pipe, liquid: bool) -> InstalledCost:
        """Return the price per metre of each size from its bore. `liquid` selects the liquid-line wall."""
        bores = np.array([size.bore_for(liquid) for size in pipe.sizes])
        return InstalledCost(self.price * (bores / self.diameter) ** self.exponent, np.full(len(bores), self.exponent))


@dataclass(frozen=True)
class ListedCost:
    """Each size's own price. Its exponent is fitted through it and its priced neighbours."""

    def installed(self, pipe: Pipe, liquid: bool) -> InstalledCost:
        """Return the listed price per metre of each size, and its fitted exponent; NaN for a size with no price."""
        prices = np.array([np.nan if size.price is None else size.price for size in pipe.sizes])
        priced = np.flatnonzero(np.isfinite(prices))
        log_bores = np.log([size.bore_for(liquid) for size in pipe.sizes])
        exponents = np.full(len(prices), np.nan)
        for position, index in enumerate(priced):
            near = priced[max(position - 1, 0) : position + 2]
            if np.ptp(log_bores[near]) > 1e-6:
                exponents[index] = np.polyfit(log_bores[near], np.log(prices[near]), 1)[0]
        return InstalledCost(prices, exponents)


PipeCost = MassCost | PowerCost | ListedCost


Energy = Literal["flow-work", "cycle"]


class Step(NamedTuple):
    share: float  # of the full load
    time: float  # seconds in a year


class Penalty(NamedTuple):
    """What a compressor really pays for a drop."""

    factor: Numbers  # of the flow work, for a small drop
    growth: Numbers


@dataclass(frozen=True)
class Costs:
    first: Numbers  # of pipe and charge
    energy: Numbers  # J in a year
    energy_cost: Numbers
    running: Numbers  # in a year: energy, maintenance and leaks
    yearly: Numbers  # that, and the capital

    def with_energy(self, energy: float, cost: float) -> "Costs":
        """Return these costs with another amount of energy, in J a year, at the given yearly cost."""
        change = cost - self.energy_cost
        return Costs(self.first, energy, cost, self.running + change, self.yearly + change)

    def __add__(self, other: "Costs") -> "Costs":
        return Costs(*(own + its for own, its in zip(vars(self).values(), vars(other).values(), strict=True)))


@dataclass(frozen=True)
class Saving:
    """Of one size against another."""

    extra_first_cost: float
    energy: float
    money: float

    @classmethod
    def of(cls, chosen: Costs, other: Costs) -> "Saving":
        """Return the extra first cost of `chosen` over `other`, and the energy (J) and money that it saves a year."""
        return cls(
            float(chosen.first - other.first),
            float(other.energy - chosen.energy),
            float(other.running - chosen.running),
        )

    @property
    def payback(self) -> float | None:
        """The payback time in years, without interest; None if there is no extra first cost or no saving."""
        return self.extra_first_cost / self.money if self.extra_first_cost > 0 and self.money > 0 else None


@dataclass(frozen=True)
class Economy:
    electricity: float  # for a joule
    steps: tuple[Step, ...]
    capital_recovery: float
    interest: float
    salvage: float
    maintenance: float
    drive_efficiency: float  # mechanical times motor
    pipe_cost: PipeCost
    energy: Energy = "flow-work"
    charge_price: float = 0.0  # of a kilogram
    leak: float = 0.0  # yearly

    @property
    def running_time(self) -> float:
        """The operating time in seconds per year, at all load steps together."""
        return sum(step.time for step in self.steps)

    @property
    def annual_share(self) -> float:
        """The yearly cost as a fraction of the installed cost: CRF (1 - salvage) + i salvage + maintenance."""
        return self.capital_recovery * (1 - self.salvage) + self.interest * self.salvage + self.maintenance

    @property
    def cost_of_a_kilogram(self) -> float:
        """Yearly cost of holding refrigerant: price x (CRF + leak)."""
        return self.charge_price * (self.capital_recovery + self.leak)

    def cost_of_a_watt(self, isentropic_efficiency: Numbers) -> Array:
        """Yearly cost of one watt of friction: time x price / efficiencies (İleri and Kesim)."""
        return np.asarray(self.running_time * self.electricity / (isentropic_efficiency * self.drive_efficiency))

    def mean(self, at_share: Callable[[float], Numbers]) -> Array:
        """Return the time-weighted mean of `at_share`, which is called with each step's fraction of full load."""
        return np.asarray(sum(step.time / self.running_time * at_share(step.share) for step in self.steps if step.time))

    def costs(self, installed: Numbers, charge: Numbers, mean_power: Numbers, isentropic_efficiency: Numbers) -> Costs:
        """Return the first cost and the yearly costs of a line.

        `installed` is the price of its pipe, `charge` is in kg, and `mean_power` is the isentropic power, in W, that
        its friction takes on average.
        """
        energy_cost = mean_power * self.cost_of_a_watt(isentropic_efficiency)
        return Costs(
            first=installed + self.charge_price * charge,
            energy=energy_cost / self.electricity,
            energy_cost=energy_cost,
            running=energy_cost + self.maintenance * installed + self.leak * self.charge_price * charge,
            yearly=energy_cost + self.annual_share * installed + self.cost_of_a_kilogram * charge,
        )


def work_of_a_drop(drop: Numbers, pressure: Numbers, density: Numbers, sign: int, penalty: Penalty | None) -> Array:
    """The isentropic work, in J/kg, that a drop in Pa costs. `sign` is 1 if it raises the far end's pressure, else -1.

    Flow work, without a penalty, is dp / density. The cycle's is factor (p / density) x (1 + growth x), where x is the
    magnitude of ln(p' / p).
    """
    if penalty is None:
        return np.asarray(drop / density)
    ratio = sign * np.log1p(np.maximum(sign * drop / pressure, -1 + 1e-12))
    return np.asarray(penalty.factor * pressure / density * ratio * (1 + penalty.growth * ratio))
