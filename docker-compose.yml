# Untried: see docs/operations.md. Put POSTGRES_PASSWORD (letters and digits) in a file named .env first.
services:
  app:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - "${PORT:-3000}:3000"
    environment:
      DATABASE_URL: postgres://fitmark:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres/fitmark
      FITMARK_ADMIN_PASSWORD: ${FITMARK_ADMIN_PASSWORD:-}
      FITMARK_PUBLIC_URL: ${FITMARK_PUBLIC_URL:-}
      FITMARK_TRUST_PROXY: ${FITMARK_TRUST_PROXY:-}
    volumes:
      - backups:/backups
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: fitmark
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - data:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "fitmark"]
      interval: 2s
      retries: 30

volumes:
  backups:
  data:
