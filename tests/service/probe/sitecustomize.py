"""With this folder on PYTHONPATH, each process that loads the job kinds also gets the probe."""

import sys
from importlib.machinery import PathFinder


class _AddProbe:
    """Waits for the import, so that processes which need no kind stay as light as they are."""

    @staticmethod
    def find_spec(name, path, target=None):
        if name != "dashpot_jobs.kinds":
            return None
        spec = PathFinder.find_spec(name, path)
        load = spec.loader.exec_module

        def load_with_probe(module):
            load(module)
            from probe_kind import Probe

            module.KINDS[Probe.name] = Probe()

        spec.loader.exec_module = load_with_probe
        return spec


sys.meta_path.insert(0, _AddProbe)
