# cp .env.example .env, fill it in, then: docker compose up --build --detach --scale worker=2
# See docs/operations.md.
name: dashpot

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local # rotates

x-part: &part
  <<: *confined
  build:
    context: .
    dockerfile: deploy/Dockerfile
  platform: linux/amd64 # the only one that OpenSeesPy is installed on
  init: true # reaps the solver of a pool process that was killed
  tmpfs: [/tmp]
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

# Dashpot takes an empty variable as unset, and uses its own default.
x-settings: &settings
  DASHPOT_REDIS_URL: redis://:${DASHPOT_REDIS_PASSWORD:?set it in .env}@redis:6379/0
  DASHPOT_LEASE_SECONDS: ${DASHPOT_LEASE_SECONDS:-}
  DASHPOT_LOG_LEVEL: ${DASHPOT_LOG_LEVEL:-}
  DASHPOT_RETENTION_DAYS: ${DASHPOT_RETENTION_DAYS:-}
  DASHPOT_SOLVER_GROWTH_MB: ${DASHPOT_SOLVER_GROWTH_MB:-}
  DASHPOT_UNFINISHED_JOBS: ${DASHPOT_UNFINISHED_JOBS:-}
  DASHPOT_UNIT_MEMORY_MB: ${DASHPOT_UNIT_MEMORY_MB:-}
  DASHPOT_UNIT_SECONDS: ${DASHPOT_UNIT_SECONDS:-}

# The API checks a job's webhook, and the reconciler delivers it.
x-webhooks: &webhooks
  DASHPOT_WEBHOOK_HOSTS: ${DASHPOT_WEBHOOK_HOSTS:-}
  DASHPOT_WEBHOOK_RETRY_SECONDS: ${DASHPOT_WEBHOOK_RETRY_SECONDS:-}
  DASHPOT_WEBHOOK_SECRET: ${DASHPOT_WEBHOOK_SECRET:-}

x-checked: &checked
  interval: 30s
  timeout: 15s
  retries: 3
  start_period: 60s

services:
  redis:
    <<: *confined
    image: redis:7.2-bookworm
    user: redis
    command:
      - redis-server
      - --requirepass
      - ${DASHPOT_REDIS_PASSWORD:?set it in .env}
      - --appendonly
      - "yes"
      - --appendfsync # a job that was accepted is on the disk
      - always
      - --save
      - ""
      - --maxmemory
      - ${DASHPOT_REDIS_MAXMEMORY:-2gb}
      - --maxmemory-policy # when full, refuse new jobs and forget none
      - noeviction
      - --repl-diskless-sync-delay # a backup starts at once
      - "0"
    environment:
      REDISCLI_AUTH: ${DASHPOT_REDIS_PASSWORD:?set it in .env}
    volumes: ["redis:/data"]
    stop_grace_period: 30s
    healthcheck:
      <<: *checked
      test: [CMD, redis-cli, -e, ping] # without -e, an error reply still exits with 0
      interval: 5s

  api:
    <<: *part
    command: [dashpot, api]
    environment:
      <<: [*settings, *webhooks]
      DASHPOT_API_KEYS: ${DASHPOT_API_KEYS:?set it in .env}
      DASHPOT_HOST: 0.0.0.0
      DASHPOT_PORT: "8000"
    ports: ["${DASHPOT_PUBLISH:-127.0.0.1:8000}:8000"]
    healthcheck:
      <<: *checked
      test: [CMD, dashpot, health, api]

  worker:
    <<: *part
    command: [dashpot, worker]
    environment:
      <<: *settings
      DASHPOT_WORKERS: ${DASHPOT_WORKERS:-2} # or each container would count all the host's cores
    healthcheck:
      <<: *checked
      test: [CMD, dashpot, health, worker]

  reconciler:
    <<: *part
    command: [dashpot, reconciler]
    environment:
      <<: [*settings, *webhooks]
    healthcheck:
      <<: *checked
      test: [CMD, dashpot, health, reconciler]

volumes:
  redis:
