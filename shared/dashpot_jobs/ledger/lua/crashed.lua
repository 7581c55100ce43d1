local id, unit, attempt, mishap, most, error_json = unpack(ARGV)
if not end_lease(id, unit, attempt) then
  return nil
end
retry(id, unit, mishap, most, error_json)
return shortfall()
