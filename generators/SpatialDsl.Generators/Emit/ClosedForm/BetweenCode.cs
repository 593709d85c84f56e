using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.ClosedForm;

/// <summary>The C# that one structure gives for S, the between covariance of the unit effect and the remainder.</summary>
/// <param name="Formula">The identity in use, for a comment.</param>
/// <param name="Factor">The set-up of the factor K, if one is needed.</param>
/// <param name="LogDet">log det S.</param>
/// <param name="Solve">S⁻¹x.</param>
/// <param name="Gram">b'S⁻¹b, where that is cheaper than a solve.</param>
/// <param name="Gain">G·mean, where it has a shorter form than cES⁻¹.</param>
/// <param name="ErrorVariance">The diagonal of GFF'/c, given that of FF' as <c>remainder</c>.</param>
internal sealed record BetweenCode(
    string Formula,
    string? Factor,
    string? LogDet,
    string Solve,
    string? Gram,
    string? Gain,
    string? ErrorVariance
)
{
    /// <summary>The set-up of a second factor, P, that only prediction uses.</summary>
    public string? PredictionFactor { get; private init; }

    public static BetweenCode For(Structure structure, Model model, Symbols symbols) =>
        structure switch
        {
            Structure.Shared => Shared(model, symbols),
            Structure.Autoregressive => Autoregressive(symbols),
            Structure.Saddle => Saddle(symbols),
            _ => Commuting(symbols),
        };

    private static BetweenCode Shared(Model model, Symbols symbols)
    {
        var f = symbols.Remainder;
        var logDetF = f.LogDet is null ? null : "2 * LogDetF";
        var covariance = model.Remainder.Filter is null ? "I" : "FF'";
        return model.UnitEffect is null
            ? new($"S = {covariance}", null, logDetF, f.Precision("x"), null, null, null)
            : new(
                $"S = (1 + κ){covariance}",
                null,
                Sum("N * Math.Log(1 + kappa)", logDetF),
                Times("1 / (1 + kappa)", f.Precision("x")),
                $"1 / (1 + kappa) * Cross({f.Undo("b")})",
                "kappa / (1 + kappa) * mean",
                "theta / (1 + kappa) * remainder"
            );
    }

    private static BetweenCode Autoregressive(Symbols symbols)
    {
        var (f1, f2) = (symbols.UnitEffect, symbols.Remainder);
        var k = $"{Inner(f1.B)} + kappa * {Inner(f2.B)}";
        var lagged = symbols.A is null ? "K" : $"new Cholesky(A.T * ({k}) * A)";
        return new(
            "S⁻¹ = Q₂K⁻¹Q₁ with K = Q₁ + κQ₂, where Q₁ is the effect's precision and Q₂ the remainder's",
            $"new Cholesky({k})",
            LogDetOfFactor(symbols),
            f2.Precision($"K.Solve({f1.Precision("x")})"),
            null,
            $"kappa * K.Solve({f2.Precision("mean")})",
            $"theta * {lagged}.InverseDiagonal()"
        );
    }

    /// <summary>Without any autoregression this is the moving-average structure, K = S.</summary>
    private static BetweenCode Commuting(Symbols symbols)
    {
        var (f1, f2) = (symbols.UnitEffect, symbols.Remainder);
        string Both(string x) => Times(f1.B, Times(f2.B, x));
        var both = f1.B + f2.B;

        // K multiplies the filters' small eigenvalues together, so near two bounds at once only the saddle keeps its digits.
        var predictsBySaddle = both.Length > 0;
        return new(
            both.Length == 0 ? "K = S is sparse as it stands" : $"S⁻¹ = L'K⁻¹L with L = {both}, where K = LSL' is sparse",
            $"new Cholesky(kappa * {Outer(Product(f2.B, f1.D))} + {Outer(Product(f1.B, f2.D))})",
            LogDetOfFactor(symbols),
            Times(Transposed(f2.B), Times(Transposed(f1.B), $"K.Solve({Both("x")})")),
            $"Cross(K.HalfSolve({Both("b")}))",
            predictsBySaddle ? $"P.SolveMiddle({Times(f2.B, "mean")})" : null,
            $"1.0 / {symbols.C} * {(predictsBySaddle && symbols.A is null ? "P" : SaddleOf(symbols, symbols.A))}.InverseDiagonal()"
        )
        {
            PredictionFactor = predictsBySaddle ? SaddleOf(symbols, null) : null,
        };
    }

    private static BetweenCode Saddle(Symbols symbols)
    {
        var b2 = symbols.Remainder.B;
        return new(
            "S⁻¹x = B₂'v, where v is the first block of K⁻¹(B₂x, 0, 0) and K = [D₂D₂', B₂, 0; B₂', 0, B₁'; 0, B₁, κD₁D₁']",
            SaddleOf(symbols, null),
            LogDetOfFactor(symbols),
            $"{b2}.T * K.Solve({b2} * x)",
            null,
            $"K.SolveMiddle({b2} * mean)",
            $"1.0 / {symbols.C} * {(symbols.A is null ? "K" : SaddleOf(symbols, symbols.A))}.InverseDiagonal()"
        );
    }

    private static string SaddleOf(Symbols symbols, string? lag)
    {
        var (f1, f2) = (symbols.UnitEffect, symbols.Remainder);
        return Call(
            "Cholesky.Saddle",
            Outer(f2.D),
            Product(f2.B, lag) ?? "I",
            $"kappa * {Outer(f1.D)}",
            Product(f1.B, lag) ?? "I"
        );
    }

    private static string? LogDetOfFactor(Symbols symbols) =>
        Sum([
            "K.LogDet",
            .. new[] { symbols.UnitEffect.B, symbols.Remainder.B }.OfType<string>().Select(b => $"-2 * {b}.LogDet"),
        ]);
}
