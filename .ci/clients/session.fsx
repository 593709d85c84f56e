// Typed into F# Interactive, which prints each value and carries on after an error.
#r "nuget: SpatialDsl.FSharp";;
open SpatialDsl.FSharp;;

let past, future = Panel.read "state" "year" "examples/cigarettes.csv" |> Result.bind (Panel.holdout 5) |> orFail
let w = Weights.read "examples/states46.gal" |> orFail;;

// Not in the catalogue, so it is compiled here.
let spec = fe + ar1With (sar "W") |> Spec.withFormula "log(sales) ~ log(price/cpi) + log(ndi/cpi)";;
let fit = Fit.run [ ("W", w) ] past spec;;
fit |> Result.bind (Fit.forecast future);;

re + iid + ar1;;

// None of these four may type-check.
fe + re + iid;;
re + re + iid;;
re + ar1With ar1;;
Spec.check re;;
