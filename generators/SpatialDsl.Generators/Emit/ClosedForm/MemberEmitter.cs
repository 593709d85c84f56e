using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.ClosedForm;

/// <summary>Writes the likelihood, covariance, BLUP and error variances. <paramref name="between"/> is null without random effects.</summary>
internal sealed class MemberEmitter(CodeWriter code, Plan plan, Symbols symbols, BetweenCode? between)
{
    private readonly Model model = plan.Model;
    private readonly FilterCode f = symbols.Remainder;

    private bool IsPooled => plan.Structure == Structure.Pooled;

    private bool IsFixed => plan.Structure == Structure.Fixed;

    private bool HasGroups => plan.Grouping != Grouping.None;

    public void WriteLikelihood()
    {
        if (f.LogDet is { } logDet)
        {
            code.Member("log det F, for the remainder's filter F", "private double LogDetF", logDet);
        }

        code.Gap()
            .Block("public override double LogLikelihood(Gaussian gaussian)", () =>
            {
                WriteGram();
                var terms = Sum(
                    symbols.IsSerial ? "-N * Math.Log(1 - rho * rho)" : null,
                    f.LogDet is null ? null
                        : IsPooled ? "2 * T * LogDetF"
                        : "2 * (T - 1) * LogDetF",
                    IsFixed && symbols.IsSerial ? "N * Math.Log(c / T)" : null,
                    between is null ? null : "logDetS"
                );
                if (between is not null)
                {
                    code.Line($"var logDetS = {Sum(between.LogDet, HasGroups ? "groups.LogDet" : null)};");
                }

                var jacobian =
                    symbols.A is null ? null
                    : IsFixed ? "(T - 1) * A.LogDet"
                    : "T * A.LogDet";
                code.Line($"double logDetOmega = {terms ?? "0"};");
                code.Line($"return {Sum("gaussian.LogLikelihood(gram, logDetOmega)", jacobian)};");
            });
    }

    public void WriteCovariance()
    {
        code.Member(
            "The remainder's covariance in one period, times x",
            "public override Block RemainderCovariance(Block x)",
            f.Covariance("x")
        );
        code.Member("Its inverse, times x", "public override Block SolveRemainder(Block x)", f.Precision("x"));
        const string Solve = "public override Block SolveBetween(Block x)";
        if (IsFixed)
        {
            code.Member("The contrasts leave no between part.", Solve, "0 * x");
        }

        if (between is null)
        {
            return;
        }

        code.Member(
            "Ex, for the effects' covariance E",
            "public override Block EffectCovariance(Block x)",
            Sum([.. model.RandomEffects.Select(EffectTerm)])!
        );
        switch (plan.Grouping)
        {
            case Grouping.None:
                code.Member(between.Formula, Solve, between.Solve);
                break;
            case Grouping.InsideFilter:
                var inner = model.UnitEffect is null ? "v" : "1 / (1 + kappa) * v";
                code.Member(
                    "V⁻¹v, for V = I + cΣθZZ' over the effects",
                    "private Block SolveNested(Block v)",
                    $"{inner} - groups.Correction(v)"
                );
                code.Member(
                    model.Remainder.Filter is null ? "S = V" : "S = FVF'",
                    Solve,
                    f.UndoTransposed($"SolveNested({f.Undo("x")})")
                );
                break;
            default:
                code.Member($"Before the groups, {between.Formula}", "private Block SolveWithoutGroups(Block x)", between.Solve);
                code.Member("Woodbury's identity adds them.", Solve, "SolveWithoutGroups(x) - groups.Correction(x)");
                break;
        }
    }

