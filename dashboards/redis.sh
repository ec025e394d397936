#!/bin/sh
# redis.sh FILE PROGRAM redis-server ARGUMENTS: starts Redis in Compose with a password. Unless one is set, this makes one, once.
# The other services read it from the file.
set -eu
file=$1 program=$2 server=$3
shift 3
if [ -n "${REDIS_PASSWORD:-}" ]; then
  printf %s "$REDIS_PASSWORD" > "$file"
elif [ ! -s "$file" ]; then
  od -An -N24 -tx1 /dev/urandom | tr -d ' \n' > "$file"
fi
chmod 644 "$file"
# The password comes on standard input, as escaped bytes: other users of the host can read a process's arguments.
exec "$program" "$server" - "$@" <<END
requirepass "$(od -An -v -tx1 "$file" | tr -d '\n' | sed 's/  */\\x/g; s/\\x$//')"
END
