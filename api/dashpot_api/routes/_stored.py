"""A job's request, loaded again."""

import json
from typing import Any

from dashpot_jobs.kinds.base import JobKind
from dashpot_jobs.ledger import ENVELOPE_FIELDS
from dashpot_jobs.schemas.fields import loader


def loaded_request(kind: JobKind[Any], posted: bytes) -> Any:
    body = json.loads(posted)
    return loader(kind.schema).load({k: body[k] for k in body if k not in ENVELOPE_FIELDS})
