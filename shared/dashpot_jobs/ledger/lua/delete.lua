local id, owner = unpack(ARGV)
if field(id, 'owner') ~= owner then
  return 0
end
if unfinished(id) then
  finish(id, 'cancelled')
end
forget(id)
return 1
