local id, unit, attempt = unpack(ARGV)
if not end_lease(id, unit, attempt) then
  return nil
end
enqueue(id, unit, true)
return shortfall()
