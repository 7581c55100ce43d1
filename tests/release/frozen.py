"""Where each release's frozen surfaces are kept: a folder named after its version."""

import functools
import json
import lzma
from pathlib import Path

FOLDER = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in FOLDER.glob("*/python.json.xz"))


@functools.cache
def load(release, surface):
    return json.loads(lzma.decompress((FOLDER / release / f"{surface}.json.xz").read_bytes()))


def save(release, surface, content):
    (FOLDER / release).mkdir(exist_ok=True)
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    (FOLDER / release / f"{surface}.json.xz").write_bytes(lzma.compress(text.encode()))
