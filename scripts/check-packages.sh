#!/usr/bin/env bash
# Uses the packages as a stranger would, outside the checkout: the tool packed here, the tool packed from a clone of the
# last commit, and the library and the viewer in new projects. Needs git.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

try_tool() {
    local size
    size=$(wc -c <"$(echo "$1"/samtpso.*.nupkg)")
    [ "$size" -lt 30000000 ] || { echo "The tool package has $size bytes; the limit is 30 MB." >&2; exit 1; }
    dotnet tool install samtpso --tool-path "$1-tool" --source "$1" >/dev/null
    "$1-tool/samtpso" run cec17:1 --generations 50 --json | grep -q '"best":[0-9]'
    "$1-tool/samtpso" view demo:trio --at 20 --screenshot "$1.png"
    "$1-tool/samtpso" experiment --problems demo:single --algorithms pso --runs 2 --out "$1-results" >/dev/null 2>&1
    [ -s "$1.png" ]
    [ -s "$1-results/figures/001.png" ]
    echo "The tool from $2 ($((size / 1000000)) MB) runs, views and reports."
}

dotnet pack "$root/SaMTPSO.Sim.sln" -o here -v quiet "$@"
try_tool "$work/here" "this checkout"

git clone -q "file://$root" clone
dotnet pack clone/src/SaMTPSO.Cli -o cloned -v quiet -p:RunAnalyzers=false
try_tool "$work/cloned" "a clone"

# A package folder of its own, so that no copy of the library from an earlier build is used.
dotnet new console -o app --no-restore >/dev/null
cp "$root/examples/library/Program.cs" app/
NUGET_PACKAGES=$work/nuget dotnet add app package SaMTPSO.Core --source "$work/here" >/dev/null
LC_ALL=C dotnet run --project app --no-restore | grep -qF 'banana: 0.000000 at (1.000, 1.000)'
echo "A new project solves two tasks with the library package."

# The viewer's package needs others, which come from the usual sources.
dotnet new console -o watch --no-restore >/dev/null
cp "$root/examples/viewer/Program.cs" watch/
dotnet add watch package SaMTPSO.Viewer --no-restore >/dev/null
NUGET_PACKAGES=$work/nuget dotnet restore watch -v quiet -p:RestoreAdditionalProjectSources="$work/here" \
    -p:RestoreFallbackFolders="$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')"
LC_ALL=C dotnet run --project watch --no-restore -- watch.png | grep -qF 'banana: 0.000000 after 200 generations'
[ -s watch.png ]
echo "A new project draws its own lambdas with the viewer package."
