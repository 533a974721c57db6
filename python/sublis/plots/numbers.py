"""Numbers as a reader wants them."""

ROUNDING_NOISE = 2e-16  # Less than one element of the longest array, as a share of n.


def short_count(count: float, digits: int = 3) -> str:
    """With an SI prefix, such as "1.05M"."""
    value = float(f"{count:.{digits}g}")
    for prefix in ("", "k", "M", "G", "T", "P"):
        if value < 1000:
            return f"{value:.{max(digits, 3)}g}{prefix}"
        value /= 1000
    return f"{count:.2g}"


def hides_a_part(share: float, shown: float) -> bool:
    """Whether rounding has made all or nothing of a share that is neither."""
    return abs(shown) in (0, 1) and abs(share - shown) > ROUNDING_NOISE


def share_text(share: float, digits: int = 3, kind: str = "f", sign: str = "") -> str:
    """As `format` gives it, but with the further digits that tell it from 0 and from 1."""
    while hides_a_part(share, float(text := format(share, f"{sign}.{digits}{kind}"))):
        digits, kind = (digits + 1, kind) if float(text) else (1, "g")
    return text


def size_text(n: int) -> str:
    """An array's length: a power of two as such, any other in full."""
    return f"2^{n.bit_length() - 1}" if n >= 1024 and n.bit_count() == 1 else f"{n:,}"
