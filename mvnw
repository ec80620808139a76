#!/bin/sh
# Runs Maven on a JDK 21 or later: the installed Maven if it is recent enough, else a pinned one, downloaded once.
set -eu

version=3.9.16
sha256=80ffca22aed9e8b9713a232f3394fd81d7f20322df75efdb2b047dbd3e3a23bb
url=${MVNW_URL:-https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz}
downloads=${XDG_CACHE_HOME:-$HOME/.cache}/cordon-maven

root=$(dirname "$(readlink -f "$0")")
JAVA_HOME=$("$root/distribution/src/main/sh/find-java" javac)
# The quick compiler alone builds sooner on few cores. Java 21 rejects --sun-misc-unsafe-memory-access, and ignores
# the property that it sets.
MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED -Djansi.noreset=true ${MAVEN_OPTS:-}"
export JAVA_HOME MAVEN_OPTS

if command -v mvn >/dev/null && mvn -B --version 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])'; then
  exec mvn "$@"
fi

maven=$downloads/apache-maven-$version
if [ ! -d "$maven" ]; then
  echo "Downloading Maven $version" >&2
  mkdir -p "$downloads"
  scratch=$(mktemp -d "$downloads/download.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  if ! { curl -fsSL "$url" 2>/dev/null || wget -qO- "$url" 2>/dev/null; } >"$scratch/maven.tar.gz"; then
    echo "mvnw: could not download $url with curl or wget. Install Maven 3.8 or later, or set MVNW_URL to a copy of that file." >&2
    exit 1
  fi
  if ! echo "$sha256  $scratch/maven.tar.gz" | sha256sum --check --status; then
    echo "mvnw: $url does not have the expected checksum. Try again, or install Maven 3.8 or later." >&2
    exit 1
  fi
  tar -xzf "$scratch/maven.tar.gz" -C "$scratch"
  mv -T "$scratch/apache-maven-$version" "$maven" 2>/dev/null || [ -d "$maven" ]
  rm -rf "$scratch"
fi
exec "$maven/bin/mvn" "$@"
