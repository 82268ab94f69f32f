"""The path of a line: straight pipe with its fittings, or several routes in series or in parallel."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from tablegen.physics.pipes import Pipe, Size


@dataclass(frozen=True)
class Route:
    pipe: Pipe
    size: Size | None = None  # None takes the size that is being tried
    length: float = 0.0
    rise: float = 0.0
    fittings: Mapping[str, int] = field(default_factory=dict)
    k: float = 0.0
    accessories: float = 0.0  # Pa at full load
    runs: tuple["Route", ...] = ()
    parallel: tuple["Route", ...] = ()
    tees: bool = False
    trapped: bool = False
    load: float | None = None  # where it differs from that of the route around it
    rated_pressure: float | None = None
    is_reversed: bool = False  # the flow passes its runs from the last to the first

    def parts(self) -> Iterator["Route"]:
        """This route and every one within it."""
        yield self
        for run in self.runs + self.parallel:
            yield from run.parts()

    def scaled(self, load_ratio: float, accessory_ratio: float, backwards: bool) -> "Route":
        """Return the route for another case, with its loads and accessory drops scaled. Runs keep their numbers."""
        runs, parallel = (
            tuple(run.scaled(load_ratio, accessory_ratio, backwards) for run in each)
            for each in (self.runs, self.parallel)
        )
        return replace(
            self,
            rise=-self.rise if backwards else self.rise,
            runs=runs,
            parallel=parallel,
            is_reversed=backwards,
            load=self.load and self.load * load_ratio,
            accessories=self.accessories * accessory_ratio,
        )

    @property
    def is_plain(self) -> bool:
        """Whether this is a single run, with no runs in series or in parallel inside it."""
        return not (self.runs or self.parallel)

    @property
    def level_length(self) -> float:
        """The horizontal length of a single run in m: its length less its rise or fall."""
        level = self.length - abs(self.rise)
        return level if level > 1e-9 * self.length else 0.0

    @property
    def has_open_size(self) -> bool:
        """Whether any run has no fixed size, so that a size must be chosen."""
        return any(part.is_plain and part.size is None for part in self.parts())
