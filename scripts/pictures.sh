#!/usr/bin/env bash
# Draws the pictures of the README and the docs again. Needs ffmpeg, and Debian's python3-matplotlib.
set -euo pipefail
cd "$(dirname "$0")/.."
dotnet build src/SaMTPSO.Cli -c Release -v quiet >/dev/null
view() { artifacts/bin/SaMTPSO.Cli/release/samtpso view "$@"; }
images=docs/images

view demo:trio --surface --at 52 --size 1600x900 --screenshot $images/viewer.png
view demo:trio --at 52 --screenshot $images/flat.png
view wcci20:5 --at 300 --screenshot $images/many.png
view examples/fit/decay.toml --at 30 --present --size 1280x860 --screenshot $images/fit.png
view --lesson one-swarm --step 6 --screenshot $images/lesson.png
view --lesson narrow-valley --step 5 --screenshot $images/ellipse.png
view demo:crowd --algorithm samtpso-s2 --break enter-focus:1 --size 1440x900 --screenshot $images/debugger.png
view cec17:3 --at 500 --inspect why --task 2 --size 1440x900 --screenshot $images/why.png

# The guide's own script draws the history.
artifacts/bin/SaMTPSO.Cli/release/samtpso run demo:trio --generations 60 --history artifacts/trio.npz >/dev/null
sed -n '/^import numpy/,/^plt.savefig/p' docs/guides/debug.md | (cd artifacts && /usr/bin/python3 -)
mv artifacts/trio.png $images/history.png

# A stall trigger and a four-term velocity on a ring.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cat >"$scratch/mine.toml" <<'TOML'
neighbours = "ring"
velocity = "w*v + c1*r1*(pbest - x) + c2*r2*(lbest - x) + c3*r3*(source - x)"
focus = "stall >= N"

[constants]
N = 10
TOML
view demo:trio --algorithm "$scratch/mine.toml" --at 6 --inspect particle --size 1440x900 --screenshot $images/variant.png

# One caption for the whole of moving-optimum's run.
lesson=$scratch/lesson.toml
sed 's/^caption = .*/caption = "Drag an optimum away, and the swarms stop listening to each other. Bring it back, and they start again."/' \
    src/SaMTPSO.Ui/Lessons/moving-optimum.toml >"$lesson"
view --lesson "$lesson" --at 20 --to 220 --speed 16 --size 880x496 --export $images/drag.gif
