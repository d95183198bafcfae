"""How tight are the bounds?"""

from functools import partial

from faom.ui import state
from faom.ui.analysis.bounds_tabs import histogram_tab, scatter_tab, study_of
from faom.ui.analysis.settings import k_slider, seed_input
from faom.ui.containers import lasting_tabs, row
from faom.ui.controls import graph_picker, show_refusal, start_control

with row():
    graph_picker()
    start_control()
    k = k_slider()
    seed = seed_input()
show_refusal()

if study := study_of(state.current().graph, k, seed):
    lasting_tabs(
        "bounds tab",
        {
            "Histogram from one start": partial(histogram_tab, study, pooled=False),
            "Pooled over many starts": partial(histogram_tab, study, pooled=True),
            "Bound against cost": partial(scatter_tab, study),
        },
    )
