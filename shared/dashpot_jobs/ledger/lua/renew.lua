-- A lease past its time still stands until the reconciler has taken the unit back.
local id, unit, attempt, lease = unpack(ARGV)
local name = lease_name(id, unit, attempt)
if not redis.call('ZSCORE', key('leases'), name) then
  return 0
end
redis.call('ZADD', key('leases'), now() + lease, name)
return 1
