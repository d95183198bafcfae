"""A still picture, as the pages other than the stepper show one."""

from dataclasses import dataclass, field

from faom.views.picture.colouring import Colouring
from faom.views.picture.layers import Picture


@dataclass(frozen=True, eq=False)
class Panel:
    background: str  # a key of `roles.BACKGROUNDS`
    picture: Picture
    caption: str  # the footer of a saved image
    file_name: str
    k: int = 1
    colouring: Colouring = field(default_factory=Colouring)
    group_names: list[tuple[str, int]] = field(default_factory=list)  # for groups that are not partitions
    sentence: str = ""  # above a saved image
    weights: bool = False  # whether a small graph's vertices show their weights
