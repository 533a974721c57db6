"""The growth fits that the program has made, and which of them belongs to some cells."""

from collections.abc import Sequence
from dataclasses import dataclass

from sublis.plots.results import Cell, Json


@dataclass(frozen=True)
class Exponent:
    """That of one model of how the queries grow."""

    name: str
    along: str  # The parameter that the fitted cells vary.
    model: str  # Its key in a fit.
    letter: str
    base: str
    decimals: int = 2  # At most, in a figure.

    @property
    def law(self) -> str:
        return f"{self.base}^{self.letter}"

    @property
    def label(self) -> str:
        return f"{self.letter} in {self.law}"

    @property
    def lack(self) -> str:
        """Why results may have no such fit."""
        earlier = ", and an earlier release stored none" * (self.along == "delta")
        return (f"a fit needs three values of {self.along} at which all runs finished, with all "
                f"else the same{earlier}")

    def fits_of(self, cells: Sequence[Cell]) -> list[Json | None]:
        """One for each series among `cells`. None stands for all that have no fit."""
        return list({id(fit): fit for cell in cells
                     for fit in [cell.fits.get(self.along)]}.values())


EXPONENTS = {each.name: each for each in (
    Exponent("polylog_exponent", "n", "polylog", "c", "(log n)"),
    Exponent("power_exponent", "n", "power", "b", "n", decimals=3),
    Exponent("delta_exponent", "delta", "power", "k", "(1/delta)"))}
