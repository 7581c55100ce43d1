-- After the named arguments come the ids of the records, then the units.
local id, owner, kind, format, metadata, request, webhook = unpack(ARGV, 1, 7)
local idempotency, fingerprint, most_unfinished, record_count = unpack(ARGV, 8, 11)
local first_record = 12
local first_unit = first_record + record_count

local answer = instead_of_storing(owner, idempotency, fingerprint, most_unfinished)
if answer then
  return answer
end
for i = first_record, first_unit - 1 do
  if redis.call('EXISTS', key('record', ARGV[i], owner)) == 0 then
    return { 'no_record', ARGV[i] }
  end
end

local number = redis.call('INCR', key('last-job'))
redis.call(
  'HSET', key('job', id), 'format', format, 'id', id, 'kind', kind, 'owner', owner,
  'number', number, 'total', #ARGV - first_unit + 1, 'done', 0, 'metadata', metadata,
  'created', now()
)
if webhook ~= '' then
  redis.call('HSET', key('job', id), 'webhook', webhook, 'webhook-state', 'pending')
end
if idempotency ~= '' then
  redis.call('HSET', key('job', id), 'idempotency', idempotency, 'fingerprint', fingerprint)
  redis.call('SET', key('idempotency', idempotency, owner), id)
end
redis.call('SET', key('job', id, 'request'), request)
redis.call('ZADD', key('jobs', 'all', owner), number, id)
set_status(id, 'queued')
for i = first_record, first_unit - 1 do
  redis.call('SADD', key('job', id, 'records'), ARGV[i])
  redis.call('SADD', key('record-jobs', ARGV[i], owner), id)
end
for i = first_unit, #ARGV do
  add_unit(id, i - first_unit, ARGV[i], false)
end
combine_if_ready(id)
return { 'stored', redis.call('HGETALL', key('job', id)) }
