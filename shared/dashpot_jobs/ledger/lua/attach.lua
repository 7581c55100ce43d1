local id, name, content = unpack(ARGV)
if unfinished(id) then
  redis.call('HSET', key('job', id, 'files'), name, content)
end
