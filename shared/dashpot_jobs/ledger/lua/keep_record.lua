local id, record = unpack(ARGV)
if unfinished(id) then
  redis.call('SADD', key('job', id, 'records'), record)
  redis.call('SADD', key('record-jobs', record, field(id, 'owner')), id)
end
