"""Puts the raw keys that a release stored into a Redis."""

import base64


def raw(text):
    return base64.b64decode(text[7:]) if text.startswith("base64:") else text.encode()


def thaw(redis, keys):
    for name, (kind, value) in keys.items():
        if kind == "string":
            redis.set(name, raw(value))
        elif kind == "hash":
            redis.hset(name, mapping={field: raw(text) for field, text in value.items()})
        elif kind == "zset":
            redis.zadd(name, value)
        else:
            {"set": redis.sadd, "list": redis.rpush}[kind](name, *value)
