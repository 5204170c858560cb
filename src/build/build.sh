#!/usr/bin/env bash
# Builds target/wdfagen.jar if it is missing or stale. submit.sh calls it in a checkout, with its java.
# The tasks of a job array may all start on a fresh clone, so one builds and the others wait.
set -e
java=$1
home=$(CDPATH='' cd -P -- "$(dirname "$0")/../.." && pwd)
target=$home/target
lock=$target/build.lock

fail() {
  echo "wdfagen: $2" >&2
  exit "$1"
}

is_stale() {
  [ -f "$target/wdfagen.jar" ] && [ -d "$target/spark/jars" ] && [ ! -d "$target/building" ] || return 0
  [ -n "$(find "$home/pom.xml" "$home/src/main" "$home/conf/local.conf" "$home/conf/cluster.conf" \
    -newer "$target/wdfagen.jar" | head -n 1)" ]
}

is_stale || exit 0
version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p' | head -n 1)
[ "${version:-17}" -ge 17 ] || fail 2 "this Java is older than 17: set JAVA_HOME to Java 17 or later"
command -v mvn > /dev/null || fail 2 "the jar must be built, and there is no mvn: install Maven"
mkdir -p "$target" 2> /dev/null || fail 1 "cannot build in $home: make it writable, or run mvn package as its owner"

until ln -s "$$.$RANDOM@$HOSTNAME" "$lock" 2> /dev/null; do
  owner=$(readlink "$lock") || [ -w "$target" ] || fail 1 "cannot build in $target: make it writable"
  # Only one waiter can create the mark for a dead owner, so no other removes the lock of its successor.
  if [ "${owner#*@}" = "$HOSTNAME" ] && ! kill -0 "${owner%%[.@]*}" 2> /dev/null &&
    ln -s "$$" "$lock.broken.$owner" 2> /dev/null; then
    [ "$(readlink "$lock")" != "$owner" ] || rm -f "$lock"
  else
    [ -n "$waiting" ] || echo "waiting for another build (if none is running, delete $lock)" >&2
    waiting=yes
    sleep 1
  fi
done
trap 'rm -f "$lock"' EXIT

if is_stale; then
  echo "building $target/wdfagen.jar (the first time, Maven also fetches Spark)" >&2
  mkdir -p "$target/building"
  (cd "$home" && mvn -B -Dquick -Dmaven.test.skip package) > "$target/build.log" 2>&1 < /dev/null ||
    fail 1 "the build failed: see $target/build.log"
  rmdir "$target/building"
fi
