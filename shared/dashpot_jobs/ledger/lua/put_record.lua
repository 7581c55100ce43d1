local id, owner, format, header, samples = unpack(ARGV)
local record, time = key('record', id, owner), now()
if redis.call('EXISTS', record) == 0 then
  redis.call(
    'HSET', record, 'format', format, 'created', time, 'header', header, 'samples', samples
  )
end
redis.call('ZADD', key('records'), time, id .. ':' .. owner)
