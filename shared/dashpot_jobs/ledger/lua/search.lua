-- The newest `count` jobs in the named indexes, below a number. A job is in only one of them.
local owner, below, count = unpack(ARGV, 1, 3)
local found = {}
for i = 4, #ARGV do
  local index = key('jobs', ARGV[i], owner)
  local flat = redis.call('ZREVRANGEBYSCORE', index, below, '-inf', 'WITHSCORES', 'LIMIT', 0, count)
  for j = 1, #flat, 2 do
    found[#found + 1] = { tonumber(flat[j + 1]), flat[j] }
  end
end
table.sort(found, function(a, b) return a[1] > b[1] end)

local rows = {}
for i = 1, math.min(#found, tonumber(count)) do
  local number, id = unpack(found[i])
  rows[i] = { number, id, unpack(redis.call('HMGET', key('job', id), 'kind', 'metadata')) }
end
return rows
