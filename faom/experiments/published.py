"""The figures of Table 3 in Tabata, Nakamura and Kudo (2017)."""

import numpy as np
import pandas as pd

from faom.experiments.trials import EXHAUSTIVE, Setting, settings_of
from faom.sources.paper_networks import NETWORKS

CITATION = (
    "K. Tabata, A. Nakamura and M. Kudo, “An Efficient Approximate Algorithm for the 1-Median Problem on a "
    "Graph”, IEICE Transactions on Information and Systems E100-D(5), 994–1002, 2017"
)
DOI = "https://doi.org/10.1587/transinf.2016EDP7398"
ASSUMED_K = 32  # The paper names no k for its Fig. 2 or Table 2.
KS = tuple(2**power for power in range(10))
SETTINGS = (*(Setting("verify", k) for k in KS), *settings_of("dtz"), EXHAUSTIVE[0])

# Table 3. A line for each of SETTINGS; for each of NETWORKS a ratio, its ± and seconds.
_TABLE_3 = """
1.023 .002    1.951   1.000 .000   0.207   1.070 .002   0.023   1.015 .001   0.001
1.024 .002    3.588   1.000 .000   0.337   1.069 .002   0.252   1.016 .001   0.182
1.030 .003    5.143   1.000 .000   0.459   1.069 .002   0.841   1.015 .001   0.463
1.026 .002    7.154   1.000 .000   0.506   1.070 .002   1.309   1.015 .001   0.631
1.025 .003    9.602   1.000 .000   0.567   1.068 .002   1.776   1.015 .001   0.640
1.018 .002   11.764   1.000 .000   0.738   1.067 .002   2.508   1.011 .001   0.957
1.025 .003   13.290   1.000 .000   1.160   1.069 .002   3.028   1.013 .001   1.467
1.021 .002   16.172   1.000 .000   3.434   1.069 .002   6.688   1.007 .001   3.716
1.014 .001   41.303   1.000 .000  22.111   1.068 .002  35.363   1.003 .001  23.716
1.007 .001  197.273   1.000 .000 159.656   1.066 .002 254.720   1.004 .001 174.233
1.167 .001 1677.122   1.232 .001 713.922   1.083 .000 110.153   1.134 .001 121.654
1.111 .001  883.119   1.181 .001 349.941   1.064 .001  56.540   1.137 .001  61.958
1.084 .000  525.265   1.145 .000 198.245   1.055 .000  34.714   1.085 .002  37.046
1.064 .001  344.416   1.111 .003 123.802   1.045 .000  21.091   1.050 .000  22.039
1.000 .000 3037.151   1.000 .000 493.967   1.000 .000 103.010   1.000 .000 100.203
"""


def published_results(name: str) -> pd.DataFrame:
    """One network's part of Table 3, in the columns of `summarise`."""
    cells = np.array(_TABLE_3.split(), float).reshape(len(SETTINGS), len(NETWORKS), 3)
    ratio, margin, seconds = cells[:, list(NETWORKS).index(name)].T
    settings = pd.DataFrame(SETTINGS).drop(columns="trees").astype({"k": "Int64", "d": "Int64"})
    return settings.assign(ratio=ratio, margin=margin, seconds=seconds)
