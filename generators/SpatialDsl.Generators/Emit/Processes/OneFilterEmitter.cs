using SpatialDsl.Language.Plans;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.Processes;

/// <summary>
/// One filter. After whitening in space the units are independent series with covariance K₁, apart from one direction
/// v that also carries the common path.
/// </summary>
internal sealed class OneFilterEmitter(CodeWriter code, Plan plan) : ProcessAlgebraEmitter(code, plan, "OneFilterAlgebra")
{
    private SpaceCode S => Spaces[0];

    protected override IEnumerable<string> OwnScalars() => HasCommon ? ["vv"] : [];

    protected override void WriteFields() => Out.Fields("readonly Whitened", ["z"]);

    protected override void WriteSetUp()
    {
        var k1 = IsFixed ? "Process.Fixed + K1" : "K1";
        Out.Line($"Across = new Kalman({k1}, T);");
        if (HasCommon)
        {
            Out.Line($"Along = new Kalman({k1} + vv * K0, T);");
        }

        var filter = Model.UnitFilters[0];
        var whitened = filter?.SmaWeights is null
            ? Call("Whitened.FromMoments", "Z", S.B ?? "null", HasCommon ? "common: true" : "common: false")
            : Call("Whitened.BySolving", "Z", $"x => {S.Whiten("x")}", HasCommon ? "common: true" : "common: false", S.B, S.D);
        Out.Line($"z = {whitened};");
    }

    protected override void WriteDerived()
    {
        if (HasCommon)
        {
            Out.Line($"vv.Value = Squares({S.Whiten("Ones")}); // v'v = ι'S₁⁻¹ι");
        }
    }

    protected override void WriteSpace()
    {
        Out.Member("S₁x", "private Block Space1(Block x)", S.Covariance("x"));
        Out.Member("S₁⁻¹x", "public override Block SolveSpace(Block x)", S.Precision("x"));
    }

    protected override void WriteGram()
    {
        Out.Line($"var gram = {Sum("Across.Gram(z.Across)", HasCommon ? "Along!.Gram(z.Along)" : null)};");
        var inTime = HasCommon ? "(N - 1) * Across.LogDet + Along.LogDet" : "N * Across.LogDet";
        Out.Line($"var logDet = {Sum(inTime, S.LogDet is null ? null : Times(Periods, S.LogDet))};");
    }

    protected override void WritePrediction()
    {
        const string Solve = "public override Block Solve(Block u)",
            Blup = "public override Block Blup(Block u, int[] horizons)",
            Variance = "public override Block ErrorVariance(int[] horizons)";
        var diagonal = $"The diagonal of {(A is null ? "S₁" : "A⁻¹S₁A⁻ᵀ")}";
        if (!HasCommon)
        {
            Out.Member("Ω⁻¹u", Solve, "SolveSpace(Across.Solve(u))");
            Out.Member(
                "One filter cancels from the BLUP, so each unit is forecast from its own past.",
                Blup,
                "Across.Forecast(u, horizons)"
            );
            Out.Member(diagonal, "private Block Spread()", S.Diagonal(A));
            Out.Member("Its error variance, with β known", Variance, "Outer(Spread(), Across.ErrorVariance(horizons))");
            return;
        }

        Out.Member("c = ι'S₁⁻¹u / v'v, the path along v", "private Block Mean(Block u)", "1 / vv * Total(SolveSpace(Ones), u)");
        Out.Gap().Line("// Ω⁻¹u").Block(Solve, () =>
            Out.Line("var c = Mean(u);").Line("return SolveSpace(Across.Solve(u - Shared(c)) + Shared(Along!.Solve(c)));")
        );
        Out.Gap().Line("// The BLUP forecasts that path, and each unit's departure from it.").Block(Blup, () =>
            Out.Line("var c = Mean(u);")
                .Line("return Across.Forecast(u - Shared(c), horizons) + Shared(Along!.Forecast(c, horizons));")
        );
        Out.Member(diagonal, "private Block Spread()", S.Diagonal(A));
        Out.Gap()
            .Line("// The BLUP's error variance, with β known")
            .Block(
                Variance,
                () =>
                    Out.Line($"var ofPath = 1 / vv * {(A is null ? "Ones" : "Squared(A.Solve(Ones))")};")
                        .Line(
                            "return Outer(Spread() - ofPath, Across.ErrorVariance(horizons)) + Outer(ofPath, Along!.ErrorVariance(horizons));"
                        )
            );
    }
}
