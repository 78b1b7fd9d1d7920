# shellcheck shell=bash
# Sourced by the launcher and the benchmarks: the JVM's flags, in one place.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# With every array aligned alike, no vector of a loop over several lies across two lines of the cache.
# An archive of classes holds only for the alignment that it was made with.
alignment=(-XX:+IgnoreUnrecognizedVMOptions -XX:ObjectAlignmentInBytes=32)

# Prints a name for this JVM at this version, under which to keep what holds for it alone.
java_id() {
  local path sum release=''
  path=$(readlink -f "$(command -v "$java")")
  [[ ! -r ${path%/bin/java}/release ]] || release=$(<"${path%/bin/java}/release")
  sum=$(cksum <<<"$path $release")
  echo "${sum// /}"
}

# Prints the flag of the collector with the shortest pauses that this JVM has. The answer is kept
# in the folder given, because asking costs a start of the JVM.
low_pause_collector() {
  local flag memo
  memo=$1/collector-$(java_id)
  if [[ -s $memo ]]; then
    cat "$memo"
    return
  fi
  for flag in -XX:+UseShenandoahGC -XX:+UseZGC -XX:+UseSerialGC; do
    if "$java" "$flag" -version >/dev/null 2>&1; then
      break
    fi
  done
  { echo "$flag" >"$memo"; } 2>/dev/null || true
  echo "$flag"
}

# archive_classes CACHE_FOLDER JAR
# Keeps the classes that the daemon starts with, ready parsed, for run_java to find. The daemon that
# shows which they are touches no sound device, and is stopped soon after it listens. Call this again
# whenever the jar changes. If it fails, starts are only slower.
archive_classes() {
  local cache=$1 jar=$2 work daemon tries
  rm -f "$cache"/classes*.jsa
  work=$(mktemp -d "$cache/archive.XXXXXX") || return 0
  printf 'version = 1\n[midi]\ninputs = []\n' >"$work/bruit.toml"
  : >"$work/log"
  BRUIT_JAVA_OPTIONS='' JACK_DEFAULT_SERVER=bruit-none NOTIFY_SOCKET='' \
    run_java "$cache" serve -XX:DumpLoadedClassList="$work/list" -Djava.io.tmpdir="$work" -jar "$jar" serve --demo \
    --config "$work/bruit.toml" --state "$work" --audio jack --port 0 --http-port 0 >"$work/log" 2>&1 &
  daemon=$!
  for ((tries = 0; tries < 600; tries++)); do
    if grep -q 'playing the demo' "$work/log" || ! kill -0 "$daemon" 2>/dev/null; then
      break
    fi
    sleep 0.2
  done
  # The warm-up goes on for a while.
  sleep 2
  kill "$daemon" 2>/dev/null || true
  if wait "$daemon" && "$java" "${alignment[@]}" -Xshare:dump -XX:SharedClassListFile="$work/list" \
    -XX:SharedArchiveFile="$work/archive" -cp "$jar" >/dev/null 2>&1; then
    mv "$work/archive" "$cache/classes-$(java_id).jsa"
  fi
  rm -rf "$work"
}

