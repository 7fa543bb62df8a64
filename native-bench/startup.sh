#!/usr/bin/env bash
# Times `samtpso run cec17:1` as a whole process: the tool of an earlier commit, this tool, the download and a NativeAOT build.
#   native-bench/startup.sh [COMMIT]
# They take turns, and must give the same bits. For linux-x64. NativeAOT needs clang and zlib1g-dev.
set -euo pipefail
cd "$(dirname "$0")/.."
earlier=${1:-58c2f5a} rounds=40
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

install_tool() {
    dotnet pack "$1/src/SaMTPSO.Cli" -o "$work/$2-package" -v quiet -p:RunAnalyzers=false
    dotnet tool install samtpso --tool-path "$work/$2" --source "$work/$2-package" >/dev/null
}

mkdir "$work/source" "$work/download"
git archive "$earlier" | tar -x -C "$work/source"
install_tool "$work/source" earlier
install_tool . tool
scripts/release.sh "$work" linux-x64
tar -xzf "$work"/*.tar.gz -C "$work/download" --strip-components 1
dotnet publish src/SaMTPSO.Cli -p:Aot=true -p:RunAnalyzers=false -o "$work/aot" -v quiet
dotnet build-server shutdown >/dev/null
builds=(earlier tool download aot)

results() { "$work/$1/samtpso" run "$2" --generations 300 --simd "$3" --json | sed -E 's/"seconds":[^,]*,//g'; }
for build in download aot; do
    for width in scalar 128 auto; do
        for problem in cec17:8 five:9; do
            cmp <(results tool "$problem" "$width") <(results "$build" "$problem" "$width")
        done
    done
done
"$work/aot/samtpso" experiment --problems demo:single --algorithms pso --runs 2 --out "$work/results" >/dev/null
"$work/aot/samtpso" view demo:trio --screenshot "$work/picture.png"
"$work/aot/samtpso" stress --seconds 2 | tail -n 1

for generations in 1 2000; do
    for ((round = 0; round < rounds; round++)); do
        for build in "${builds[@]}"; do
            start=${EPOCHREALTIME//[.,]/}
            "$work/$build/samtpso" run cec17:1 --generations "$generations" >/dev/null
            echo $((${EPOCHREALTIME//[.,]/} - start)) >>"$work/$build-$generations.txt"
        done
    done

    median() { sort -n "$work/$1-$generations.txt" | sed -n "$((rounds / 2))p"; }
    echo "--generations $generations, median of $rounds:"
    for build in "${builds[@]}"; do
        LC_ALL=C awk -v build="$build" -v time="$(median "$build")" -v base="$(median earlier)" \
            'BEGIN { printf "  %-9s %4.0f ms  %.2f\n", build, time / 1000, time / base }'
    done
done
