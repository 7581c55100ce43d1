local id, owner = unpack(ARGV)
if field(id, 'owner') ~= owner then
  return nil
end
if unfinished(id) then
  finish(id, 'cancelled')
end
return redis.call('HGETALL', key('job', id))
