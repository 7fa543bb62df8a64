#!/usr/bin/env bash
# Pins what a release stores and prints:  scripts/pin-stored-files.sh COMMIT [FOLDER_OF_ITS_BUILD]
# A build of that commit makes checkpoints, an experiment folder and outputs from the files in
# tests/SaMTPSO.Cli.Tests/Fixtures/COMMIT/problems, and they are written beside those. Nothing pinned is rewritten.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
commit=$(git -C "$root" rev-parse --short=7 "${1:?Name the commit to pin.}")
fixtures=$root/tests/SaMTPSO.Cli.Tests/Fixtures/$commit
if [ -e "$fixtures/checkpoints" ]; then
    echo "$commit is pinned already." >&2
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset SAMTPSO_DATA

if [ $# -gt 1 ]; then
    build=$(cd "$2" && pwd)
else
    build=$work/build
    mkdir "$work/commit"
    git -C "$root" archive "$commit" | tar -x -C "$work/commit"
    dotnet build "$work/commit/src/SaMTPSO.Cli" -c Release -o "$build" -v q
fi

# The libraries show their internals to an assembly of this name.
mkdir "$work/pin"
cp "$root/scripts/PinCheckpoints.cs" "$work/pin/"
cat >"$work/pin/SaMTPSO.Cli.Tests.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
  </PropertyGroup>
  <ItemGroup>
    <Reference Include="$build/SaMTPSO.Core.dll;$build/SaMTPSO.IO.dll" />
  </ItemGroup>
</Project>
PROJECT
dotnet build "$work/pin" -c Release -o "$work/pin/build" -v q

cp -r "$fixtures/problems" "$work/problems"
cd "$work/problems"
mkdir ../checkpoints ../outputs ../reports
samtpso() { "$build/samtpso" "$@" </dev/null; }
digest() { sha256sum "$1" | cut -c1-16; }

# Each line gains the digest of the checkpoint that the unbroken run leaves at its end.
dotnet "$work/pin/build/SaMTPSO.Cli.Tests.dll" ../checkpoints >../moments.txt
echo "# name, evaluations spent, digest of the finished checkpoint, command" >../checkpoints/list.txt
while read -r name spent command; do
    read -ra words <<<"$command"
    samtpso "${words[@]}" --json --checkpoint "$name.finished" >"../checkpoints/$name.json"
    echo "$name $spent $(digest "$name.finished") $command" >>../checkpoints/list.txt
done <../moments.txt

for problem in fit design noisy; do
    samtpso solve $problem.toml --evaluations 2000 --runs 2 --json --out $problem >../outputs/$problem.json
    cp $problem/solution.csv ../outputs/$problem.csv
done
samtpso explain cec17:3 --runs 8 --particles 10 --generations 150 --json >../outputs/explain.json

plan=(--problems "fit.toml,design.toml" --algorithms "auto,samtpso-s1" --evaluations 600)
for runs in 2 3; do
    samtpso experiment "${plan[@]}" --runs $runs --out $runs-runs --json >../reports/$runs-runs.json
    cp $runs-runs/parameters.csv ../reports/$runs-runs-parameters.csv
done
samtpso report 2-runs >../reports/2-runs.txt
mkdir ../experiment
cp -r 2-runs/plans 2-runs/runs ../experiment/

# A plan names its problems by their full paths. The tests put their own folder in place of this word.
sed -i "s|$(pwd -P)|PROBLEMS|g" ../experiment/plans/*.toml

cp -r ../checkpoints ../outputs ../reports ../experiment "$fixtures/"
