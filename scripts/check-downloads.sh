#!/usr/bin/env bash
# Makes the downloads that this machine can run, and uses them: linux-x64 itself, win-x64 under Wine, linux-arm64 under qemu.
# With a folder, it takes the archives from there. Compares them with the checkout's Release build. Needs what .ci/run installs.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
archives=${1:+$(realpath -- "$1")}
work=$(mktemp -d)
x_server=
clean_up() {
    [ ! -d "$work/wine" ] || { wineserver -k || true; wineserver -w; }
    [ -z "$x_server" ] || kill "$x_server"
    rm -rf "$work"
}
trap clean_up EXIT
trap 'echo "check-downloads.sh failed at line $LINENO: $BASH_COMMAND" >&2' ERR
set -E
cd "$work"
unset DISPLAY SAMTPSO_DATA
export WINEPREFIX=$work/wine WINEDEBUG=-all LC_ALL=C.UTF-8

[ -n "$archives" ] || "$root/scripts/release.sh" "${archives:=$work/archives}" linux-x64 win-x64 linux-arm64
(cd "$archives" && sha256sum --check --quiet SHA256SUMS)
unzip -q "$archives"/*.zip
for archive in "$archives"/*-linux-*.tar.gz; do tar -xzf "$archive"; done
windows_folder=$(echo "$work"/samtpso-*-win-x64)

# Wine 8 loads the runtime below 2 GB, where Windows would load it high. There the JIT cannot optimise most methods that
# make a call, and unoptimised code uses Wine's fma, which gives +0 where a tiny negative product plus 0 must give -0.
"$root/scripts/rebase-dll.py" "$windows_folder/program/coreclr.dll"

checkout() { "$root/artifacts/bin/SaMTPSO.Cli/release/samtpso" "$@"; }
linux() { "$work"/samtpso-*-linux-x64/samtpso "$@"; }
arm() { qemu-aarch64 -L /usr/aarch64-linux-gnu "$work"/samtpso-*-linux-arm64/samtpso "$@"; }
windows() { wine "$windows_folder/samtpso.exe" "$@"; }

wait_until() {
    local tries
    for ((tries = 0; tries < 600; tries++)); do
        if "$@"; then return 0; fi
        sleep 0.1
    done
    return 1
}

Xvfb -displayfd 3 -screen 0 1920x1080x24 -nolisten tcp -noreset 3>display 2>/dev/null &
x_server=$!
wait_until test -s display

# Without these two, Wine would offer to download Mono and Gecko.
DISPLAY=:$(cat display) WINEDLLOVERRIDES='mscoree,mshtml=' wineboot --init >/dev/null 2>&1
wineserver -k
wineserver -w

DOTNET_JitDisasmSummary=1 DOTNET_JitStdOutFile=compiled.txt windows run demo:trio --generations 3 >/dev/null
grep -q 'SaMTPSO.*FullOpts' compiled.txt
if grep 'SaMTPSO.*MinOpts' compiled.txt >&2; then echo "Under Wine the JIT gave up on these." >&2 && exit 1; fi

# Every built-in function, rotated, and a formula with each elementary function.
for function in sphere rosenbrock ackley rastrigin griewank weierstrass schwefel step; do
    printf '[[task]]\nfunction = "%s"\ndimension = 11\nrotation = "random"\n' "$function"
done >all.toml
printf '[[task]]\nformula = "%s"\ndimension = 2\nbounds = [0.1, 3]\n' 'sin(x) * cos(y) + exp(-x) + log(y) + sqrt(x) + x^y + tan(y / 3)' >>all.toml

algorithms=$(checkout run --help | sed -n 's/.*--algorithm.* One of \(.*\)\.$/\1/p' | tr -d ,)
[ "$(wc -w <<<"$algorithms")" -ge 8 ]

# A variant's velocity is compiled from types that are put together while the program runs, which trimming must leave.
printf 'neighbours = "ring"\nvelocity = "%s"\nfocus = "stall > 3"\n' \
    'w*v + c1*r1*(pbest - x) + r2*max(lbest - x, -0.1) + own*r3*sin(source - x)/exp(abs(gbest))' >variant.toml
algorithms+=" variant.toml gallery:bandit"
results() {
    local algorithm
    for algorithm in $algorithms; do
        "$1" run all.toml --algorithm "$algorithm" --generations 40 --particles 21 --json |
            sed -E 's/"(seconds|simd)":[^,]*,//g'
    done
}

# The library that reads workbooks must survive trimming.
cp "$root/tests/SaMTPSO.IO.Tests/Fixtures/tables/sheets.xlsx" .
printf '[[task]]\nformula = "x1 + x2"\ndimension = 2\nbounds = [-1e4, 1e4]\n' >sum.toml

results checkout >expected.json
[ "$(grep -c '"best":[0-9]' expected.json)" -ge 8 ]
for build in linux windows arm; do
    results "$build" | cmp - expected.json
    "$build" eval sum.toml --task 1 --points sheets.xlsx:Cold | grep -qx 1236

    # Under qemu, compiling every kernel's check would take minutes. The runs above have used the kernels themselves.
    extent=(--seconds 1)
    [ "$build" != arm ] || extent=(--only transform --seconds 0.001)
    "$build" stress "${extent[@]}" --json | grep -q '"passed":true'
    "$build" view demo:trio --at 20 --size 640x360 --screenshot "$build.pdf"
    pdftotext "$build.pdf" words.txt
    grep -q 'Best error' words.txt
    echo "The $build download gives the same bits for every algorithm, passes stress, and draws with no display."
done

for build in linux windows; do
    "$build" experiment --problems demo:related --algorithms pso,samt-de --runs 3 --out "$build-results" >"$build.txt"
    grep -q '────' "$build.txt"
    [ -s "$build-results/report.html" ]
    [ -s "$build-results/figures/001.png" ]
done
cmp {linux,windows}-results/iohanalyzer.csv
echo "Both x64 downloads report an experiment, with its plots."

# It answers the run's only request with its argument.
printf '%s\r\n' 'set /p request=' 'echo %1' >'my model.cmd'
printf '[[task]]\ncommand = ["my model", "4.25"]\ndimension = 1\nbounds = [0, 1]\ntimeout = 20\n' >batch.toml
windows run batch.toml --particles 1 --generations 1 --json | grep -q '"best":4.25'
printf '[[task]]\nname = "σ±1"\nfunction = "sphere"\ndimension = 1\n' >signs.toml
script --quiet --return --command "stty cols 120; wine '$windows_folder/samtpso.exe' run signs.toml" /dev/null </dev/null >console.txt
grep -q '────' console.txt
grep -q 'σ±1' console.txt
echo "Under Wine, a batch file serves as a task, and the console shows σ, ± and a table's lines."

# As a double-click starts it: with no arguments, in its own folder.
export DISPLAY=:$(cat display)
wineserver -w
(cd "$windows_folder" && windows) &
viewer=$!
has_title() { xdotool search --onlyvisible --name "SaMTPSO.Sim .*$1" >window; }
has_saved() { find "$WINEPREFIX/drive_c/users" -path '*/SaMTPSO/samtpso-demo-trio-g11.png' | grep -q .; }

# Wine's Documents is a link to the real one.
find "$WINEPREFIX/drive_c/users" -name Documents -type l -exec rm {} \; -exec mkdir {} \;
wait_until has_title demo:trio
xdotool windowfocus --sync "$(cat window)" key space Home
wait_until has_title 'generation 1$'
# The button that steps one generation on.
xdotool mousemove --window "$(cat window)" 440 24 click --repeat 10 --delay 0 1
wait_until has_title 'generation 11$'
xdotool key F12
wait_until has_saved
xdotool key q
wait "$viewer"
echo "Under Wine the viewer opens, takes ten instant clicks, and saves in Documents."
