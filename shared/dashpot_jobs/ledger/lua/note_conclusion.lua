local id, conclusion = unpack(ARGV)
if field(id, 'status') == 'succeeded' then
  redis.call('HSETNX', key('job', id), 'conclusion', conclusion)
end
