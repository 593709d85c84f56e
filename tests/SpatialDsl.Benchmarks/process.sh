#!/usr/bin/env bash
# Packs the tool, installs its ReadyToRun and portable builds in a scratch folder, and times whole runs of each with GNU time.
# To time tools that are installed already, name their executables: tests/SpatialDsl.Benchmarks/process.sh [TOOL...]
set -euo pipefail
export LC_ALL=C.UTF-8
project=$(dirname "$0")/../../src/SpatialDsl.Cli
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export SPATIALDSL_CACHE=$scratch/cache

# Shows what a command printed only if it fails.
quietly() {
    "$@" > "$scratch/log" 2>&1 || { cat "$scratch/log" >&2; exit 1; }
}

install_both_builds() {
    local platform
    platform=$(dotnet msbuild "$project" -getProperty:NETCoreSdkPortableRuntimeIdentifier)
    quietly dotnet pack "$project" -p:ToolPlatforms="$platform" -p:RunAnalyzers=false -o "$scratch/feed" --disable-build-servers
    quietly dotnet tool install SpatialDsl.Cli --source "$scratch/feed" --tool-path "$scratch/ReadyToRun"
    # A platform with no package of its own gets the portable build.
    DOTNET_RUNTIME_ID=freebsd-x64 quietly dotnet tool install SpatialDsl.Cli --source "$scratch/feed" --tool-path "$scratch/portable"
}

# median COLUMN: of the seven runs.
median() {
    awk '{ print $1, $2 + $3, $4 / 1024 }' "$scratch/times" | cut -d' ' -f"$1" | sort -n | sed -n 4p
}

# measure LABEL first|later ARGUMENT...: a first run finds the cache empty, and a later one finds what two such runs left.
measure() {
    local label=$1 kind=$2 runs=7
    shift 2
    [[ $kind == first ]] || runs=9
    rm -rf "$SPATIALDSL_CACHE" "$scratch/all-times"
    for _ in $(seq $runs); do
        [[ $kind == later ]] || rm -rf "$SPATIALDSL_CACHE"
        quietly env time -f '%e %U %S %M' -a -o "$scratch/all-times" "$tool" "$@"
    done
    tail -n 7 "$scratch/all-times" > "$scratch/times"
    printf '  %-32s %6.2f s wall %6.2f s CPU %5.0f MB\n' "$label" "$(median 1)" "$(median 2)" "$(median 3)"
}

measure_all() {
    local spec='u = RE(SMA(W)) + AR1(SAR(W))' columns=(--unit id --time t --formula 'y ~ x') model
    measure 'ReSar, first run' first fit ReSar --example productivity
    measure 'ReSar, later runs' later fit ReSar --example productivity
    measure 'A new spec, first run' first fit "$spec" --example productivity
    measure 'A new spec, later runs' later fit "$spec" --example productivity
    if [[ -n "${SPATIALDSL_COUNTIES:-}" ]]; then
        measure 'ReSar, counties' later fit ReSar --data "$SPATIALDSL_COUNTIES/counties.csv" --unit fips --time year \
            --weights "$SPATIALDSL_COUNTIES/counties.gal" --formula 'hr ~ rd + ps + ue + dv + ma'
    fi
    if [[ -n "${SPATIALDSL_UNBALANCED:-}" ]]; then
        for model in ReSar ReSarAr1; do
            measure "$model, late entry" later fit $model --data "$SPATIALDSL_UNBALANCED/late-3000.csv" "${columns[@]}" \
                --weights lattice,rows=50,columns=60
        done
        measure 'Period effects, 400 x 365' later fit 'u = FE + FE(time)' --data "$SPATIALDSL_UNBALANCED/daily.csv" "${columns[@]}"
    fi
}

if (($# == 0)); then
    install_both_builds
    set -- "$scratch"/{ReadyToRun,portable}/spatialdsl
fi
for tool in "$@"; do
    echo "${tool#"$scratch"/}, the medians of seven runs:"
    measure_all
done
