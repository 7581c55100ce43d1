local lease, holder = unpack(ARGV)
local time = now()

local function grant(id, unit, attempt)
  local name = lease_name(id, unit, attempt)
  redis.call('ZADD', key('leases'), time + lease, name)
  if holder ~= '' then
    redis.call('SET', key('holder', holder), name, 'PX', lease + 60000)
  end
  local payload = redis.call('HGET', key('job', id, 'units'), unit)
  return { id, unit, attempt, field(id, 'kind'), field(id, 'owner'), field(id, 'format'), payload }
end

-- A holder runs one unit at a time. If it asks while its lease stands, it never got the reply.
local held = redis.call('GET', key('holder', holder))
if held and redis.call('ZSCORE', key('leases'), held) then
  local id, unit, attempt = string.match(held, '^(.+):(.+):(.+)$')
  return grant(id, unit, tonumber(attempt))
end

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

if field(id, 'status') == 'queued' then
  set_status(id, 'running')
  redis.call('HSET', key('job', id), 'started', time)
end
return grant(id, unit, redis.call('HINCRBY', key('job', id, 'attempts'), unit, 1))
