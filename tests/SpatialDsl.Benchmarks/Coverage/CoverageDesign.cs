using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Benchmarks.Coverage;

/// <summary>
/// Panels on a rook lattice from y_t = γWy_t + τy_{t−1} + ηWy_{t−1} + x_t + μ + ξ_t + (I − λW)⁻¹(I + δW)e_t, drawn with dense matrices
/// and none of the library's code. x is an AR(1) with coefficient 0.5, and under FE it holds half of μ.
/// </summary>
public sealed record CoverageDesign(string Spec, int Periods)
{
    public const int Ahead = 3;
    private const int RunIn = 50;

    private delegate Vector<double> Product(Vector<double> x);

    public int Side { get; init; } = 14;

    /// <summary>The true γ, τ, η, λ and δ, where they are not zero.</summary>
    public Dictionary<string, double> Truth { get; init; } = [];

    public string Errors { get; init; } = "model";

    /// <summary>Whether each unit has a log-normal scale, which x shares.</summary>
    public bool IsHeteroskedastic { get; init; }

    public double SerialCorrelation { get; init; }

    /// <summary>The share of the responses that is missing.</summary>
    public double Gaps { get; init; }

    public bool Forecasts { get; init; }

    /// <summary>By quantity: its mean error, and how often its 95% interval covers. "no peak" has only the first, as a share.</summary>
    public Dictionary<string, (double Bias, double Coverage)> Run(Estimator estimator, int replications)
    {
        var weights = Weights.Lattice(Side, Side);
        var ids = weights.Ids.Index().ToDictionary(id => id.Item, id => id.Index);
        var w = Matrix<double>.Build.DenseOfIndexed(
            ids.Count,
            ids.Count,
            weights.Links.Select(link => (ids[link.From], ids[link.To], link.Weight))
        );
        var identity = Matrix<double>.Build.DenseIdentity(ids.Count);
        var (reduced, filter) = (
            (identity - (Of("gamma") * w)).Inverse(),
            (identity - (Of("lambda") * w)).Solve(identity + (Of("delta") * w))
        );
        var (around, solve, spread) = (Times(w), Times(reduced), Times(filter));
        return Enumerable
            .Range(0, replications)
            .AsParallel()
            .AsOrdered()
            .SelectMany(seed => Score(estimator, Draw(new(seed), weights.Ids, around, solve, spread), weights))
            .ToList()
            .GroupBy(score => score.Name)
            .ToDictionary(each => each.Key, each => (each.Average(score => score.Error), each.Average(score => score.Covered)));
    }

    /// <summary>The product by rows, which is many times quicker than the matrix's own.</summary>
    private static Product Times(Matrix<double> matrix)
    {
        var rows = matrix.ToRowArrays();
        return x => Vector<double>.Build.Dense(Array.ConvertAll(rows, row => TensorPrimitives.Dot<double>(row, x.AsArray())));
    }

    private double Of(string parameter) => Truth.GetValueOrDefault(parameter);

    private List<(string Name, double Error, double Covered)> Score(Estimator estimator, Panel panel, Weights weights)
    {
        var (sample, future) = panel.Holdout(Ahead);
        var fit = estimator.Fit(sample, weights, "y ~ x", new() { StandardErrors = StandardErrors.Parse(Errors) });

        // An estimate without a standard error counts as a miss.
        static (string, double, double) Against(string name, Estimate found, double truth) =>
            (name, found.Value - truth, Math.Abs(found.Value - truth) <= 1.959964 * found.StdError ? 1 : 0);
        List<(string, double, double)> scores =
        [
            Against("x", fit.Coefficients["x"], 1),
            .. Truth.Select(each => Against(each.Key, fit.ParameterEstimates[each.Key], each.Value)),
            .. fit.Impacts().Select(impact => Against("total", impact.Total, 1 / (1 - Of("gamma")))),
            .. fit.LongRunImpacts()
                .Select(impact => Against("long run", impact.Total, 1 / (1 - Of("gamma") - Of("tau") - Of("eta")))),
            ("no peak", fit.Converged ? 0 : 1, double.NaN),
        ];
        scores.AddRange(
            Forecasts
                ? fit.Forecast(future).AccuracyByHorizon.Select(at => ($"{at.Horizon} ahead", at.Bias, at.Coverage.Value))
                : []
        );
        return scores;
    }

    private Panel Draw(Random random, IReadOnlyList<string> ids, Product w, Product reduced, Product filter)
    {
        Vector<double> Normals() => Vector<double>.Build.Dense(ids.Count, _ => Normal.Sample(random, 0, 1));
        var (isDynamic, isFixed) = (Spec.Contains("PAST"), Spec.Contains("u = FE"));
        var scales = IsHeteroskedastic ? (0.4 * Normals()).PointwiseExp() : Vector<double>.Build.Dense(ids.Count, 1);
        var effects = Spec.Contains("RE(A)") ? filter(Normals()) : isFixed || Spec.Contains("RE") ? Normals() : 0 * Normals();
        var (y, x, e) = (0 * effects, 0 * effects, 0 * effects);
        var rows = new List<(string Unit, int Time, double Y, double X)>();
        for (var t = isDynamic ? -RunIn : -RunIn / 5; t <= Periods + Ahead; t++)
        {
            (x, e) = (
                (0.5 * x) + Normals().PointwiseMultiply(scales),
                (SerialCorrelation * e) + Normals().PointwiseMultiply(scales)
            );
            var (seen, ofPeriod) = (
                isFixed ? x + (0.5 * effects) : x,
                Spec.Contains("FE(time)") ? Normal.Sample(random, 0, 1) : 0
            );
            y = reduced((Of("tau") * y) + (Of("eta") * w(y)) + seen + effects + ofPeriod + filter(e));
            for (var i = 0; i < ids.Count && t >= (isDynamic ? 0 : 1); i++)
            {
                rows.Add((ids[i], t, t > 1 && t <= Periods && random.NextDouble() < Gaps ? double.NaN : y[i], seen[i]));
            }
        }

        var table = new Table().With("unit", rows.Select(row => row.Unit)).With("time", rows.Select(row => row.Time));
        return new(table.With("y", rows.Select(row => row.Y)).With("x", rows.Select(row => row.X)), "unit", "time");
    }
}
