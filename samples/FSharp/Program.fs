open System
open System.IO
open SpatialDsl.FSharp

let example name = Path.Combine(AppContext.BaseDirectory, "examples", name)

let demand = Spec.withFormula "log(sales) ~ log(price/cpi) + log(ndi/cpi)"

let study =
    spatial {
        let! panel = Panel.read "state" "year" (example "cigarettes.csv")
        let! w = Weights.read (example "states46.gal")
        let! past, future = Panel.holdout 5 panel

        // A spec from combinators. `fe + re`, or a second remainder, would not compile.
        let! fit = re + sar "W" |> demand |> Fit.run [ ("W", w) ] past
        let! forecast = Fit.forecast future fit
        printfn $"{fit}\n\n{forecast}\n"

        // Persistent is generated at compile time, in FSharp.Models, so its parameters are typed.
        let! typed = attempt (fun () -> Models.Persistent.Fit(past, w))
        printfn $"Persistent: rho %.4f{typed.Parameters.Rho}\n"

        // Every use of a shared filter has the same lambda.
        let a = shared "A" (sar "W")
        let! fromText = Spec.parse "y = LAG(W) + u; u = FE"

        let! comparison =
            [ pooled + iid; reWith a + a; fromText; Spec.ofEstimator Models.Persistent.Estimator ]
            |> List.map demand
            |> Comparison.run 5 [ ("W", w) ] panel

        for model, accuracy in Comparison.ranked comparison do
            printfn $"RMSE %.4f{accuracy.Rmse}  {model.Model}"
    }

match study with
| Ok() -> ()
| Error error ->
    eprintfn $"{error}"
    exit 1
