using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>A quantity as the generated code computes it and as the dense reference does.</summary>
internal sealed record Comparand(string Quantity, double[] Generated, double[] Reference)
{
    public const double Tolerance = 1e-8;

    /// <summary>The largest difference, relative to the reference where that exceeds 1. NaN if either side has one.</summary>
    public double Difference =>
        Generated.Length != Reference.Length
            ? double.NaN
            : Generated
                .Zip(Reference, (ours, theirs) => Math.Abs(ours - theirs) / Math.Max(1, Math.Abs(theirs)))
                .Aggregate(0.0, Math.Max);

    public bool Agrees => Difference <= Tolerance;
}

/// <summary>Sets a compiled spec beside Goldberger's formula, at known parameters on made-up data.</summary>
internal static class Verification
{
    /// <summary>Every kind of weights that the spec can tell apart, each with and without missing responses.</summary>
    public static IEnumerable<(string Case, IReadOnlyList<Comparand> Results)> RunAll(Estimator estimator, int seed) =>
        from weights in Enum.GetValues<MadeUpWeights>()
        let names = estimator.Model.WeightsNames.Count
        where weights == MadeUpWeights.Shared || names > (weights == MadeUpWeights.Separate ? 1 : 0)
        from gaps in MadeUpCase.GapCounts(estimator.Model)
        select (Describe(names == 0 ? null : weights, gaps), Run(estimator, new(estimator.Model, seed, weights, gaps)));

    public static FittedModel AtTrueParameters(Estimator estimator, MadeUpCase madeUp)
    {
        using var scope = Workspace.Open();
        var problem = estimator.Prepare(
            madeUp.Panel,
            madeUp.Weights,
            MadeUpCase.Formula + (estimator.Model.Method.Kind == MethodKind.Instruments ? " | made_up_x1 + made_up_x2" : ""),
            null
        );
        problem = problem
            .WithScales(problem.Model.EstimatesScales ? madeUp.Dense.Scales : null)
            .WithPeriodScales(madeUp.Dense.PeriodScales);
        var parameters = TrueParameters(estimator, madeUp);
        var held = problem.Model.IsDynamic ? problem.Holding(madeUp.Dense.Parameters).WithPastAsRegressors() : problem;
        return new(estimator, problem, new SparseLikelihood(held).At(parameters));
    }

    public static IReadOnlyList<Comparand> Run(Estimator estimator, MadeUpCase madeUp)
    {
        using var scope = Workspace.Open();
        var dynamic = estimator.Model.IsDynamic ? new DenseDynamic(madeUp.Dense) : null;
        var reference = dynamic?.Gls ?? new Goldberger(madeUp.Dense);
        var fit = AtTrueParameters(estimator, madeUp);
        var (problem, parameters) = (fit.Problem, TrueParameters(estimator, madeUp));
        var predictions = fit.PredictMissing();
        var expected = Enumerable
            .Range(0, madeUp.Dense.Y.Length)
            .Where(cell => double.IsNaN(madeUp.Dense.Y[cell]) && (dynamic is null || cell >= MadeUpCase.Units))
            .Select(cell => dynamic?.Predict(cell) ?? reference.Predict(cell))
            .ToList();
        var cells = MadeUpCase.Units * fit.PeriodCount;
        var effects = fit.Effects();
        var results = new List<Comparand>
        {
            new(
                "covariance",
                fit.Use(Covariance),
                [.. Enumerable.Range(0, cells * cells).Select(at => reference.Covariance[at / cells, at % cells])]
            ),
            new("log-likelihood", [fit.LogLikelihood!.Value], [dynamic?.LogLikelihood ?? reference.LogLikelihood]),
            new("coefficients", fit.Estimates.Coefficients, reference.Coefficients),
            new(
                "standard errors",
                [.. fit.Coefficients.Select(b => b.StdError ?? double.NaN)],
                [.. reference.Coefficients.Select((_, j) => Math.Sqrt(reference.CoefficientCovariance[j, j]))]
            ),
            new(
                "effects",
                [.. effects.OrderBy(unit => MadeUpCase.Number(unit.Key)).Select(unit => unit.Value)],
                problem.Model.HasEffects ? reference.Effects : []
            ),
            new("BLUP", [.. predictions.Select(prediction => prediction.Value)], [.. expected.Select(cell => cell.Value)]),
            new(
                "BLUP variance",
                [.. predictions.Select(prediction => Math.Pow(prediction.StdError!.Value, 2))],
                [.. expected.Select(cell => cell.Variance)]
            ),
            Components(fit, reference, (dynamic?.Static ?? madeUp.Dense).Periods),
        };
        results.AddRange(dynamic is null ? [LeftOut(fit, reference)] : []);
        if (dynamic is null && SpectralLikelihood.Suits(problem))
        {
            results.Add(
                new(
                    "log-likelihood in the eigenbasis",
                    [new SpectralLikelihood(problem).At(parameters).LogLikelihood!.Value],
                    [reference.LogLikelihood]
                )
            );
        }

        return results.FindAll(result => result.Generated.Length + result.Reference.Length > 0);
    }

    private static double[] TrueParameters(Estimator estimator, MadeUpCase madeUp) =>
        [.. estimator.ParameterNames.Select(name => madeUp.Dense.Parameters[name])];

    private static Comparand Components(FittedModel fit, Goldberger reference, int periods)
    {
        var terms = fit.Problem.Model.Terms.Where(term => term.Role != TermRole.Fixed).ToList();
        var components = fit.Components(periods - fit.PeriodCount).ToDictionary(component => component.Name);
        return new(
            "paths of the terms",
            [
                .. from term in terms
                from t in Enumerable.Range(0, periods)
                from id in fit.Problem.Panel.Ids
                select components[ModelPrinter.NameOf(term)].Paths[id][t],
            ],
            [.. terms.SelectMany(reference.PathOf)]
        );
    }

    private static Comparand LeftOut(FittedModel fit, Goldberger reference)
    {
        var some = fit.PredictInSample().Where((_, k) => k % 7 == 0).ToList();
        static int Cell(Prediction at) => (MadeUpCase.Number(at.Time) * MadeUpCase.Units) + MadeUpCase.Number(at.Unit);
        return new("cells left out", [.. some.Select(at => at.Value)], [.. some.Select(at => reference.LeaveOneOut(Cell(at)))]);
    }

    private static string Describe(MadeUpWeights? weights, int gaps) =>
        weights switch
        {
            null => "no weights",
            MadeUpWeights.Separate => "separate asymmetric weights",
            MadeUpWeights.Shared => "asymmetric weights",
            MadeUpWeights.Contiguity => "row-standardised mutual weights",
            _ => "symmetric weights",
        } + (gaps > 0 ? ", with gaps" : "");

    /// <summary>Var(u), in the reference's order of cells.</summary>
    private static double[] Covariance(Blup blup)
    {
        var (units, periods, cells) = (MadeUpCase.Units, blup.Problem.Periods, blup.Problem.Panel.CellCount);
        var identity = Block.Identity(cells).Values.ToArray();
        var covariance = blup.Disturbance.Covariance(new(units, periods * cells, identity)).Values.ToArray();
        int Ours(int cell) => (cell % units * periods) + (cell / units);
        return [.. identity.Select((_, at) => blup.Variance * covariance[(Ours(at / cells) * cells) + Ours(at % cells)])];
    }
}
