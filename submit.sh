#!/usr/bin/env bash
# Usage: submit.sh [spark-submit options] COMMAND [options]
# Runs wdfagen with your spark-submit (SPARK_HOME or PATH), or else with an embedded Spark.
# Written for bash 3.2, where an empty array counts as unset; hence no "set -u".
set -e

fail() {
  echo "wdfagen: $2" >&2
  exit "$1"
}

self=${BASH_SOURCE[0]}
while [ -L "$self" ]; do
  link=$(readlink "$self")
  case $link in
    /*) self=$link ;;
    *) self=$(dirname "$self")/$link ;;
  esac
done
home=$(CDPATH='' cd -P -- "$(dirname "$self")" && pwd)

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" > /dev/null || fail 2 "there is no $java: install Java 17 or later, or correct JAVA_HOME"

# What comes before the command is for spark-submit. The JVM's own options are noted too.
spark_options=()
jvm_options=()
driver_class_path=
settings=
properties=
note() {
  case $1 in
    --master) note --conf "spark.master=$2" ;;
    --deploy-mode) note --conf "spark.submit.deployMode=$2" ;;
    --name) note --conf "spark.app.name=$2" ;;
    --properties-file) properties=$2 ;;
    --driver-memory) jvm_options+=("-Xmx${2%[bB]}") ;;
    --driver-class-path) driver_class_path=:$2 ;;
    --driver-java-options)
      while IFS= read -r word; do
        [ -z "$word" ] || jvm_options+=("$word")
      done < <(printf '%s\n' "$2" | xargs printf '%s\n')
      ;;
    --conf | -c)
      settings=$settings$2$'\n'
      case $2 in
        spark.driver.memory=*) note --driver-memory "${2#*=}" ;;
        spark.driver.extraClassPath=*) note --driver-class-path "${2#*=}" ;;
        spark.driver.extraJavaOptions=*) note --driver-java-options "${2#*=}" ;;
      esac
      ;;
  esac
}
# spark-submit's options that take a value.
check_option() {
  case $1 in
    --master | --remote | --deploy-mode | --class | --name | --conf | -c | --queue | --proxy-user) ;;
    --jars | --packages | --exclude-packages | --repositories | --py-files | --files | --archives) ;;
    --properties-file | --extra-properties-file | --principal | --keytab) ;;
    --driver-memory | --driver-cores | --driver-java-options | --driver-library-path | --driver-class-path) ;;
    --executor-memory | --executor-cores | --total-executor-cores | --num-executors) ;;
    *) fail 2 "$1 stands before the command, and spark-submit has no such option: put it after the command" ;;
  esac
}
while [ $# -gt 0 ]; do
  case $1 in
    -h | --help | -V | --version) break ;;
    -v | --verbose | --supervise | --load-spark-defaults)
      spark_options+=("$1")
      shift
      ;;
    --*=*)
      check_option "${1%%=*}"
      note "${1%%=*}" "${1#*=}"
      spark_options+=("$1")
      shift
      ;;
    -*)
      check_option "$1"
      [ $# -gt 1 ] || fail 2 "$1 has no value: see spark-submit --help"
      note "$1" "$2"
      spark_options+=("$1" "$2")
      shift 2
      ;;
    *) break ;;
  esac
done

if [ -f "$home/pom.xml" ]; then lib=$home/target; else lib=$home/lib; fi
jar=$lib/wdfagen.jar

is_stale() {
  [ -f "$home/pom.xml" ] || return 1
  [ -f "$jar" ] && [ -d "$lib/spark/jars" ] && [ ! -d "$lib/building" ] || return 0
  [ -n "$(find "$home/pom.xml" "$home/src/main" "$home/conf/local.conf" "$home/conf/cluster.conf" \
    -newer "$jar" | head -n 1)" ]
}

# The tasks of a job array may all start on a fresh clone, so one builds and the others wait.
build() {
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p' | head -n 1)
  [ "${version:-17}" -ge 17 ] || fail 2 "this Java is older than 17: set JAVA_HOME to Java 17 or later"
  command -v mvn > /dev/null || fail 2 "the jar must be built, and there is no mvn: install Maven"
  mkdir -p "$lib" 2> /dev/null || fail 1 "cannot build in $home: make it writable, or run mvn package as its owner"
  until ln -s "$$@$HOSTNAME" "$lib/build.lock" 2> /dev/null; do
    owner=$(readlink "$lib/build.lock") || [ -w "$lib" ] || fail 1 "cannot build in $lib: make it writable"
    if [ "${owner#*@}" = "$HOSTNAME" ] && ! kill -0 "${owner%%@*}" 2> /dev/null; then
      rm -f "$lib/build.lock"
    else
      [ -n "$waiting" ] || echo "waiting for another build (if none is running, delete $lib/build.lock)" >&2
      waiting=yes
      sleep 1
    fi
  done
  trap 'rm -f "$lib/build.lock"' EXIT
  if is_stale; then
    echo "building $jar (the first time, Maven also fetches Spark)" >&2
    mkdir -p "$lib/building"
    (cd "$home" && mvn -B -Dquick -Dmaven.test.skip package) > "$lib/build.log" 2>&1 < /dev/null ||
      fail 1 "the build failed: see $lib/build.log"
    rmdir "$lib/building"
  fi
  rm -f "$lib/build.lock"
  trap - EXIT
}
if is_stale; then build; fi

export WDFAGEN_CONF_DIR=${WDFAGEN_CONF_DIR:-$home/conf}
if [ -t 2 ] && [ "$TERM" != dumb ]; then export WDFAGEN_TERMINAL=1; fi
logging=-Dlog4j2.configurationFile=$WDFAGEN_CONF_DIR/log4j2.properties
[ -f "${logging#*=}" ] || logging=-Dlog4j2.configurationFile=$home/conf/log4j2.properties
# The JVM's own warnings would go to stdout, among the data.
run=("$java" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:-UsePerfData)
chosen="${jvm_options[*]} $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS"
case $chosen in
  *Tier* | *CompileThreshold* | *InlineSmallCode*) ;;
  *) run+=("@$home/conf/jit.options") ;;
esac
case $chosen in
  *+Use*GC*) ;;
  # Left alone, the young generation grows to gigabytes of short-lived buffers.
  *) run+=(-XX:+UseParallelGC -XX:MaxNewSize=128m) ;;
esac
# Sorting and searching jump about in large arrays.
run+=(-XX:+UseTransparentHugePages)

if [ -n "$SPARK_HOME" ]; then
  submit=$SPARK_HOME/bin/spark-submit
  [ -x "$submit" ] || fail 2 "SPARK_HOME has no bin/spark-submit: correct it, or unset it to use the embedded Spark"
else
  submit=$(command -v spark-submit || true)
fi

site=${SPARK_CONF_DIR:-${SPARK_HOME:-${submit%/bin/*}}/conf}

# The value that spark-submit will take for a key: from the options, or else from the site's file.
setting() {
  { cat "${properties:-$site/spark-defaults.conf}" 2> /dev/null || true; printf '\n%s' "$settings"; } |
    sed -n "s/^[[:space:]]*$1[[:space:]=:]\{1,\}\(.*[^[:space:]]\).*/\1/p" | tail -n 1
}

