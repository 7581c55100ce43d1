local id, unit, attempt, error_json = unpack(ARGV)
if not end_lease(id, unit, attempt) then
  return nil
end
finish(id, 'failed', error_json)
return shortfall()
