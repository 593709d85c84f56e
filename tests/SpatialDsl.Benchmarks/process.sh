#!/usr/bin/env bash
# Times whole runs of the tool, with GNU time: tests/SpatialDsl.Benchmarks/process.sh [--ready-to-run]
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export SPATIALDSL_CACHE=$scratch/cache
if [[ ${1:-} == --ready-to-run ]]; then
    dotnet publish src/SpatialDsl.Cli --use-current-runtime -p:PublishReadyToRun=true -o "$scratch/tool" >/dev/null
else
    dotnet build src/SpatialDsl.Cli -c Release -o "$scratch/tool" >/dev/null
fi
sleep 5 # for the compiler to fall idle

# Prints the median of seven runs.
measure() {
    local name=$1
    shift
    for _ in 1 2 3 4 5 6 7; do
        env time -f '%e s, %M KB at most' dotnet "$scratch/tool/SpatialDsl.Cli.dll" "$@" 2>&1 >/dev/null | tail -n 1
    done | sort -n | sed -n "4s/^/$name: /p"
}

spec='u = RE(SMA(W)) + AR1(SAR(W))'
measure 'ReSar, productivity' fit ReSar --example productivity
SPATIALDSL_CACHE=off measure 'The same, with no cache' fit ReSar --example productivity
SPATIALDSL_CACHE=off measure 'A new spec, with no cache' fit "$spec" --example productivity
measure 'A new spec, cached' fit "$spec" --example productivity
if [[ -n "${SPATIALDSL_COUNTIES:-}" ]]; then
    measure 'ReSar, counties' fit ReSar --data "$SPATIALDSL_COUNTIES/counties.csv" --unit fips --time year \
        --weights "$SPATIALDSL_COUNTIES/counties.gal" --formula 'hr ~ rd + ps + ue + dv + ma'
fi
if [[ -n "${SPATIALDSL_UNBALANCED:-}" ]]; then
    columns=(--unit id --time t --formula 'y ~ x')
    for model in ReSar ReSarAr1; do
        measure "$model, late entry" fit $model --data "$SPATIALDSL_UNBALANCED/late-3000.csv" "${columns[@]}" \
            --weights lattice,rows=50,columns=60
    done
    measure 'Period effects, 400 x 365' fit 'u = FE + FE(time)' --data "$SPATIALDSL_UNBALANCED/daily.csv" "${columns[@]}"
fi
