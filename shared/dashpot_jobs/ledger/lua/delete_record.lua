-- Returns whether the record went, how many jobs keep it, and some of those.
local id, owner, most_named = unpack(ARGV)
local jobs = key('record-jobs', id, owner)
if redis.call('EXISTS', jobs) == 1 then
  return { 0, redis.call('SCARD', jobs), redis.call('SRANDMEMBER', jobs, most_named) }
end
redis.call('ZREM', key('records'), id .. ':' .. owner)
redis.call('ZREM', key('records', owner), id)
return { redis.call('DEL', key('record', id, owner)), 0, {} }
