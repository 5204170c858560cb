#!/usr/bin/env bash
# Usage: submit.sh [spark-submit options] COMMAND [options]
# Runs wdfagen with your spark-submit (SPARK_HOME or PATH), or else with an embedded Spark.
# Written for bash 3.2, where an empty array counts as unset; hence no "set -u".
set -e

fail() {
  echo "wdfagen: $1" >&2
  exit 2
}

self=${BASH_SOURCE[0]}
while [ -L "$self" ]; do
  link=$(readlink "$self")
  case $link in /*) self=$link ;; *) self=$(dirname "$self")/$link ;; esac
done
home=$(CDPATH='' cd -P -- "$(dirname "$self")" && pwd)

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" > /dev/null || fail "there is no $java: install Java 17 or later, or correct JAVA_HOME"

# In an ASCII locale, Java cannot name a path with any other character.
case $(locale charmap 2> /dev/null) in
  ANSI_X3.4-1968 | US-ASCII) utf8=$(locale -a 2> /dev/null | grep -iE -m 1 '^(C|en_US)\.utf-?8$') && export LC_ALL=$utf8 ;;
esac

# What comes before the command is for spark-submit, and the jar checks it. Only the values that
# this script needs are noted, as lines of a properties file.
spark_options=()
jvm_options=()
note() {
  case $1 in
    --master) note --conf "spark.master=$2" ;;
    --deploy-mode) note --conf "spark.submit.deployMode=$2" ;;
    --properties-file) properties=$2 ;;
    --driver-memory | spark.driver.memory) jvm_options+=("-Xmx${2%[bB]}") ;;
    --driver-class-path | spark.driver.extraClassPath) driver_class_path=:$2 ;;
    --driver-java-options | spark.driver.extraJavaOptions)
      while IFS= read -r word; do
        [ -z "$word" ] || jvm_options+=("$word")
      done < <(printf '%s\n' "$2" | xargs printf '%s\n')
      ;;
    --conf | -c) settings=$settings$2$'\n' && note "${2%%=*}" "${2#*=}" ;;
  esac
}
settings='' properties='' driver_class_path=''
while [ $# -gt 0 ]; do
  case $1 in
    -h | --help | -V | --version | [!-]* | '') break ;;
    -v | --verbose | --supervise | --load-spark-defaults) words=1 ;;
    --*=*) note "${1%%=*}" "${1#*=}" && words=1 ;;
    *) note "$1" "$2" && words=$(($# > 1 ? 2 : 1)) ;;
  esac
  spark_options+=("${@:1:words}")
  shift "$words"
done

lib=$home/lib
if [ -f "$home/pom.xml" ]; then
  lib=$home/target
  # In sort, exit code 1 is only ever a verdict.
  bash "$home/src/build/build.sh" "$java" || { code=$? && [ "$1" != sort ] && exit "$code" || exit 2; }
fi
jar=$lib/wdfagen.jar

export WDFAGEN_CONF_DIR=${WDFAGEN_CONF_DIR:-$home/conf}
if [ -t 2 ] && [ "$TERM" != dumb ]; then export WDFAGEN_TERMINAL=1; fi
logging=-Dlog4j2.configurationFile=$WDFAGEN_CONF_DIR/log4j2.properties
[ -f "${logging#*=}" ] || logging=-Dlog4j2.configurationFile=$home/conf/log4j2.properties
# The JVM's own warnings would go to stdout, among the data. Sorting jumps about in large arrays.
run=("$java" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:-UsePerfData -XX:+UseTransparentHugePages)
chosen="${jvm_options[*]} $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS"
# Options in a file count too.
case $chosen in *@* | *OptionsFile=* | *-XX:Flags=*)
  while IFS= read -r word; do
    case $word in @*) file=${word#@} ;; -XX:VMOptionsFile=* | -XX:Flags=*) file=${word#*=} ;; *) continue ;; esac
    [ ! -f "$file" ] || chosen="$chosen $(sed 's/#.*//' "$file")"
  done < <(printf '%s\n' "${jvm_options[@]}" && printf '%s\n' "$JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" | xargs printf '%s\n')
  ;;
esac
case $chosen in *Tier* | *CompileThreshold* | *InlineSmallCode*) ;; *) run+=("@$home/conf/jit.options") ;; esac
# Left alone, the young generation grows to gigabytes of short-lived buffers.
young=()
case $chosen in *+Use*GC*) ;; *NewSize* | *NewRatio* | *-Xmn*) run+=(-XX:+UseParallelGC) ;; *) run+=(-XX:+UseParallelGC) && young=(-XX:MaxNewSize=128m) ;; esac
# At the default limits, a run that fills the heap collects garbage for many minutes before it fails.
case $chosen in *GCTimeLimit* | *GCHeapFreeLimit* | *-UseGCOverheadLimit*) ;; *) run+=(-XX:GCTimeLimit=80 -XX:GCHeapFreeLimit=20 -Dwdfagen.limitGcTime=true) ;; esac
case $chosen in *-Xm[sx]* | *HeapSize* | *RAMPercentage* | *RAMFraction*) heap_is_chosen=yes ;; *) heap_is_chosen='' ;; esac

submit=${SPARK_HOME:+$SPARK_HOME/bin/spark-submit}
[ -z "$submit" ] || [ -x "$submit" ] || fail "SPARK_HOME has no bin/spark-submit: correct it, or unset it to use the embedded Spark"
submit=${submit:-$(command -v spark-submit || true)}
site=${SPARK_CONF_DIR:-${SPARK_HOME:-${submit%/bin/*}}/conf}

# The value that spark-submit will take for a key: from the options, or else from the site's file.
setting() {
  { cat "${properties:-$site/spark-defaults.conf}" 2> /dev/null || true; printf '\n%s' "$settings"; } |
    sed -n "s/^[[:space:]]*$1[[:space:]=:]\{1,\}\(.*[^[:space:]]\).*/\1/p" | tail -n 1
}

# A class-data archive halves the JVM's start. This sets $archive to the option for the one with a suffix,
# or else makes it for a class path: in the background, at the lowest priority. An attempt that fails,
# or is killed, leaves its directory, and is repeated ten minutes later.
# An archive suits one JDK, so its name depends on the inode, size and date of the program behind any links.
archives=$lib/wdfagen-$(printf '%s' "$home $(LC_ALL=C TZ=UTC ls -Lin "$(command -v "$java")")" | cksum) && archives=${archives% *}
find_archive() {
  local file=$archives$1.jsa scratch=$archives$1.training
  archive=()
  if [ "$file" -nt "$jar" ]; then
    archive=("-XX:SharedArchiveFile=$file")
  elif [ "$WDFAGEN_TRAINING" != off ]; then
    find "$scratch" -maxdepth 0 -mmin +10 -exec rm -rf {} + 2> /dev/null || true
    mkdir "$scratch" 2> /dev/null || return 0
    (
      : > "$scratch/started"
      train=(nice -n 19 "${run[@]}" -cp "$2")
      # From Java 24 on, the archive also holds the classes linked, as an AOT cache does.
      # Java 17 crashes if an agent or Flight Recorder sees an archived "species" class (JDK-8280767).
      SPARK_LOCAL_IP=127.0.0.1 "${train[@]}" "-XX:DumpLoadedClassList=$scratch/loaded" org.wdfagen.cli.Training "$scratch" &&
        grep -v SPECIES_RESOLVE "$scratch/loaded" > "$scratch/classes" &&
        "${train[@]}" -Xshare:dump -XX:+AOTClassLinking "-XX:SharedClassListFile=$scratch/classes" "-XX:SharedArchiveFile=$scratch/classes.jsa" &&
        [ ! "$jar" -nt "$scratch/started" ] && mv -f "$scratch/classes.jsa" "$file" && rm -rf "$scratch" &
    ) > "$scratch/log" 2>&1 < /dev/null
  fi
}

# Guesses from a command's words that it needs no Spark. A wrong guess only costs time.
seems_local() {
  local word before='' writes_table=''
  case $1 in sql | sweep) return 1 ;; generate | corpus | export | patterns) writes_table=yes ;; esac
  for word; do
    case $word in *://* | *parquet*) return 1 ;; --format* | --binary | -h | --help) writes_table='' ;; esac
    case "$before ${word##*/}" in '-o -' | '-o '*?.?*) writes_table='' ;; esac
    [ ! -d "$word" ] || return 1
    before=$word
  done
  [ -z "$writes_table" ]
}

