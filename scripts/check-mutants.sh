#!/usr/bin/env bash
# Tests the stress tool: plants the faults of tests/mutants in a copy of the core, and requires each to be caught. Needs git.
#   scripts/check-mutants.sh [--whole]
# Each gets the shortest run of the part that should catch it, or with --whole all of `samtpso stress --seconds 10`.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tool=artifacts/bin/SaMTPSO.Cli/release
[ -x "$tool/samtpso" ] || { echo "Build first: dotnet build -c Release" >&2; exit 2; }
cp -r "$tool" "$work/tool"
mkdir "$work/src"
cp Directory.*.props global.json "$work"
cp -r src/Directory.Build.props src/SaMTPSO.Core "$work/src"
cp tests/mutants/Mutant.cs "$work/src/SaMTPSO.Core"
git -C "$work" apply -C0 --unidiff-zero <tests/mutants/faults.patch
dotnet build "$work/src/SaMTPSO.Core" -c Release -v quiet -p:RunAnalyzers=false >"$work/log" || { cat "$work/log"; exit 1; }
cp "$work/artifacts/bin/SaMTPSO.Core/release/SaMTPSO.Core.dll" "$work/tool"

# With no fault switched on, the copy must pass.
MUTANT=0 "$work/tool/samtpso" stress --seconds 0.001 >/dev/null

caught=0 missed=0
while read -r mutant part fault; do
    options=(--only "$part" --seconds 0.001)
    [ "$part" != soak ] || options=(--only soak --seconds 3)
    [ "${1:-}" != --whole ] || options=(--seconds 10)
    if MUTANT=$mutant "$work/tool/samtpso" stress "${options[@]}" </dev/null >/dev/null 2>"$work/log" || ! grep -q "^FAILED $part " "$work/log"; then
        echo "MISSED $mutant: $part $fault" >&2
        missed=$((missed + 1))
    else
        [ -z "${VERBOSE:-}" ] || { echo "$mutant: $part $fault" && cat "$work/log"; }
        caught=$((caught + 1))
    fi
done < <(grep -v '^#' tests/mutants/faults.txt)

echo "The stress tool caught $caught of $((caught + missed)) planted faults."
[ "$missed" -eq 0 ]
