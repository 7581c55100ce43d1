return redis.call('ZRANGEBYSCORE', key('present', ARGV[1]), now(), '+inf')