# A command first starts without Spark's jars, unless it seems to need them and they are quick to load.
# If it needs them, it exits with 75 before it has read or written anything. It has 76
# for its own code 1, which leaves 1 for a JVM that cannot start, and 77 for a heap so small that
# our young generation would fill it.
start_jar() {
  WDFAGEN_SPARK_WORDS=${#spark_options[@]} "${run[@]}" "${archive[@]}" "${young[@]}" ${young:+-Dwdfagen.youngLimit=128} "${jvm_options[@]}" \
    -jar "$jar" "${spark_options[@]}" "$@" <&0 &
  child=$!
  trap 'kill $child; wait $child || exit 130' INT
  trap 'kill $child; wait $child || exit 143' TERM HUP
  wait $child && exit || code=$?
  trap - INT TERM HUP
}
if [ -n "$submit$heap_is_chosen" ] || [ ${#spark_options[@]} -gt 0 ] || [ ! "$archives.jsa" -nt "$jar" ] || [ "$1" = sort ] || seems_local "$@"; then
  find_archive -small "$jar"
  start_jar "$@"
  [ "$code" != 77 ] || { young=() && start_jar "$@"; }
  case $code in 75) ;; 76) exit 1 ;; 1) fail "Java could not start the jar: check the JVM's options" ;; *) exit "$code" ;; esac
  master=$(setting spark.master)
fi

# Spark looks the user's name and home up, and a user id in a container may have neither. The agent gives it a name.
if ! id -un > /dev/null 2>&1; then
  export SPARK_USER=${SPARK_USER:-${HADOOP_USER_NAME:-wdfagen}}
  jvm_options+=("-javaagent:$jar") && export SPARK_SUBMIT_OPTS="\"-javaagent:$jar\" $SPARK_SUBMIT_OPTS"
  case $HOME in /*) user_home=-Duser.home=$HOME ;; *) user_home=-Duser.home=/ ;; esac
  case $chosen in *-Duser.home=*) ;; *) run+=("$user_home") && export SPARK_SUBMIT_OPTS="\"$user_home\" $SPARK_SUBMIT_OPTS" ;; esac
fi

if [ -n "$submit" ]; then
  # The site's own logging wins.
  for type in properties xml json yaml yml; do [ ! -f "$site/log4j2.$type" ] || logging=; done
  export SPARK_SUBMIT_OPTS="${logging:+\"$logging\"} $SPARK_SUBMIT_OPTS"
  mode=$(setting spark.submit.deployMode)
  if [ "${mode:-$DEPLOY_MODE}" = cluster ] && [ "${master#k8s:}" = "$master" ]; then
    # Refusals, and commands that start no Spark, stay on this machine. The jar submits the others.
    WDFAGEN_SUBMIT=$submit WDFAGEN_SPARK_WORDS=${#spark_options[@]} \
      exec "$submit" "${spark_options[@]}" --deploy-mode client "$jar" "${spark_options[@]}" "$@"
  fi
  exec "$submit" "${spark_options[@]}" "$jar" "$@"
fi

case $master in
  yarn | k8s:*) fail "the embedded Spark cannot run on $master: set SPARK_HOME to the cluster's Spark" ;;
  # Otherwise Spark looks up this machine's name, which can take seconds.
  '' | local*) export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} ;;
esac
class_path="$jar:$lib/spark/jars/*"
run+=("${young[@]}" "@$home/conf/jvm.options" "$logging")
# The default heap is a quarter of the memory, which in a small container is less than Spark needs.
[ -n "$heap_is_chosen" ] || run+=(-XX:MinHeapSize=576m)

find_archive '' "$class_path"
run+=("${archive[@]}" "${jvm_options[@]}" -cp "$class_path$driver_class_path${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}")
[ ${#spark_options[@]} -gt 0 ] || exec "${run[@]}" org.wdfagen.cli.Launcher "$@"
exec "${run[@]}" org.apache.spark.deploy.SparkSubmit "${spark_options[@]}" "$jar" "$@"
