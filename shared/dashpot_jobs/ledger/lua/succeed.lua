local id, unit, attempt, result = unpack(ARGV)
if not end_lease(id, unit, attempt) then
  return nil
end
redis.call('SET', key('job', id, 'result'), result)
finish(id, 'succeeded')
return shortfall()
