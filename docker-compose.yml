# docker compose up                      Redis, two workers, the console at http://127.0.0.1:8080, Prometheus, and Grafana at :3000
# docker compose up --scale worker=4     more workers
# docker compose --profile demo up       with 2,100 generated jobs, a few at a time
# docs/monitoring.md lists the settings.
name: biconnect

# Docker's default driver never rotates, and workers log every job. This one keeps 100 MB for each container.
x-logging: &logging
  driver: local

x-biconnect: &biconnect
  build: .
  logging: *logging
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  environment:
    REDIS_URL: &redis-url redis://redis:6379?passwordFile=/secrets/redis-password
  volumes:
    - &secrets secrets:/secrets:ro
  depends_on:
    redis: { condition: service_healthy }

services:
  redis:
    image: redis:7.4.10-alpine
    logging: *logging
    # It makes the password, and then runs the image's own entrypoint.
    entrypoint: [sh, /redis.sh, /secrets/redis-password, docker-entrypoint.sh]
    # Snapshots would only repeat the append-only file, and one of a full Redis can outlast the time that it gets to stop.
    command:
      - redis-server
      - --appendonly
      - 'yes'
      - --save
      - ''
      - --maxmemory
      - ${REDIS_MEMORY:-2gb}
      - --maxmemory-policy
      - noeviction
    environment:
      REDIS_PASSWORD: ${REDIS_PASSWORD:-}
    restart: unless-stopped
    ports: ['127.0.0.1:${REDIS_PORT:-6379}:6379']
    volumes: ['redis:/data', 'secrets:/secrets', './dashboards/redis.sh:/redis.sh:ro']
    healthcheck:
      # While it loads its file, Redis answers with an error, and redis-cli still exits with 0.
      test: [CMD-SHELL, 'REDISCLI_AUTH=$$(cat /secrets/redis-password) redis-cli ping | grep -q PONG']
      interval: 5s
      timeout: 3s
      start_period: 60s

  # It has no published port and no fixed name, so it scales. Its health check is in the Dockerfile.
  worker:
    <<: *biconnect
    command: [worker, --metrics-host, 0.0.0.0, --threads, '${WORKER_THREADS:-2}']
    restart: unless-stopped
    # Longer than the worker's own grace period and the hand-back of unfinished jobs after it.
    stop_grace_period: 35s
    deploy:
      replicas: 2
      resources:
        limits:
          memory: ${WORKER_MEMORY:-4g}

  server:
    <<: *biconnect
    entrypoint: [sh, /app/serve.sh]
    command: [serve, --host, 0.0.0.0]
    restart: unless-stopped
    stop_grace_period: 35s
    ports: ['127.0.0.1:${SERVER_PORT:-8080}:8080']
    environment:
      REDIS_URL: *redis-url
      BICONNECT_TOKEN: ${BICONNECT_TOKEN:-}
      # Uploads pass through here, and /tmp is memory.
      TMPDIR: /var/tmp
    volumes:
      - ./dashboards/serve.sh:/app/serve.sh:ro
      - server:/var/tmp
      - *secrets
    healthcheck:
      test: [CMD, wget, -Y, 'off', -q, -O, /dev/null, 'http://127.0.0.1:8080/readyz']

  prometheus:
    image: prom/prometheus:v3.5.0
    logging: *logging
    restart: unless-stopped
    ports: ['127.0.0.1:${PROMETHEUS_PORT:-9090}:9090']
    volumes:
      - ./dashboards/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
      - { type: volume, source: server, target: /server, read_only: true, volume: { nocopy: true } }
    healthcheck:
      test: [CMD, wget, -Y, 'off', -q, -O, /dev/null, 'http://127.0.0.1:9090/-/ready']
      interval: 5s
      timeout: 3s
      start_period: 60s

  grafana:
    image: grafana/grafana:12.1.1
    logging: *logging
    restart: unless-stopped
    ports: ['127.0.0.1:${GRAFANA_PORT:-3000}:3000']
    volumes:
      - ./dashboards/grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./dashboards/grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./dashboards/grafana/dashboards:/etc/grafana/dashboards:ro
    environment:
      # There is no account at all, so no password to guess. Whoever reaches the port may look, and change nothing.
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: 'true'
      GF_AUTH_DISABLE_LOGIN_FORM: 'true'
      GF_AUTH_BASIC_ENABLED: 'false'
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/biconnect.json
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
      GF_ANALYTICS_CHECK_FOR_UPDATES: 'false'
      GF_PLUGINS_PREINSTALL_DISABLED: 'true'
    depends_on:
      prometheus: { condition: service_healthy }
    healthcheck:
      test: [CMD, wget, -Y, 'off', -q, -O, /dev/null, 'http://127.0.0.1:3000/api/health']
      interval: 10s
      timeout: 3s
      start_period: 60s

  demo:
    <<: *biconnect
    profiles: [demo]
    entrypoint: [sh, /app/demo.sh]
    restart: on-failure:3
    volumes: ['./dashboards/demo.sh:/app/demo.sh:ro', *secrets]
    healthcheck: { disable: true }

volumes:
  redis:
  secrets:
  server:
  prometheus:
