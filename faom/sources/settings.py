"""One setting of a generator: enough to build its control and to check its value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from faom.errors import InputError
from faom.normalize.report import quoted


@dataclass(frozen=True)
class NumberSetting:
    """A setting from `low` to `high`: a whole number if the default is one, else a real number."""

    name: str
    label: str
    default: float
    low: float
    high: float

    def check(self, value: Any) -> float:
        whole = isinstance(self.default, int)
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            number = float("nan")
        if not self.low <= number <= self.high or (whole and not number.is_integer()):
            raise InputError(
                f"The setting {self.name} must be a {'whole ' * whole}number "
                f"from {self.low:,.10g} to {self.high:,.10g}, not {quoted(value)}."
            )
        return int(number) if whole else number


@dataclass(frozen=True)
class ChoiceSetting:
    """A setting that is one of the keys of `captions`. `extra_settings[key]` apply only with that key."""

    name: str
    label: str
    default: str
    captions: Mapping[str, str]
    extra_settings: Mapping[str, tuple[NumberSetting, ...]] = field(default_factory=dict)

    def check(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.captions:
            raise InputError(
                f"The setting {self.name} must be one of {', '.join(self.captions)}, not {quoted(value)}."
            )
        return value
