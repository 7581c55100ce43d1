"""With this folder on PYTHONPATH, each process that loads the job kinds also gets the probe."""

import os
import sys
from importlib.machinery import PathFinder


class _KindsOnDemand(dict):
    """A solver spends most of its start on the real kinds, and the tests kill solvers by the dozen.

    With PROBE_WARM_UP set, or without this folder, a solver starts as it does for users.
    """

    def __init__(self, module, load):
        self._module, self._load = module, load

    def __missing__(self, name):
        if self._module.KINDS is self:
            self._load(self._module)
        return self._module.KINDS[name]


class _AddProbe:
    """Waits for the import, so that processes which need no kind stay as light as they are."""

    @staticmethod
    def find_spec(name, path, target=None):
        if name != "dashpot_jobs.kinds":
            return None
        spec = PathFinder.find_spec(name, path)
        load = spec.loader.exec_module

        def load_with_probe(module):
            if "dashpot_worker.solver" in sys.orig_argv and not os.environ.get("PROBE_WARM_UP"):
                module.KINDS = _KindsOnDemand(module, load)
            else:
                load(module)
            from probe_kind import Probe

            module.KINDS[Probe.name] = Probe()

        spec.loader.exec_module = load_with_probe
        return spec


sys.meta_path.insert(0, _AddProbe)
