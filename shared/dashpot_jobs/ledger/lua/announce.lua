local role, name, lasts = unpack(ARGV)
local present, time = key('present', role), now()
redis.call('ZADD', present, time + lasts, name)
redis.call('ZREMRANGEBYSCORE', present, '-inf', time)
