"""What has gone or changed between two descriptions, each made of dictionaries, lists and values.

A dictionary may gain keys, so whatever may grow is described as one. A list keeps its length.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

MUST_GIVE = "must give"  # the key of a list of required inputs, which may only shrink


@dataclass(frozen=True)
class Difference:
    path: str
    what: str

    def __str__(self):
        return f"{self.path}: {self.what}"


@dataclass(frozen=True)
class Tolerance:
    """A number may move by ``share`` of itself, and in any case by ``floor``.

    One that is small beside the others of its field, as where a history crosses zero, is taken
    as a tenth of their largest.
    """

    share: float
    floor: float = 0.0

    def allows(self, released, now, largest):
        allowed = self.share * max(abs(released), largest / 10) + self.floor
        return now == released or abs(now - released) <= allowed < float("inf")


ROUND_OFF = Tolerance(1e-12)


@dataclass(frozen=True)
class Correction:
    """Excuses the differences at or under some paths of some examples. ``*`` is any text."""

    examples: str | tuple[str, ...]
    paths: str | tuple[str, ...]
    reason: str

    def excuses(self, example, difference):
        return any(fnmatchcase(example, each) for each in _several(self.examples)) and any(
            fnmatchcase(f"{difference.path}/", f"{each}/*") for each in _several(self.paths)
        )

    def idle(self, found, not_run=()):
        """Its examples and paths that excuse none of ``found``, the differences by example.

        One that may be there for an example that was not run is left unjudged.
        """

        def used(part):
            return any(part.excuses(name, each) for name in found for each in found[name])

        def matches(pattern, names):
            return any(fnmatchcase(name, pattern) for name in names)

        examples = _several(self.examples)
        unjudged = [
            each for each in examples if matches(each, not_run) and not matches(each, found)
        ]
        idle = [e for e in examples if e not in unjudged and not used(replace(self, examples=e))]
        paths = () if unjudged else _several(self.paths)
        return idle + [each for each in paths if not used(replace(self, paths=each))]


def as_set(names):
    """A collection that may gain members."""
    return dict.fromkeys(sorted(map(str, names)), True)


def differences(released, now, tolerance=ROUND_OFF):
    largest = defaultdict(float)
    for field, number in _numbers(released, ()):
        largest[field] = max(largest[field], abs(number))

    def compare(old, new, path, field):
        if isinstance(old, dict) and isinstance(new, dict):
            for key, value in old.items():
                if key not in new:
                    yield Difference(f"{path}/{key}", "is gone")
                elif key == MUST_GIVE:
                    for name in sorted(set(new[key]) - set(value)):
                        yield Difference(f"{path}/{name}", "is newly required")
                else:
                    yield from compare(value, new[key], f"{path}/{key}", (*field, key))
        elif isinstance(old, list) and isinstance(new, list):
            if len(old) != len(new):
                yield Difference(path, f"had {len(old)} items, and has {len(new)}")
                return
            for index, pair in enumerate(zip(old, new, strict=True)):
                yield from compare(*pair, f"{path}/{index}", field)
        elif not _same(old, new, tolerance, largest[field]):
            yield Difference(path, f"was {old!r:.60}, and is {new!r:.60}")

    return list(compare(released, now, "", ()))


def listed(found, limit=30):
    """For a failing test to show."""
    more = [f"and {len(found) - limit} more"] if len(found) > limit else []
    return "\n".join([*map(str, found[:limit]), *more])


def _several(patterns):
    return (patterns,) if isinstance(patterns, str) else patterns


def _same(old, new, tolerance, largest):
    if type(old) is float and type(new) in (int, float):
        return tolerance.allows(old, new, largest)
    return old == new and isinstance(old, bool) == isinstance(new, bool)


def _numbers(value, field):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _numbers(item, (*field, key))
    elif isinstance(value, list):
        for item in value:
            yield from _numbers(item, field)
    elif isinstance(value, float):
        yield field, value
