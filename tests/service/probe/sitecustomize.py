"""With this folder on PYTHONPATH, each process also has the probe among its kinds."""

import os
import sys

from dashpot_jobs import kinds

kinds.REGISTRY.append(kinds.queued("probe", "probes", "probe_kind:Probe"))

# A solver spends most of its start on the real kinds, and the tests kill solvers by the dozen. So
# it loads each when it is first asked for, unless PROBE_WARM_UP has it start as it does for users.
if "dashpot_worker.solver" in sys.orig_argv and not os.environ.get("PROBE_WARM_UP"):
    kinds.KINDS.values = lambda: [kinds.KINDS["probe"]]
