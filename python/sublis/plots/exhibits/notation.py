"""How a table writes its numbers: all in full, or all with powers of ten."""

import math

from sublis.plots.exhibits.table import Amount, Table

NONE = "–"
# Numbers in full are easier to compare, so powers must shrink them to this share of their width.
WORTH_POWERS = 2 / 3
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def needs_powers(table: Table) -> bool:
    columns = list(zip(*(entries for _, entries in table.rows)))

    def width(powers: bool) -> int:
        return sum(max((len(plain(entry, powers)) for entry in column if isinstance(entry, Amount)),
                       default=0) for column in columns)

    # Without a run of zeros there is nothing to save, and a large table is not written twice more.
    return any(isinstance(entry, Amount) and abs(entry.last_place) > 3
               for column in columns for entry in column) and (
        width(True) < WORTH_POWERS * width(False))


def plain(entry: Amount | str | None, powers: bool = False) -> str:
    """Such as "0.031 ± 0.004", "1,200 [900, 1,600]" or "(4.3 ± 0.4)·10⁹"."""
    if not isinstance(entry, Amount):
        return entry or NONE
    power = _power(entry) if powers else 0
    value, *spread = digits(entry, power, ",") or [NONE]
    text = f"{value} [{', '.join(spread)}]" if len(spread) == 2 else " ± ".join([value, *spread])
    if power:
        text = (f"({text})" if spread else text) + f"·10{str(power).translate(_RAISED)}"
    return text + entry.marks


def formula(amount: Amount, powers: bool, last_place: int) -> tuple[str, str]:
    """In LaTeX's mathematics: the value, and what follows it.

    A value in full is padded to its column's `last_place`, so that the decimal points line up.
    """
    power = _power(amount) if powers else 0
    value, *spread = (text.replace(",", "{,}") for text in digits(amount, power, ","))
    rest = (rf"\;[{spread[0]},\,{spread[1]}]" if len(spread) == 2
            else "".join(rf"{{}} \pm {text}" for text in spread))
    if not powers and (blanks := min(0, amount.last_place) - last_place) > 0:
        value += rf"\phantom{{{'.' * (amount.last_place >= 0)}{'0' * blanks}}}"
    if not power:
        return value, rest
    factor = rf" \cdot 10^{{{power}}}"
    return (f"({value}", f"{rest}){factor}") if spread else (value + factor, "")


def digits(amount: Amount, power: int = 0, separator: str = "") -> list[str]:
    """The value and then its spread, in units of 10^power."""
    if amount.value is None:
        return []
    decimals = max(0, power - amount.last_place)
    numbers = [round(number, -amount.last_place) + 0.0 for number in (amount.value, *amount.spread)]
    texts = [f"{number / 10.0**power:{separator}.{decimals}f}" for number in numbers]
    return [texts[0], "0"] if len(texts) == 2 and not numbers[1] else texts


def _power(amount: Amount) -> int:
    size = max(abs(round(number, -amount.last_place))
               for number in (amount.value or 0, *amount.spread[:1]))
    return math.floor(math.log10(size)) if size else 0
