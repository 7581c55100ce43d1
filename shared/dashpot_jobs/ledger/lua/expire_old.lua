local age, most = tonumber(ARGV[1]), tonumber(ARGV[2])
local function oldest(index)
  return redis.call('ZRANGEBYSCORE', key(index), '-inf', now() - age, 'LIMIT', 0, most)
end

local removed, records_released = 0, 0
for _, id in ipairs(oldest('finished')) do
  records_released = records_released + forget(id)
  removed = removed + 1
  if records_released >= 10 * most then
    break
  end
end
-- A record in use leaves the index too, so that it holds up no other. `forget` puts it back.
for _, record in ipairs(oldest('records')) do
  redis.call('ZREM', key('records'), record)
  if redis.call('EXISTS', key('record-jobs', record)) == 0 then
    local id, owner = string.match(record, '^(%x+):(.*)$')
    redis.call('ZREM', key('records', owner), id)
    removed = removed + redis.call('DEL', key('record', record))
  end
end
return removed
