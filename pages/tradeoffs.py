"""Which k should I use on this graph?"""

from faom.ui.analysis.route_tabs import basin_tab, pair_tab
from faom.ui.analysis.settings import larger_examples, seed_input
from faom.ui.analysis.sweep_tabs import iterations_tab, methods_tab, sweep_tab
from faom.ui.containers import lazy_tabs, row
from faom.ui.controls import rule_control, show_setting_error
from faom.ui.graph_picker import graph_picker

with row():
    graph_picker()
    rule_control()
    seed = seed_input()
    larger_examples()
show_setting_error()

lazy_tabs(
    "tradeoffs tab",
    {
        "Choosing k": lambda: sweep_tab(seed),
        "Iterations": lambda: iterations_tab(seed),
        "Equal effort": lambda: methods_tab(seed),
        "Basins": lambda: basin_tab(seed),
        "Two values of k": pair_tab,
    },
)