# Runs a command, and exits as it does unless it asks for more with exit code 75.
attempt() {
  "$@" <&0 &
  child=$!
  trap 'kill $child; wait $child || exit 130' INT
  trap 'kill $child; wait $child || exit 143' TERM HUP
  code=0
  wait $child || code=$?
  trap - INT TERM HUP
  [ $code -eq 75 ] || exit $code
}

# Keeps of YARN's reports what a user needs, and ends with the driver's exit code if it gave one.
follow_yarn() {
  while IFS= read -r line; do
    case $line in
      *"Submitting application "*)
        id=${line#*Submitting application }
        echo "application ${id%% *}; its output is in: yarn logs -applicationId ${id%% *}"
        ;;
      *"tracking URL: http"*)
        [ -n "$url" ] || echo "tracking URL: ${line#*tracking URL: }"
        url=shown
        ;;
      *"wdfagen: "*" [exit "?"]"*) ours=wdfagen:${line#*wdfagen:} ;;
      *"Application diagnostics message: "*) cause=${line#*message: } ;;
      "Exception in thread "* | "Error: "*) cause=${cause:-${line#*: }} ;;
    esac
  done >&2
  code=${ours##*\[exit }
  [ -z "$ours" ] || { echo "${ours% \[exit *}" >&2 && exit "${code%%]*}"; }
  [ -z "$cause" ] || fail 1 "YARN reports: $cause"
}

# Where starting Spark takes more than its jars on the class path, a command first runs without them.
archive=$lib/wdfagen-$(printf '%s' "$home $(command -v "$java")" | cksum | cut -d ' ' -f 1).jsa
if [ -n "$submit" ] || [ ${#spark_options[@]} -gt 0 ] || [ ! "$archive" -nt "$jar" ]; then
  attempt "${run[@]}" "${jvm_options[@]}" -Dwdfagen.handover=true -jar "$jar" "$@"
  master=$(setting spark.master)
fi
if [ -n "$submit" ]; then
  # The site's own logging wins.
  for type in properties xml json yaml yml; do
    [ ! -f "$site/log4j2.$type" ] || logging=
  done
  export SPARK_SUBMIT_OPTS="${logging:+\"$logging\"} $SPARK_SUBMIT_OPTS"
  [ -n "$(setting spark.app.name)" ] || spark_options+=(--name "wdfagen $1")
  mode=$(setting spark.submit.deployMode)
  if [ "${mode:-$DEPLOY_MODE}" = cluster ] && [ "${master#k8s:}" = "$master" ]; then
    # Refusals, and commands that start no Spark, stay on this machine.
    attempt env WDFAGEN_HANDOVER=context "$submit" "${spark_options[@]}" --deploy-mode client "$jar" "$@"
    if [ "$master" = yarn ] && [ -n "$logging" ] && [ -z "$WDFAGEN_LOG" ]; then
      set -o pipefail
      WDFAGEN_YARN_LOG=info "$submit" "${spark_options[@]}" "$jar" "$@" 2>&1 | follow_yarn
      exit
    fi
  fi
  exec "$submit" "${spark_options[@]}" "$jar" "$@"
fi
case $master in
  yarn | k8s:*) fail 2 "the embedded Spark cannot run on $master: set SPARK_HOME to the cluster's Spark" ;;
esac

# Otherwise Spark looks up this machine's name, which can take seconds.
case " ${spark_options[*]}" in
  *master[\ =]local*) export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} ;;
  *master*) ;;
  *) export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} ;;
