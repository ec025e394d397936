#!/bin/sh
# Starts the server in Compose. A container has to listen beyond its own loopback, so it needs a token. Unless one is set,
# this makes one, once. Prometheus reads it from the same file.
set -eu
file="$TMPDIR/token"
if [ -n "${BICONNECT_TOKEN:-}" ]; then
  echo "$BICONNECT_TOKEN" > "$file"
elif [ ! -s "$file" ]; then
  node -p "crypto.randomBytes(24).toString('base64url')" > "$file"
fi
BICONNECT_TOKEN=$(cat "$file")
export BICONNECT_TOKEN
echo "The console asks for the token that this prints: docker compose exec server cat $file"
exec node dist/cli/main.js "$@"
