local id, attempt, state, error_text, pause = unpack(ARGV)
if field(id, 'webhook-attempts') ~= attempt then
  return -- the job was deleted, or a later attempt has begun
end
redis.call('HSET', key('job', id), 'webhook-state', state, 'webhook-error', error_text)
if state == 'pending' then
  redis.call('ZADD', key('webhooks'), now() + pause, id)
else
  redis.call('ZREM', key('webhooks'), id)
end
