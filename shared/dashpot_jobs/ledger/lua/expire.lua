local most, error_json = unpack(ARGV)
local expired = 0
for _, name in ipairs(redis.call('ZRANGEBYSCORE', key('leases'), '-inf', now())) do
  local id, unit, attempt = string.match(name, '^(.+):(.+):(.+)$')
  -- An earlier turn of this loop may have failed the job, and so ended this lease.
  if end_lease(id, unit, attempt) then
    retry(id, unit, 'losses', most, error_json)
    expired = expired + 1
  end
end
return expired
