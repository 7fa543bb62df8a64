#!/usr/bin/env bash
# Pins the bits of every algorithm that a commit has and the fixture lacks:  scripts/pin-release.sh COMMIT
# The digests come from a build of that commit, never from the working tree, and pinned lines are never rewritten.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
commit=$(git -C "$root" rev-parse --short "${1:?Name the commit to pin.}")
fixture=$root/tests/SaMTPSO.Core.Tests/Fixtures/released-bits.txt
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/commit"
git -C "$root" archive "$commit" | tar -x -C "$work/commit"
dotnet new console -o "$work/pin" --no-restore >/dev/null
dotnet add "$work/pin" reference "$work/commit/src/SaMTPSO.Core" >/dev/null
cp "$root/tests/SaMTPSO.Core.Tests/PinnedRuns.cs" "$work/pin/"
cat >"$work/pin/Program.cs" <<'PROGRAM'
using SaMTPSO;

var pinned = File.ReadLines(args[0]).Select(line => line.Split(' ')[0]).ToHashSet();
foreach (Algorithm algorithm in Enum.GetValues<Algorithm>().Where(algorithm => !pinned.Contains($"{algorithm}")))
    File.AppendAllLines(args[0], [$"# from a build of {args[1]}", .. SaMTPSO.Core.Tests.PinnedRuns.Lines(algorithm)]);
PROGRAM
touch "$fixture"
dotnet run -c Release --project "$work/pin" -- "$fixture" "$commit"
