local id, name, value = unpack(ARGV)
if not unfinished(id) then
  return nil
end
redis.call('HSETNX', key('job', id, 'shared'), name, value)
return redis.call('HGET', key('job', id, 'shared'), name)