esac
class_path="$jar:$lib/spark/jars/*"
run+=("@$home/conf/jvm.options" "$logging")

# A class-data archive, made once from a small run, halves Spark's start.
if [ ! "$archive" -nt "$jar" ] && [ -w "$lib" ] && scratch=$(mktemp -d "$lib/training.XXXXXX"); then
  echo "preparing a quick start, once" >&2
  "${run[@]}" "-XX:ArchiveClassesAtExit=$scratch/classes.jsa" -cp "$class_path" org.wdfagen.cli.Launcher \
    generate -n 100000 -m 3000000 -s 1 -o "file:$scratch/table" > /dev/null 2>&1 < /dev/null || true
  # If the JVM cannot make one, an empty file stands in, and is ignored.
  touch "$scratch/classes.jsa"
  mv -f "$scratch/classes.jsa" "$archive"
  rm -rf "$scratch"
fi
[ ! -s "$archive" ] || run+=("-XX:SharedArchiveFile=$archive")

class_path=$class_path$driver_class_path${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}
run+=("${jvm_options[@]}" -cp "$class_path")
if [ ${#spark_options[@]} -eq 0 ]; then
  exec "${run[@]}" org.wdfagen.cli.Launcher "$@"
fi
exec "${run[@]}" org.apache.spark.deploy.SparkSubmit "${spark_options[@]}" "$jar" "$@"
