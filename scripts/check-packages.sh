#!/usr/bin/env bash
# Uses the packages as a stranger would, outside the checkout: the tool packed here, the tool packed from a clone of the
# last commit, and the library, its loader, the viewer and the stress tests in new projects. Needs git.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A missing assembly shows only when the code that needs it runs, so this loads all that each assembly refers to.
dotnet new console -o closure --no-restore >/dev/null
cat >closure/Program.cs <<'PROGRAM'
using System.Reflection;
using System.Runtime.Loader;

string program = Path.GetFullPath(args[0]);
var resolver = new AssemblyDependencyResolver(program);
var context = new AssemblyLoadContext(program);
context.Resolving += (_, name) =>
    resolver.ResolveAssemblyToPath(name) is { } path ? context.LoadFromAssemblyPath(path) : null;

int missing = 0;
foreach (string file in Directory.GetFiles(Path.GetDirectoryName(program)!, "*.dll"))
{
    foreach (AssemblyName name in context.LoadFromAssemblyPath(file).GetReferencedAssemblies())
    {
        try
        {
            context.LoadFromAssemblyName(name);
        }
        catch (IOException)
        {
            Console.Error.WriteLine($"{Path.GetFileName(file)} needs {name.Name} {name.Version}, which is absent.");
            missing++;
        }
    }
}

return missing == 0 ? 0 : 1;
PROGRAM
dotnet build closure -o closure/out -v quiet >closure.txt || { cat closure.txt; exit 1; }
check_closure() { dotnet closure/out/closure.dll "$1"; }

try_tool() {
    local size
    size=$(wc -c <"$(echo "$1"/samtpso.*.nupkg)")
    [ "$size" -lt 30000000 ] || { echo "The tool package has $size bytes; the limit is 30 MB." >&2; exit 1; }
    dotnet tool install samtpso --tool-path "$1-tool" --source "$1" >/dev/null
    check_closure "$(find "$1-tool" -name samtpso.dll)"
    "$1-tool/samtpso" run cec17:1 --generations 50 --json | grep -q '"best":[0-9]'
    printf '[[task]]\nformula = "x1 + x2"\ndimension = 2\nbounds = [-1e4, 1e4]\n' >sum.toml
    "$1-tool/samtpso" eval sum.toml --task 1 --points "$root/tests/SaMTPSO.IO.Tests/Fixtures/tables/sheets.xlsx:Cold" | grep -qx 1236
    "$1-tool/samtpso" view demo:trio --at 20 --screenshot "$1.png"
    "$1-tool/samtpso" experiment --problems demo:single --algorithms pso --runs 2 --out "$1-results" >/dev/null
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
check_closure app/bin/Debug/*/app.dll
echo "A new project solves two tasks with the library package."

# Other packages come from the usual sources and the usual cache. That may hold old builds of ours, so those go in first.
version=$(dotnet msbuild "$root/src/SaMTPSO.Core" -getProperty:Version)
mkdir ours
cat >ours/ours.csproj <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup><PackageDownload Include="SaMTPSO.IO;SaMTPSO.Viewer;SaMTPSO.Stress" Version="[$version]" /></ItemGroup>
</Project>
PROJECT
NUGET_PACKAGES=$work/nuget dotnet restore ours -v quiet --source "$work/here"
restore() {
    NUGET_PACKAGES=$work/nuget dotnet restore "$1" -v quiet -p:RestoreAdditionalProjectSources="$work/here" \
        -p:RestoreFallbackFolders="$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')"
}

# The command has no cultures, but a caller's program does. Turkish has a decimal comma, and its own capitals.
dotnet new console -o load --no-restore >/dev/null
cp "$root/examples/loading/Program.cs" load/
dotnet add load package SaMTPSO.IO --no-restore >/dev/null
restore load
dotnet build load --no-restore -v quiet >load.txt || { cat load.txt; exit 1; }
files=("$root/examples/fit/decay.toml" "$root/examples/variants/bandit.toml")
here-tool/samtpso run "${files[0]}" --algorithm "${files[1]}" --seed 7 --json | grep -oP '"best":\K[0-9.E-]+' |
    LC_ALL=C xargs printf '%.6g\n' >expected.txt
[ "$(wc -l <expected.txt)" -eq 3 ]
env LC_ALL=tr_TR.UTF-8 dotnet load/bin/Debug/*/load.dll "${files[@]}" | sed 's/.*: //; s/,/./' | diff expected.txt -
check_closure load/bin/Debug/*/load.dll
if find load/bin | grep -iE 'raylib|skia'; then echo "Loading needs the viewer's libraries." >&2 && exit 1; fi
echo "A new project loads a fit and a variant with the IO package, and gets the command's results."

dotnet new console -o watch --no-restore >/dev/null
cp "$root/examples/viewer/Program.cs" watch/
dotnet add watch package SaMTPSO.Viewer --no-restore >/dev/null
restore watch
LC_ALL=C dotnet run --project watch --no-restore -- watch.png | grep -qF 'banana: 0.000000 after 200 generations'
[ -s watch.png ]
check_closure watch/bin/Debug/*/watch.dll
echo "A new project draws its own lambdas with the viewer package."

# The xunit project below would bring assemblies of its own, which could hide a gap.
dotnet new console -o bare --no-restore >/dev/null
dotnet add bare package SaMTPSO.Stress --no-restore >/dev/null
restore bare
dotnet run --project bare --no-restore >/dev/null
check_closure bare/bin/Debug/*/bare.dll
echo "Every assembly of the five packages finds all that it refers to."

# Two packages that held one assembly could be given different builds of it.
twice=$(find nuget/samtpso.* -name '*.dll' -printf '%f\n' | sort | uniq -d)
[ -z "$twice" ] || { echo "More than one package holds $twice." >&2; exit 1; }
for package in io viewer; do
    if grep '<dependency id="SaMTPSO' nuget/samtpso.$package/*/*.nuspec | grep -v 'version="\[[^,]*\]"'; then
        echo "A package that uses another's internals must name one version of it." >&2 && exit 1
    fi
done

# The SDK's own template is for xunit 2, whose tests run inside another program. The checkout's are for xunit 3.
dotnet new xunit -o kernels --no-restore >/dev/null
sed 's/i + 8 <= x.Length/i < x.Length/' "$root/examples/kernels/DotTests.cs" >kernels/UnitTest1.cs
dotnet add kernels package SaMTPSO.Stress --no-restore >/dev/null
restore kernels
if dotnet test kernels --no-restore >kernels.txt 2>&1; then echo "A load past the end passed." >&2 && exit 1; fi
grep -q 'the kernel failed at length 1 .*read past an end' kernels.txt || { cat kernels.txt; exit 1; }
echo "A new xunit project finds a load past the end with the stress package."
