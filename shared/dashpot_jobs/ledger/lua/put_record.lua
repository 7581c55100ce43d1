local id, owner, format, header, samples, measures, name = unpack(ARGV)
local record, time = key('record', id, owner), now()
if redis.call('EXISTS', record) == 0 then
  redis.call(
    'HSET', record, 'format', format, 'created', time, 'header', header, 'samples', samples,
    'measures', measures
  )
  -- No two of an owner's records share a place, so that a place can be a cursor.
  local last = redis.call('ZRANGE', key('records', owner), -1, -1, 'WITHSCORES')[2]
  redis.call('ZADD', key('records', owner), math.max(time, (tonumber(last) or 0) + 1), id)
end
if name ~= '' then
  redis.call('HSETNX', record, 'name', name)
end
redis.call('ZADD', key('records'), time, id .. ':' .. owner)
