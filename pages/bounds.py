"""How tight are the bounds, and what does k change?"""

from functools import partial

from faom.ui import state
from faom.ui.analysis.bounds_tabs import pooled_tab, scatter_tab
from faom.ui.analysis.cost_sample import cost_sample
from faom.ui.analysis.k_explorer import explorer_tab
from faom.ui.analysis.settings import larger_examples, seed_input
from faom.ui.containers import lazy_tabs, row
from faom.ui.controls import show_setting_error, start_control
from faom.ui.graph_picker import graph_picker

with row():
    graph_picker()
    start_control()
    seed = seed_input()
    larger_examples()
show_setting_error()

if sample := cost_sample(state.current().graph, seed):
    lazy_tabs(
        "bounds tab",
        {
            "Drag k": partial(explorer_tab, sample),
            "Pooled over many starts": partial(pooled_tab, sample),
            "Bound against cost": partial(scatter_tab, sample),
        },
    )
