local id, unit, attempt, result, conclusion = unpack(ARGV)
if not end_lease(id, unit, attempt) then
  return nil
end
redis.call('SET', key('job', id, 'result'), result)
if conclusion ~= '' then
  redis.call('HSET', key('job', id), 'conclusion', conclusion)
end
finish(id, 'succeeded')
return shortfall()
