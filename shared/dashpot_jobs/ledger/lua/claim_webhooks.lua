-- Each is put off by the lease, so that it comes due again if its sender dies.
local most, lease = unpack(ARGV)
local time, claimed = now(), {}
for _, id in ipairs(redis.call('ZRANGEBYSCORE', key('webhooks'), '-inf', time, 'LIMIT', 0, most)) do
  if field(id, 'webhook-state') == 'pending' then
    redis.call('ZADD', key('webhooks'), time + lease, id)
    local attempt = redis.call('HINCRBY', key('job', id), 'webhook-attempts', 1)
    table.insert(claimed, { id, field(id, 'owner'), field(id, 'webhook'), attempt })
  else
    redis.call('ZREM', key('webhooks'), id)
  end
end
return claimed
