-- Comes before every script. Keys, all under PREFIX (an owner's name always comes last):
--
--   job:ID                 hash    format, id, kind, owner, number, status, total, done, metadata,
--                                  error, conclusion (JSON), and the times created, started and
--                                  finished, in ms; webhook (JSON), webhook-state, -attempts and -error;
--                                  idempotency (a hash of its key) and fingerprint (of its request);
--                                  past the first stage: stage, first (its first UNIT), phase
--   job:ID:request         string  the body as posted, compressed
--   job:ID:result          string  compressed
--   job:ID:files           hash    name -> a file for download, compressed
--   job:ID:records         set     the ids of the records that it uses
-- While a job is unfinished:
--   job:ID:units           hash    UNIT -> its JSON, for each unit that is not yet done
--   job:ID:waiting         list    the units that no worker holds
--   job:ID:attempts        hash    UNIT -> its latest attempt; UNIT:crashes; UNIT:losses;
--                                  UNIT:time_limit; UNIT:memory_limit
--   job:ID:outputs         hash    UNIT -> its output, compressed; of this stage only
--   job:ID:state           string  JSON, for the unit that will combine this stage
--   job:ID:shared          hash    name -> a value that the units share, compressed
-- The queue:
--   turns                  list    the owners with a waiting unit, next first
--   turns:OWNER            list    that owner's jobs with a waiting unit, next first
--   leases                 zset    ID:UNIT:ATTEMPT, by the time at which it lapses
--   outstanding            set     ID:UNIT, waiting or running: what an autoscaler counts
--   tickets                list    Celery's queue
--   webhooks               zset    ids of finished jobs, by the time of the next attempt to tell
--   present:ROLE           zset    HOST:PID of workers or reconcilers, by the time each lapses
--   holder:NAME            string  the latest lease of a pool process; it expires
-- Indexes:
--   last-job               string  the latest job's number
--   jobs:all:OWNER         zset    ids by number; jobs:STATUS:OWNER has those of one status
--   finished               zset    ids by the time at which they finished
--   idempotency:HASH:OWNER string  the id of the job that was submitted under that key
-- Records:
--   record:ID:OWNER        hash    format, created, header (JSON), samples (compressed),
--                                  measures (JSON), name (of its file)
--   records:OWNER          zset    ids by the time of the first upload, made unique
--   record-jobs:ID:OWNER   set     the jobs that use it
--   records                zset    ID:OWNER, by the time of the latest upload; one that only its
--                                  jobs keep alive is left out until the last of them goes
--
-- A job that finishes is announced on the channel finished:ID.

local function key(...)
  return PREFIX .. table.concat({ ... }, ':')
end

local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

local function field(id, name)
  return redis.call('HGET', key('job', id), name)
end

local function unfinished(id)
  local status = field(id, 'status')
  return status == 'queued' or status == 'running'
end

local function set_status(id, status)
  local owner, before = field(id, 'owner'), field(id, 'status')
  if before then
    redis.call('ZREM', key('jobs', before, owner), id)
  end
  redis.call('ZADD', key('jobs', status, owner), field(id, 'number'), id)
  redis.call('HSET', key('job', id), 'status', status)
end

-- How many waiting units have no ticket.
local function shortfall()
  local waiting = redis.call('SCARD', key('outstanding')) - redis.call('ZCARD', key('leases'))
  return math.max(0, waiting - redis.call('LLEN', key(TICKETS)))
end

-- An urgent unit, a retry or the last step of a job, goes first among its owner's.
local function enqueue(id, unit, urgent)
  local push = urgent and 'LPUSH' or 'RPUSH'
  local first = redis.call(push, key('job', id, 'waiting'), unit) == 1
  if not first and not urgent then
    return
  end
  local owner = field(id, 'owner')
  if redis.call('EXISTS', key('turns', owner)) == 0 then
    redis.call('RPUSH', key('turns'), owner)
  elseif not first then
    redis.call('LREM', key('turns', owner), 1, id)
  end
  redis.call(push, key('turns', owner), id)
end

local function add_unit(id, unit, payload, urgent)
  redis.call('HSET', key('job', id, 'units'), unit, payload)
  redis.call('SADD', key('outstanding'), id .. ':' .. unit)
  enqueue(id, unit, urgent)
end

-- Its name has the number of units so far, so each stage's is different.
local function combine_if_ready(id)
  local total = field(id, 'total')
  if field(id, 'done') == total then
    add_unit(id, 'combine-' .. total, redis.call('GET', key('job', id, 'state')) or '', true)
  end
end

local function lease_name(id, unit, attempt)
  return id .. ':' .. unit .. ':' .. attempt
end

-- True if the lease stood until now. Only then may its holder change anything.
local function end_lease(id, unit, attempt)
  return redis.call('ZREM', key('leases'), lease_name(id, unit, attempt)) == 1
end

-- Takes every unit of the job out of the queue. Its leases end, which stops its solvers.
local function finish(id, status, error_json)
  for _, unit in ipairs(redis.call('HKEYS', key('job', id, 'units'))) do
    redis.call('SREM', key('outstanding'), id .. ':' .. unit)
    end_lease(id, unit, redis.call('HGET', key('job', id, 'attempts'), unit) or 0)
  end
  local owner = field(id, 'owner')
  if redis.call('EXISTS', key('job', id, 'waiting')) == 1 then
    redis.call('LREM', key('turns', owner), 1, id)
    if redis.call('EXISTS', key('turns', owner)) == 0 then
      redis.call('LREM', key('turns'), 1, owner)
    end
  end
  for _, part in ipairs({ 'units', 'waiting', 'attempts', 'outputs', 'shared', 'state' }) do
    redis.call('DEL', key('job', id, part))
  end
  if status == 'succeeded' then
    redis.call('HDEL', key('job', id), 'phase')
  else
    redis.call('DEL', key('job', id, 'files'))
  end
  local time = now()
  set_status(id, status)
  redis.call('HSET', key('job', id), 'finished', time)
  if error_json then
    redis.call('HSET', key('job', id), 'error', error_json)
  end
  redis.call('ZADD', key('finished'), time, id)
  if field(id, 'webhook') then
    redis.call('ZADD', key('webhooks'), time, id)
  end
  redis.call('PUBLISH', key('finished', id), status)
end

-- Counts a mishap against a unit, and tries the unit again unless that makes `most`.
local function retry(id, unit, mishap, most, error_json)
  local count = redis.call('HINCRBY', key('job', id, 'attempts'), unit .. ':' .. mishap, 1)
  if count < tonumber(most) then
    enqueue(id, unit, true)
  else
    finish(id, 'failed', error_json)
  end
end

-- The answer to a submission that is not to be stored, or nil. A repeat is answered at any load.
local function instead_of_storing(owner, idempotency, fingerprint, most_unfinished)
  local id = idempotency ~= '' and redis.call('GET', key('idempotency', idempotency, owner))
  if id and field(id, 'fingerprint') == fingerprint then
    return { 'repeat', redis.call('HGETALL', key('job', id)) }
  elseif id then
    return { 'key_reused', id }
  end
  local count = redis.call('ZCARD', key('jobs', 'queued', owner))
    + redis.call('ZCARD', key('jobs', 'running', owner))
  if count >= tonumber(most_unfinished) then
    return { 'too_many', count }
  end
end

-- Removes every trace of a finished job. Returns how many records it used.
local function forget(id)
  local owner, idempotency = field(id, 'owner'), field(id, 'idempotency')
  local records = redis.call('SMEMBERS', key('job', id, 'records'))
  if owner then
    for _, record in ipairs(records) do
      redis.call('SREM', key('record-jobs', record, owner), id)
      if redis.call('EXISTS', key('record-jobs', record, owner)) == 0 then
        redis.call('ZADD', key('records'), 'NX', 0, record .. ':' .. owner)
      end
    end
    if idempotency then
      redis.call('DEL', key('idempotency', idempotency, owner))
    end
    redis.call('ZREM', key('jobs', 'all', owner), id)
    redis.call('ZREM', key('jobs', field(id, 'status'), owner), id)
  end
  redis.call('ZREM', key('finished'), id)
  redis.call('ZREM', key('webhooks'), id)
  for _, part in ipairs({ 'request', 'result', 'files', 'records' }) do
    redis.call('DEL', key('job', id, part))
  end
  redis.call('DEL', key('job', id))
  return #records
end
