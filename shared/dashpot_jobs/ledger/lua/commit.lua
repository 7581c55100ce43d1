local id, unit, attempt, output = unpack(ARGV)
if not end_lease(id, unit, attempt) then
  return nil
end
redis.call('HSET', key('job', id, 'outputs'), unit, output)
redis.call('HDEL', key('job', id, 'units'), unit)
redis.call('SREM', key('outstanding'), id .. ':' .. unit)
redis.call('HINCRBY', key('job', id), 'done', 1)
combine_if_ready(id)
return shortfall()
