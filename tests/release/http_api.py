"""The HTTP API, as its OpenAPI document describes it.

Schemas are compared by the structure that each operation reaches, so a component may be renamed.
A request must accept all that it did. A response must hold all that it did, in the same JSON types.
"""

from tests.release.compare import Difference

_PROSE = {"description", "summary", "title", "example", "examples", "tags"}
_UPPER_LIMITS = ("maximum", "exclusiveMaximum", "maxItems", "maxLength")
_LOWER_LIMITS = ("minimum", "exclusiveMinimum", "minItems", "minLength")
_JSON_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string", type(None): "null"}


def describe(document):
    return {part: _without_prose(document[part]) for part in ("paths", "components")}


def differences(released, now):
    return _Comparison(released, now).operations()


def _without_prose(value):
    if isinstance(value, list):
        return list(map(_without_prose, value))
    if not isinstance(value, dict):
        return value
    return {
        key: {name: _without_prose(field) for name, field in item.items()}
        if key == "properties"
        else _without_prose(item)
        for key, item in value.items()
        if key not in _PROSE
    }


def _resolved(document, node):
    if "$ref" not in node:
        return node
    target = document
    for key in node["$ref"].split("/")[1:]:
        target = target[key]
    return _resolved(document, target) | {k: v for k, v in node.items() if k != "$ref"}


def _operations(document):
    return {
        f"{method.upper()} {path}": operation | {"shared": item.get("parameters", [])}
        for path, item in document["paths"].items()
        for method, operation in item.items()
        if method != "parameters"
    }


def _inputs(document, operation):
    """An operation's parameters and its body, by name."""
    listed = (_resolved(document, p) for p in operation["shared"] + operation.get("parameters", []))
    inputs = {f"{each['in']} {each['name']}": each for each in listed}
    return inputs | ({"body": operation["requestBody"]} if "requestBody" in operation else {})


def _forms(document, schema):
    """The alternatives that a schema allows, each of one JSON type, or of any if that is None."""
    schema = _resolved(document, schema)
    if parts := schema.get("anyOf") or schema.get("oneOf"):
        return [form for part in parts for form in _forms(document, part)]
    if "allOf" in schema:
        parts = [form for part in schema["allOf"] for form in _forms(document, part)]
        fields = {name: field for part in parts for name, field in part["properties"].items()}
        required = [name for part in parts for name in part.get("required", ())]
        return [{"type": "object", "properties": fields, "required": required}]
    if "const" in schema:
        schema = schema | {"enum": [schema["const"]]}
    if "enum" in schema:
        return [{"type": _JSON_TYPES[type(value)], "enum": [value]} for value in schema["enum"]]
    types = schema.get("type")
    return [schema | {"type": each} for each in (types if isinstance(types, list) else [types])]


class _Comparison:
    def __init__(self, released, now):
        self._released, self._now = released, now
        self._compared = {}

    def operations(self):
        now = _operations(self._now)
        return [
            Difference(f"{name} {path}".strip(), what)
            for name, old in _operations(self._released).items()
            for path, what in (
                self._operation(old, now[name]) if name in now else [("", "is gone")]
            )
        ]

    def _operation(self, old, new):
        if old.get("operationId") != new.get("operationId"):
            yield "operationId", f"was {old.get('operationId')}"
        if "security" in new and "security" not in old:
            yield "a key", "is newly required"
        before, after = _inputs(self._released, old), _inputs(self._now, new)
        for name, each in after.items():
            if each.get("required") and not before.get(name, {}).get("required"):
                yield name, "is newly required"
        yield from self._parts(before, after, request=True)
        yield from self._parts(old["responses"], new["responses"], request=False)

    def _parts(self, before, after, *, request):
        """Parameters, bodies, responses, their media types and their headers are all alike."""
        for name, old in before.items():
            if name not in after:
                yield name, "is gone"
                continue
            old, new = _resolved(self._released, old), _resolved(self._now, after[name])
            if "schema" in old:
                found = self._schema(old["schema"], new.get("schema", {}), request)
                yield from ((f"{name} {path}", what) for path, what in found)
            for group in ("content", "headers"):
                found = self._parts(old.get(group, {}), new.get(group, {}), request=request)
                yield from ((f"{name} {path}", what) for path, what in found)

    def _schema(self, old, new, request):
        key = repr(old), repr(new), request
        if key not in self._compared:
            self._compared[key] = []  # for a schema that holds itself
            self._compared[key] = list(dict.fromkeys(self._alternatives(old, new, request)))
        return self._compared[key]

    def _alternatives(self, old, new, request):
        default, now = (
            _resolved(*pair).get("default") for pair in ((self._released, old), (self._now, new))
        )
        if request and default is not None and not _keeps(default, now):
            yield "", f"had the default {default!r}, and has {now!r}"
        before, after = _forms(self._released, old), _forms(self._now, new)
        for form in before:
            faults = [list(self._form(form, each, request)) for each in after if _fits(form, each)]
            if faults:
                yield from min(faults, key=len)
            elif request or form["type"] != "null":
                yield "", f"can no longer be {form.get('enum', [form['type']])[0]}"
        types = {form["type"] for form in before}
        if not request and None not in types:
            types |= {"integer"} if "number" in types else set()
            for added in {form["type"] for form in after} - types:
                yield "", f"can now be {added or 'anything'}"

    def _form(self, old, new, request):
        fields = new.get("properties", {})
        for name, field in old.get("properties", {}).items():
            found = self._schema(field, fields[name], request) if name in fields else None
            for path, what in [("", "is gone")] if found is None else found:
                yield f"/{name}{path}", what
        before, after = set(old.get("required", ())), set(new.get("required", ()))
        if request:
            yield from ((f"/{name}", "is newly required") for name in sorted(after - before))
            yield from (("", f"has a tighter {limit}") for limit in _tightened(old, new))
        else:
            yield from (
                (f"/{n}", "may now be absent") for n in sorted(before - after) if n in fields
            )
        for key in ("items", "additionalProperties"):
            if isinstance(old.get(key), dict):
                found = self._schema(old[key], new.get(key) or {}, request)
                yield from ((f"/*{path}", what) for path, what in found)
        places = new.get("prefixItems", [])
        for index, item in enumerate(old.get("prefixItems", ())):
            found = self._schema(item, places[index] if places[index:] else {}, request)
            yield from ((f"/{index}{path}", what) for path, what in found)


def _fits(old, new):
    wider = (old["type"], None, "number" if old["type"] == "integer" else None)
    return new["type"] in wider and new.get("enum", old.get("enum")) == old.get("enum")


def _keeps(old, new):
    """A default that is an object may gain fields."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(name in new and _keeps(value, new[name]) for name, value in old.items())
    return old == new


def _tightened(old, new):
    for limit in new.keys() & {*_UPPER_LIMITS, *_LOWER_LIMITS}:
        sign = 1 if limit in _UPPER_LIMITS else -1
        if limit not in old or sign * new[limit] < sign * old[limit]:
            yield limit
    if new.get("pattern", old.get("pattern")) != old.get("pattern"):
        yield "pattern"
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield "set of fields"
