"""Numbers as a reader wants them."""


def short_count(count: float, digits: int = 3) -> str:
    """With an SI prefix, such as "1.05M"."""
    value = float(f"{count:.{digits}g}")
    for prefix in ("", "k", "M", "G", "T", "P"):
        if value < 1000:
            return f"{value:.{max(digits, 3)}g}{prefix}"
        value /= 1000
    return f"{count:.2g}"


def size_text(n: int) -> str:
    """An array's length: a power of two as such, any other in full."""
    return f"2^{n.bit_length() - 1}" if n >= 1024 and n.bit_count() == 1 else f"{n:,}"
