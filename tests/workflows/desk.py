"""A job's stages, run in the test's own process."""

import json

from dashpot_jobs.encoding import from_json
from dashpot_jobs.kinds import KINDS, adapter
from dashpot_jobs.kinds.base import Stage


class Desk:
    """Runs a job's units one after another, for tests of what is drawn from its result.

    If it is ``forgetful``, each stage is run and combined as by solvers that have just started.
    """

    def __init__(self, forgetful=False):
        self.records, self.files, self.values, self.stages = {}, {}, {}, []
        self._forgetful = forgetful

    def shared(self, name, compute):
        if name not in self.values:
            self.values[name] = compute()
        return self.values[name]

    def kept(self, name):
        return self.values[name]

    def attach(self, name, content):
        self.files[name] = content

    def keep(self, record):
        self.records[name := f"{len(self.records):032x}"] = record
        return name

    def run(self, name, body, resolve=lambda request: request):
        """The loaded request, and the result as it would be read back."""
        kind = KINDS[name]
        request = kind.schema().load(body)
        step = Stage(units=kind.split(resolve(request), self.records).units)
        return request, from_json(self.finish(kind, request, step), kind.result_type)

    def finish(self, kind, request, step):
        while isinstance(step, Stage):
            step = self.combine(kind, request, self.outputs(kind, request, step))
        return step

    def outputs(self, kind, request, stage):
        self.stages.append(stage)
        self._forget()
        return _stored([kind.run(request, unit, self) for unit in _stored(stage.units)])

    def combine(self, kind, request, outputs):
        self._forget()
        return kind.combine(request, outputs, self)

    def _forget(self):
        if self._forgetful:
            adapter._replays.clear()


def _stored(value):
    return json.loads(json.dumps(value, allow_nan=False))
