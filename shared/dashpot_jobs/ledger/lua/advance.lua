-- Ends a stage and adds the next, whose units come after the named arguments. Units are numbered
-- through the whole job, so no name, and so no lease, of an earlier stage can come again.
local id, unit, attempt, state, phase, most_stages, most_units, error_json = unpack(ARGV, 1, 8)
local first_unit = 9
if not end_lease(id, unit, attempt) then
  return nil
end
local first = tonumber(field(id, 'total'))
local stage, total = (field(id, 'stage') or 1) + 1, first + #ARGV - first_unit + 1
if stage > tonumber(most_stages) or total > tonumber(most_units) then
  finish(id, 'failed', error_json)
  return shortfall()
end

redis.call('SREM', key('outstanding'), id .. ':' .. unit)
for _, part in ipairs({ 'units', 'attempts', 'outputs' }) do
  redis.call('DEL', key('job', id, part))
end
redis.call('SET', key('job', id, 'state'), state)
redis.call('HSET', key('job', id), 'stage', stage, 'first', first, 'total', total, 'phase', phase)
for i = first_unit, #ARGV do
  add_unit(id, first + i - first_unit, ARGV[i], false)
end
return shortfall()
