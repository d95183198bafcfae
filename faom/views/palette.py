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
HUES = ("#56B4E9", "#44BB99", "#EBCB55", "#F591B2", "#A996E8", "#A5C93A", "#C9A27E", "#6FDCDC", "#EE8866")
DARKER_HUES = (
    "#3C97D6",
    "#2A9F7E",
    "#D4AC2B",
    "#DE6F96",
    "#8E78D8",
    "#86AB1F",
    "#AF855E",
    "#3FBCC2",
    "#D96C48",
)
GROUPS = (*HUES, *DARKER_HUES)

# For values, low to high, after viridis. On either page the low end stands out most.
SCALE_ON_LIGHT = ["#440154", "#3B528B", "#21918C", "#5EC962", "#D5D93A"]
SCALE_ON_DARK = ["#FDE725", "#5EC962", "#21918C", "#3B628B", "#584680"]
