#!/usr/bin/env bash
# Compares generated formulas with real numpy and Octave, and fails if one differs without a warning.
#   scripts/check-notations.sh [--build FOLDER_OF_A_BUILD] [--count FORMULAS_OF_EACH_LANGUAGE] [--seed N]
# Needs Debian's octave and python3-numpy.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$root/artifacts/bin/SaMTPSO.Cli/release
if [ "${1:-}" = --build ]; then
    build=$(cd "${2:?Name the folder of a build.}" && pwd)
    shift 2
fi
[ -f "$build/SaMTPSO.IO.dll" ] || { echo "Build first: dotnet build -c Release" >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The libraries show their internals to an assembly of this name.
cp "$root/scripts/notations/EvaluateFormulas.cs" "$work/"
cat >"$work/SaMTPSO.Cli.Tests.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <InvariantGlobalization>true</InvariantGlobalization>
  </PropertyGroup>
  <ItemGroup>
    <Reference Include="$build/SaMTPSO.Core.dll;$build/SaMTPSO.IO.dll" />
  </ItemGroup>
</Project>
PROJECT
dotnet build "$work" -c Release -o "$work/bin" -v q >"$work/log" || { cat "$work/log"; exit 1; }

# Debian's numpy belongs to Debian's Python, which need not be first on the path.
/usr/bin/python3 -B "$root/scripts/notations/compare.py" "$work/bin/SaMTPSO.Cli.Tests.dll" "$@"
