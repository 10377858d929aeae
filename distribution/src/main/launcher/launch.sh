# shellcheck shell=sh
# What the checkout's launcher and the installed one share. They source it, and then call launch.

fail() {
  echo "crewsync: $1" >&2
  exit 1
}

# From the release file where there is one, since asking Java costs a start of it.
java_version() {
  binary=$(readlink -f "$1" 2>/dev/null) || binary=$1
  release=${binary%/bin/java}/release
  { [ -r "$release" ] && sed -n 's/^JAVA_VERSION="\(.*\)".*/\1/p' "$release" | grep .; } ||
    "$1" -version 2>&1 | sed -n 's/^[a-z]* version "\([^"]*\)".*/\1/p'
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || java=
[ -x "$java" ] ||
  fail "Java 17 or newer is needed, and there is none ${JAVA_HOME:+in JAVA_HOME, }${JAVA_HOME:-on the PATH}"
version=$(java_version "$java")
case ${version%%[!0-9]*} in
  [0-9] | 1[0-6]) fail "Java 17 or newer is needed, and $java is version $version; name a newer one in JAVA_HOME" ;;
esac

# In the C locale, or in one that is not installed, Java cannot open a file whose name is not ASCII.
if [ "$(locale charmap 2>&1 | grep -c -e '^ANSI_X3.4-1968$' -e '^locale: ')" != 0 ]; then
  export LC_ALL=C.UTF-8
fi

# launch JAR OPTIONS_FILE [ARGUMENT...]
launch() {
  jar=$1 options=$2
  shift 2
  [ -r "$options" ] || fail "cannot read Java's options from $options"

  undone=
  case ${1:-} in
    run | demo | node) ;;
    *) undone=-XX:-ExitOnOutOfMemoryError ;;
  esac
  # Java refuses two collectors, so the options file's is turned off when the user picks one.
  chosen=" ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${_JAVA_OPTIONS:-} "
  # Nobody waits for a value of analyze's, and the simplest collector makes it faster.
  case ${1:-}:$chosen in
    *GC*) ;;
    analyze:*)
      if grep -qx -e -XX:+UseG1GC "$options"; then
        undone="$undone -XX:+UseSerialGC" chosen="$chosen -XX:+UseSerialGC"
      fi
      ;;
  esac
  for collector in Serial Parallel G1 Z Shenandoah Epsilon; do
    case $chosen in
      *"-XX:+Use${collector}GC"*)
        for other in Serial Parallel G1; do
          [ $other = $collector ] || undone="$undone -XX:-Use${other}GC"
        done
        # The others would collect without end if they kept no room, as G1 is told to.
        [ $collector = G1 ] || undone="$undone -XX:MinHeapFreeRatio=40"
        ;;
    esac
  done
  # It also refuses a heap limit below the file's -Xms. 0 leaves the first size to Java.
  case $chosen in
    *" -Xmx"* | *" -XX:MaxHeapSize="* | *" -XX:MaxRAM"*) undone="$undone -Xms0" ;;
  esac
  # glibc would keep tens of megabytes of freed memory in arenas for single threads.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}"

  set -f
  # shellcheck disable=SC2086 # Each holds several words.
  exec "$java" "@$options" $undone ${JAVA_OPTS:-} -jar "$jar" "$@"
}
