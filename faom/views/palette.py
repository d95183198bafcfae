"""One colour for each idea, built on Okabe and Ito's and Paul Tol's colour-blind-safe sets."""

COLOURS = {
    "tree": "#2E86C8",
    "dense": "#009E73",
    "shortcut": "#D55E00",
    "exact": "#7F8792",
    "v0": "#E69F00",
    "candidate": "#CC79A7",
    "median": "#E0C200",
    "plain": "#A9B1BC",
}

GREY = "#868e96"  # readable on light and dark

# For partitions and basins. Each is light enough for a black label.
GROUPS = (
    "#56B4E9",
    "#44BB99",
    "#EEDD88",
    "#FFAABB",
    "#B3A2E8",
    "#BBCC33",
    "#EE8866",
    "#99DDFF",
    "#C9A27E",
    "#77AADD",
)
