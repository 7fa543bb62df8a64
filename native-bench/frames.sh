#!/usr/bin/env bash
# The window's frame rate at 1280×720 on software OpenGL, beside a build of an earlier commit.
#   native-bench/frames.sh [COMMIT]
# They take turns, and the median counts. Needs xvfb-run and Mesa.
set -euo pipefail
cd "$(dirname "$0")/.."
earlier=${1:-58c2f5a} rounds=5 seconds=8
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/source"
git archive "$earlier" | tar -x -C "$work/source"
dotnet build "$work/source/src/SaMTPSO.Cli" -c Release -o "$work/earlier" -v quiet -p:RunAnalyzers=false >/dev/null
dotnet build src/SaMTPSO.Cli -c Release -o "$work/now" -v quiet >/dev/null
dotnet build-server shutdown >/dev/null

measure() {
    local build=$1
    shift
    LIBGL_ALWAYS_SOFTWARE=1 xvfb-run -a -s '-screen 0 1920x1080x24 -nolisten tcp' \
        "$work/$build/samtpso" view "$@" --size 1280x720 --benchmark "$seconds" | sed -n '1s/ .*//p' >>"$work/$build.txt"
}

median() { LC_ALL=C sort -n "$work/$1.txt" | sed -n "$((rounds / 2 + 1))p"; }

# The earlier build gets only the problem, so it draws its flat view.
compare() {
    rm -f "$work"/*.txt
    for ((round = 0; round < rounds; round++)); do
        measure earlier "$1"
        measure now "$@"
    done
    LC_ALL=C awk -v what="$*" -v earlier="$(median earlier)" -v now="$(median now)" \
        'BEGIN { printf "%-20s %4.0f frames a second, against %4.0f: %.2f times\n", what, now, earlier, now / earlier }'
}

compare cec17:1
compare demo:trio --surface
