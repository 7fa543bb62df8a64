#!/usr/bin/env bash
# Times `samtpso run cec17:1` as a whole process, installed as a tool and built with NativeAOT, and checks that both give the same bits.
# Needs hyperfine, and for NativeAOT clang and zlib1g-dev.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet pack src/SaMTPSO.Cli -o "$work/packages" -v quiet
dotnet tool install samtpso --tool-path "$work/tool" --source "$work/packages" >/dev/null
dotnet publish src/SaMTPSO.Cli -p:Aot=true -o "$work/aot" -v quiet

results() { "$@" --json | sed -E 's/"seconds":[^,]*,//g'; }
for width in scalar 128 auto; do
    for problem in cec17:8 five:9; do
        cmp <(results "$work/tool/samtpso" run "$problem" --generations 300 --simd "$width") <(results "$work/aot/samtpso" run "$problem" --generations 300 --simd "$width")
    done
done
"$work/aot/samtpso" experiment --problems demo:single --algorithms pso --runs 2 --out "$work/results" >/dev/null
"$work/aot/samtpso" stress --seconds 2 | tail -n 1
echo "The tool and the NativeAOT build give the same bits. NativeAOT runs at width $("$work/aot/samtpso" run cec17:1 --generations 1 --json | sed -E 's/.*"simd":"([^"]*)".*/\1/')."

hyperfine -N --warmup 2 --runs 20 \
    -n 'tool' "$work/tool/samtpso run cec17:1" -n 'tool, one generation' "$work/tool/samtpso run cec17:1 --generations 1" \
    -n 'NativeAOT' "$work/aot/samtpso run cec17:1" -n 'NativeAOT, one generation' "$work/aot/samtpso run cec17:1 --generations 1"
