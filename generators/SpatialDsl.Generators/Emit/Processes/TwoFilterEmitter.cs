using SpatialDsl.Language.Plans;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.Processes;

/// <summary>Two filters. R makes K₁ and K₂ diagonal together, so rotated period t has the covariance M = kS₁ + lS₂.</summary>
internal sealed class TwoFilterEmitter(CodeWriter code, Plan plan) : ProcessAlgebraEmitter(code, plan, "TwoFilterAlgebra")
{
    private readonly Structure structure = plan.Structure;

    private SpaceCode S1 => Spaces[0];

    private SpaceCode S2 => Spaces[1];

    protected override IEnumerable<string> OwnScalars() => ["k", "l"];

    protected override void WriteFields() => Out.Fields("readonly Cholesky", ["M"]);

    protected override void WriteSetUp()
    {
        Out.Line($"R = new Rotation(K1, K2, k, l, T, contrasts: {(IsFixed ? "true" : "false")});");
        Out.Line($"M = {Mixture().Factor};");
        if (HasCommon)
        {
            Out.Line("Common = new CommonPath(this, K0);");
        }
    }

    protected override void WriteSpace()
    {
        var (formula, _, solve) = Mixture();
        var logDet = Sum([
            "M.LogDet",
            .. new[] { S1.B, S2.B }.OfType<string>().Select(b => $"-2 * {b}.LogDet"),
            structure == Structure.Autoregressive && S1.LogDetV is { } v ? $"2 * {v}" : null,
        ])!;
        Out.Member("S₁x", "public override Block Space1(Block x)", S1.Covariance("x"));
        Out.Member("S₂x", "public override Block Space2(Block x)", S2.Covariance("x"));
        Out.Member(formula, "public override Block SolveMixture(Block x)", solve);
        Out.Member("log det(kS₁ + lS₂)", "public override double MixtureLogDet()", logDet);
    }

    protected override void WriteGram()
    {
        Out.Line("var z = R.Rotate(Data);");
        Out.Line($"var gram = Cross(z, {Solved("z")});");
        Out.Line($"var logDet = {Sum("N * R.LogDet", "MixturesLogDet", HasCommon ? "Common.LogDet" : null)};");
    }

    protected override void WritePrediction()
    {
        Out.Member("Ω⁻¹u", "public override Block Solve(Block u)", $"R.RotateBack({Solved("R.Rotate(u)")})");
        Out.Gap().Line("// The BLUP is u_T, and the covariance of the change since then with the past, times Ω⁻¹u.");
        Out.Block(
            "public override Block Blup(Block u, int[] horizons)",
            () =>
            {
                Out.Line("var alpha = Solve(u);").Line("return Last(u, horizons)");
                Out.Line("    + Space1(K1.Change(alpha, T, horizons))");
                Out.Line($"    + Space2(K2.Change(alpha, T, horizons)){(HasCommon ? "" : ";")}");
                Out.Lines(HasCommon ? ["    + Shared(K0.Change(Total(alpha), T, horizons));"] : []);
            }
        );
        Out.Gap()
            .Line(
                $"// Its error variance with β known, from the diagonals of S₁, S₂ and H = (lS₁⁻¹ + kS₂⁻¹)⁻¹{(A is null ? "" : ", through A⁻¹")}"
            );
        Out.Block(
            "public override Block ErrorVariance(int[] horizons)",
            () =>
            {
                Out.Line($"var s1 = {S1.Diagonal(A)};").Line($"var s2 = {S2.Diagonal(A)};");
                var reusesFactor = A is null && structure is (Structure.Autoregressive or Structure.Saddle);
                Out.Line($"var H = {(reusesFactor ? "M" : Harmonic(A))};");
                Out.Line(
                    $"return {Sum("R.ErrorVariance(horizons, s1, s2, H)", HasCommon ? "Common!.ErrorVariance(horizons)" : null)};"
                );
            }
        );
    }

    private string Solved(string z) => HasCommon ? $"Common!.Correct(SolveMixtures({z}))" : $"SolveMixtures({z})";

    /// <summary>The factor whose inverse is A⁻¹HA⁻ᵀ.</summary>
    private string Harmonic(string? a) =>
        structure == Structure.Autoregressive
            ? $"new Cholesky(l * {S1.Gather(Product(S1.B, a))} + k * {S2.Gather(Product(S2.B, a))})"
            : Call(
                "Cholesky.Harmonic",
                S1.Spread(S1.D),
                $"R.RootL * {Product(S1.B, a) ?? "I"}",
                S2.Spread(S2.D),
                $"R.RootK * {Product(S2.B, a) ?? "I"}"
            );

    private (string Formula, string Factor, string Solve) Mixture() =>
        structure switch
        {
            Structure.Autoregressive => (
                "(kS₁ + lS₂)⁻¹ = S₂⁻¹(lS₁⁻¹ + kS₂⁻¹)⁻¹S₁⁻¹, and all three are sparse",
                Harmonic(null),
                S2.Precision($"M.Solve({S1.Precision("x")})")
            ),
            Structure.MovingAverage or Structure.Commuting => (
                S1.B is null && S2.B is null
                    ? "kS₁ + lS₂ is sparse as it stands"
                    : $"(kS₁ + lS₂)⁻¹ = L'M⁻¹L with L = {S1.B}{S2.B}, where M = L(kS₁ + lS₂)L' is sparse",
                $"new Cholesky(k * {S1.Spread(Product(S2.B, S1.D))} + l * {S2.Spread(Product(S1.B, S2.D))})",
                Times(Transposed(S2.B), Times(Transposed(S1.B), $"M.Solve({Times(S1.B, Times(S2.B, "x"))})"))
            ),
            Structure.Saddle => (
                "(kS₁ + lS₂)⁻¹ from a saddle-point system, through the block of whichever filter has the larger share",
                Harmonic(null),
                $"k > l ? 1 / k * ({S1.B}.T * M.SolveBlock({S1.B} * x, 0)) : 1 / l * ({S2.B}.T * M.SolveBlock({S2.B} * x, 1))"
            ),
            Structure.Pooled or Structure.Fixed or Structure.Shared => throw new InvalidOperationException(
                $"{structure} is not a structure of two filters."
            ),
        };
}
