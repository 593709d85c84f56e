namespace SpatialDsl.FSharp

/// How a spec is estimated. One that does not suit the model is diagnostic SPD021.
[<RequireQualifiedAccess>]
type Method =
    /// Exact maximum likelihood, the default. It suits every spec.
    | Ml
    /// Feasible GLS with Swamy and Arora's variances.
    | Fgls
    /// Feasible GLS with Amemiya's variances.
    | FglsAmemiya
    /// Feasible GLS with Wallace and Hussain's variances.
    | FglsWallaceHussain
    /// Feasible GLS with Nerlove's variances.
    | FglsNerlove
    /// Generalised moments, fully weighted when there is an effect.
    | Gm
    /// Partially weighted moments.
    | GmPartial
    /// Unweighted moments.
    | GmInitial
    /// The average of one maximum likelihood fit for each period.
    | MeanMl
    /// The average of one moments fit for each period.
    | MeanGm
    /// Two-stage least squares, with any instruments after a bar in the formula.
    | Iv

    /// <summary>The method as a spec writes it, such as <c>MEAN(ML)</c>.</summary>
    override this.ToString() =
        match this with
        | Ml -> "ML"
        | Fgls -> "FGLS"
        | FglsAmemiya -> "FGLS(Amemiya)"
        | FglsWallaceHussain -> "FGLS(WallaceHussain)"
        | FglsNerlove -> "FGLS(Nerlove)"
        | Gm -> "GM"
        | GmPartial -> "GM(Partial)"
        | GmInitial -> "GM(Initial)"
        | MeanMl -> "MEAN(ML)"
        | MeanGm -> "MEAN(GM)"
        | Iv -> "IV"
