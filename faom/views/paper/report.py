"""All of the paper's experiments, rerun and written up in Markdown."""

from collections.abc import Iterable

from faom.experiments.reproduction import PAPER_DTZ_RUNS, beside_published, paper_graphs, table_trials
from faom.experiments.trials import run_trials, runs_table
from faom.graph import Graph
from faom.parallel import Progress, subprogress
from faom.sources.paper_networks import NETWORKS
from faom.text import counted, listed
from faom.views.paper import markdown_tables


def report(
    snap: Iterable[Graph], *, starts: int = 100, seed: int = 0, progress: Progress | None = None
) -> str:
    """Tables 1 to 3 beside ours, for ER, BA and the SNAP networks given."""
    graphs, runs = paper_graphs(snap, seed), {}
    for done, (name, graph) in enumerate(graphs.items()):
        share = subprogress(progress, done / len(graphs), (done + 1) / len(graphs))
        runs[name] = runs_table(graph, dict(run_trials(graph, table_trials(graph, starts, seed), share)))
    results = beside_published(graphs, runs)
    absent = [name for name in NETWORKS if name not in graphs]
    method = (
        f"Seed {seed} draws ER, BA, the starts and DTZ's zones. FAOM runs from the same "
        f"{counted(starts, 'start')} at each k. "
        f"DTZ has {counted(min(starts, PAPER_DTZ_RUNS), 'run')} a setting."
    )
    sections = [
        f"{markdown_tables.SOURCE}\n\n{method}"
        + (f" No file was given for {listed(absent)}." if absent else ""),
        markdown_tables.paper_finding(results),
        f"## Table 1: the networks\n\n{markdown_tables.networks_table(graphs)}",
        f"## Table 2: iterations\n\n{markdown_tables.iterations_table(runs)}",
        f"## Table 3: ratios\n\n{markdown_tables.ratios_table(results)}",
        f"## Table 3: times\n\n{markdown_tables.published_times_table(results)}\n\n"
        f"{markdown_tables.our_times_table(results)}",
        f"## Which rule gives Table 3\n\n{markdown_tables.rules_table(results)}",
        f"## What repeats and what does not\n\n{markdown_tables.what_repeats()}",
    ]
    return "\n\n".join(sections)
