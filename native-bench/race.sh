#!/usr/bin/env bash
# Builds an earlier commit's library, and races this checkout's against it.
#   native-bench/race.sh [COMMIT] [options of `native-bench race`]
set -euo pipefail
cd "$(dirname "$0")/.."
earlier=58c2f5a
if [[ $# -gt 0 && $1 != -* ]]; then earlier=$1 && shift; fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git archive "$earlier" | tar -x -C "$work"
dotnet build "$work/src/SaMTPSO.Core" -c Release -o "$work/earlier" -v quiet -p:RunAnalyzers=false >/dev/null
dotnet build native-bench -c Release -v quiet -p:RunAnalyzers=false >/dev/null
dotnet build-server shutdown >/dev/null
artifacts/bin/native-bench/release/native-bench race --against "$work/earlier/SaMTPSO.Core.dll" "$@"