# run_java CACHE_FOLDER COMMAND JAVA_ARGUMENT...
run_java() {
  local cache=$1 command=$2 method archive own=()
  shift 2
  if ! command -v "$java" >/dev/null; then
    echo "bruit: cannot find $java; install Java 17 or later, or correct JAVA_HOME" >&2
    exit 1
  fi
  local flags=(-XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData --enable-native-access=ALL-UNNAMED
    -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true)
  archive=$cache/classes-$(java_id).jsa
  # Without that archive, a short command gains more from Java's own, which has the usual alignment.
  [[ ! -r $archive && $command != serve && $command != bench ]] || flags+=("${alignment[@]}")
  # At a random address, Java would have to rewrite every page of the archive, and could then drop none.
  [[ ! -r $archive ]] || flags+=(-XX:SharedArchiveFile="$archive" '-Xlog:cds*=off'
    -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
  case $command in
    serve | bench)
      # The heap may grow to half the memory, or 768 MB. It is collected whenever 2 % of that has been
      # allocated, or after two minutes, so it stays close to what is in use and shrinks after a load.
      flags+=("$(low_pause_collector "$cache")" -XX:+UnlockExperimentalVMOptions
        -Xms32m -XX:MaxRAMPercentage=50 -XX:ErgoHeapSizeLimit=768m -XX:+AlwaysPreTouch
        -XX:+DisableExplicitGC -XX:ShenandoahGCHeuristics=compact -XX:ShenandoahAllocationThreshold=2
        -XX:ShenandoahGarbageThreshold=25 -XX:ShenandoahGuaranteedGCInterval=120000
        -XX:ShenandoahUncommitDelay=2000 -XX:ShenandoahControlIntervalMin=5 -XX:ShenandoahControlIntervalMax=50
        -XX:ShenandoahControlIntervalAdjustPeriod=200)
      # What the compiler has freed goes back to the system too.
      flags+=(-XX:TrimNativeHeapInterval=3000)
      # With trap limits of 0, compiled code covers branches that the warm-up never took, where it
      # would otherwise fall back to the interpreter in the middle of a period.
      flags+=(-XX:+UnlockDiagnosticVMOptions -XX:GuaranteedSafepointInterval=0
        -XX:PerMethodTrapLimit=0 -XX:PerBytecodeTrapLimit=0 -XX:CompileCommand=quiet)
      # The warm-up plays a few rounds and then waits for the compilers. So they must neither put off
      # nor drop what they are asked for, however long their queue.
      flags+=(-XX:Tier3DelayOn=100000 -XX:Tier4LoadFeedback=100000 -XX:TieredCompileTaskTimeout=60000)
      # The thread that asks for a compile does some of its work. Low thresholds for the audio thread's
      # code leave most of that to the warm-up, and high ones let all other code wait until it is busy.
      flags+=(-XX:Tier4InvocationThreshold=20000 -XX:Tier4MinInvocationThreshold=2400 -XX:Tier4CompileThreshold=60000)
      for method in dev.bruit.{engine,daemon.realtime}.\* com.sun.jna.\* org.jtransforms.\*; do
        flags+=("-XX:CompileCommand=CompileThresholdScaling,$method::*,0.08")
      done
      # The optimising compiler decides how long the warm-up takes. It is kept from what only the start
      # uses, by a limit that no method fits, and from compiling a short loop apart from its method.
      for method in org.tomlj.\* picocli.\* java.util.zip.ZipFile\* jdk.internal.org.objectweb.\*; do
        flags+=("-XX:CompileCommand=MaxNodeLimit,$method::*,1")
      done
      flags+=(-XX:Tier4BackEdgeThreshold=5000000)
      # A vector loop is slow to compile. Compiled once each, and not again inside every caller,
      # they are all ready by the end of the warm-up.
      for method in 'dev.bruit.engine.bank.'{,Line}'Rows::*' 'java.util.Arrays::fill' \
        dev.bruit.{engine,daemon}.\*::{render\*,process,drain\*,load,inverse,addTo,scatter,tune,update,read} \
        'org.jtransforms.*::real*' 'dev.bruit.protocol.osc.AddressPattern::*'; do
        flags+=("-XX:CompileCommand=dontinline,$method")
      done
      ;;
    render | extend | analyze) flags+=(-XX:+UseSerialGC) ;;
    *) flags+=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1) ;;
  esac
  [[ ! -t 2 ]] || flags+=(-Dbruit.terminal=true)
  # In the plain C locale, which services get, Java cannot name a file that has an accent.
  if [[ $OSTYPE == linux* && $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
    export LC_ALL=C.UTF-8
  fi
  read -ra own <<<"${BRUIT_JAVA_OPTIONS:-}"
  exec "$java" "${flags[@]}" ${own[@]+"${own[@]}"} "$@"
}
