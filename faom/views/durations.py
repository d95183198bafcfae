"""Times as people say them."""

_UNITS = ((3600.0, "h"), (60.0, "min"), (1.0, "s"), (1e-3, "ms"), (1e-6, "µs"))


def duration(seconds: float) -> str:
    """Two or three digits and a unit, such as "4.2 ms"."""
    size, unit = next((step for step in _UNITS if seconds >= step[0]), _UNITS[-1])
    amount = seconds / size
    return f"{amount:.2g} {unit}" if amount < 9.95 else f"{amount:,.0f} {unit}"
