#!/usr/bin/env bash
# Makes the downloads:  scripts/release.sh OUT [RID…]
# Each is OUT/samtpso-VERSION-RID.zip for Windows and .tar.gz elsewhere, listed in OUT/SHA256SUMS. Needs zip.
set -euo pipefail
supported=(win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64)
size_limit=60000000

refuse() { echo "release.sh: $1" >&2; exit 2; }
[ $# -gt 0 ] || refuse "name a folder for the archives: scripts/release.sh OUT [RID…]"
platforms=("${@:2}")
[ $# -gt 1 ] || platforms=("${supported[@]}")
for rid in "${platforms[@]}"; do
    [[ " ${supported[*]} " == *" $rid "* ]] || refuse "there is no download for '$rid'; choose from ${supported[*]}."
    [[ $rid != win-* ]] || command -v zip >/dev/null || refuse "the Windows archive needs zip; install it."
done

root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p -- "$1"
out=$(cd -- "$1" && pwd)
version=$(dotnet msbuild "$root/src/SaMTPSO.Cli" -getProperty:Version)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Downloads are compiled with other options, so they keep apart from ordinary builds.
publish() {
    dotnet publish "$root/src/SaMTPSO.Cli" --runtime "$1" --output "$2" --artifacts-path "$root/artifacts/download" \
        --verbosity quiet -p:Download=true -p:RunAnalyzers=false -p:DebugType=none -p:ContinuousIntegrationBuild=true
    rm -f "$2"/*.pdb "$2"/*.xml
}

add_papers() {
    mkdir "$1"
    cp "$root/LICENSE" "$root/THIRD-PARTY-NOTICES.md" "$root/README.md" "$1"
    cp "$root/scripts/START-HERE.txt" "$1"
    cp -R "$root/docs" "$root/examples" "$1"
}

for rid in "${platforms[@]}"; do
    name=samtpso-$version-$rid
    add_papers "$work/$name"
    if [[ $rid == win-* ]]; then
        publish "$rid" "$work/$name/program"
        archive=$name.zip
        (cd "$work" && zip -qrX "$archive" "$name")
    else
        archive=$name.tar.gz
        publish "$rid" "$work/$name"
        chmod -R a+rX "$work/$name"
        tar -czf "$work/$archive" --owner=0 --group=0 --numeric-owner -C "$work" "$name"
    fi

    size=$(wc -c <"$work/$archive")
    [ "$size" -lt "$size_limit" ] || { echo "release.sh: $archive has $size bytes; the limit is $size_limit." >&2; exit 1; }
    mv "$work/$archive" "$out"
    echo "$archive, $((size / 1000000)) MB"
done

checksum=(sha256sum)
command -v sha256sum >/dev/null || checksum=(shasum -a 256)
shopt -s nullglob
(cd "$out" && "${checksum[@]}" "samtpso-$version-"*.{zip,gz} >SHA256SUMS)
