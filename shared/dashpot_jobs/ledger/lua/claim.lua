local lease = ARGV[1]

local owner = redis.call('LPOP', key('turns'))
if not owner then
  return nil
end
local id = redis.call('LPOP', key('turns', owner))
local unit = redis.call('LPOP', key('job', id, 'waiting'))
if redis.call('EXISTS', key('job', id, 'waiting')) == 1 then
  redis.call('RPUSH', key('turns', owner), id)
end
if redis.call('EXISTS', key('turns', owner)) == 1 then
  redis.call('RPUSH', key('turns'), owner)
end

local time = now()
local attempt = redis.call('HINCRBY', key('job', id, 'attempts'), unit, 1)
redis.call('ZADD', key('leases'), time + lease, lease_name(id, unit, attempt))
if field(id, 'status') == 'queued' then
  set_status(id, 'running')
  redis.call('HSET', key('job', id), 'started', time)
end
local payload = redis.call('HGET', key('job', id, 'units'), unit)
return { id, unit, attempt, field(id, 'kind'), owner, field(id, 'format'), payload }