    public void WriteBlup()
    {
        const string Effects = "public override Block Effects(Block mean)";
        if (IsFixed)
        {
            code.Member("A fixed effect is the unit's mean residual.", Effects, "mean");
        }
        else if (between is not null)
        {
            var gain = (HasGroups ? null : between.Gain) ?? $"{symbols.C} * EffectCovariance(SolveBetween(mean))";
            code.Member("Gū: the mean residual, shrunk", Effects, gain);
        }

        var blup = (IsPooled, symbols.IsSerial) switch
        {
            (true, false) => "0 * last",
            (true, true) => "Math.Pow(rho, s) * last",
            (false, false) => "Effects(mean)",
            (false, true) => "Math.Pow(rho, s) * last + (1 - Math.Pow(rho, s)) * Effects(mean)",
        };
        code.Member(
            $"The BLUP of u, s periods ahead, is {AlgebraNotes.Blup(plan)}.",
            "public override Block Blup(Block last, Block mean, int s)",
            blup
        );
    }

    public void WriteVariances()
    {
        var autoregression = Product(f.B, symbols.A);
        var remainder = (autoregression, f.D) switch
        {
            (null, null) => "Ones",
            (null, _) => $"({Outer(f.D)}).Diagonal()",
            (_, null) => $"new Cholesky({Inner(autoregression)}).InverseDiagonal()",
            _ => $"Cholesky.Saddle({Outer(f.D)}, {autoregression}).InverseDiagonal()",
        };
        var lagged = symbols.A is null ? "" : ", through A⁻¹";
        code.Member(
            $"The variance of one period's innovation in each unit{lagged}",
            "public override Block RemainderVariance()",
            remainder
        );
        if (!IsPooled)
        {
            var effect = IsFixed ? $"1.0 / {symbols.C} * remainder" : Sum(between?.ErrorVariance, GroupErrorVariance())!;
            code.Member(
                $"The error variance of the predicted effects{lagged}",
                "public override Block EffectErrorVariance(Block remainder)",
                effect
            );
        }

        var error = Sum(
            Times(symbols.IsSerial ? "(1 - Math.Pow(rho, 2 * s)) / (1 - rho * rho)" : null, "remainder"),
            IsPooled ? null : Times(symbols.IsSerial ? "Math.Pow(1 - Math.Pow(rho, s), 2)" : null, "effect")
        )!;
        code.Member(
            "The forecast's error variance, with β known",
            "public override Block ErrorVariance(Block remainder, Block effect, int s)",
            error
        );
        if (f.D is null && between is null)
        {
            var diagonal = autoregression is null ? "Ones" : $"({Inner(autoregression)}).Diagonal()";
            code.Member("The diagonal of one period's precision", "public override Block PrecisionDiagonal()", diagonal);
        }
    }

    private void WriteGram()
    {
        var part = IsPooled ? "Whitened" : "Within";
        var gram = f.D is not null
            ? $"Cross({f.Undo(Call($"Z.{part}", symbols.Rho))})"
            : Call($"Z.{part}Gram", f.B, f.B is null && symbols.IsSerial ? "rho: rho" : symbols.Rho);
        code.Line("// z'Ω⁻¹z for the regressors and the response, which gives β and σ²_e");
        if (between is null)
        {
            code.Line($"var gram = {gram};");
            return;
        }

        code.Line($"var b = {Call("Z.Between", symbols.Rho)};");
        code.Line($"var gram = {gram} + {(HasGroups ? null : between.Gram) ?? "Cross(b, SolveBetween(b))"};");
    }

    private string EffectTerm(ModelTerm effect) =>
        Times(
            symbols.Theta(effect),
            new FilterCode(effect.Filter).Covariance(
                "x",
                effect.Group is null ? null : v => $"groups.Sums({CSharpText.Number(symbols.GroupNumber(effect))}, {v})"
            )
        );

    private string? GroupErrorVariance() =>
        !HasGroups
            ? null
            : $"1.0 / {symbols.C} * groups.CorrectionDiagonal(x => {Solve(symbols.A, plan.Grouping == Grouping.InsideFilter ? f.Apply("x") : "RemainderCovariance(x)")})";
}
