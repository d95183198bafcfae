"""How tight are the bounds?"""

from functools import partial

from faom.ui import state
from faom.ui.analysis.bounds_tabs import cost_sample, histogram_tab, scatter_tab
from faom.ui.analysis.settings import k_slider, seed_input
from faom.ui.containers import lazy_tabs, row
from faom.ui.controls import graph_picker, show_setting_error, start_control

with row():
    graph_picker()
    start_control()
    k = k_slider()
    seed = seed_input()
show_setting_error()

if sample := cost_sample(state.current().graph, k, seed):
    lazy_tabs(
        "bounds tab",
        {
            "Histogram from one start": partial(histogram_tab, sample, pooled=False),
            "Pooled over many starts": partial(histogram_tab, sample, pooled=True),
            "Bound against cost": partial(scatter_tab, sample),
        },
    )
