using System.Numerics.Tensors;
using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Inference;

/// <summary>
/// The averages of ∂y/∂x' = A⁻¹(βI + Σ θ_k M_k), where A = I − γW and θ_k is the coefficient of slag(x, M_k): its trace
/// over N is the direct impact, and its sum over N the total. Standard errors are by the delta method.
/// </summary>
internal static class SpatialImpacts
{
    public static IReadOnlyList<Impact> Of(Problem problem, Estimates estimates)
    {
        var terms = Terms(problem).ToList();
        if (problem.Model.LagWeights is null && terms.TrueForAll(term => term.Weights is null))
        {
            return [];
        }

        using var scope = Workspace.Open();
        var (layout, names) = (problem.Parameters, terms.Select(term => term.Weights).Distinct().ToList());
        var multipliers = new Multipliers(problem, names);
        var gamma = layout.GammaOf(estimates.Parameters);
        var step = layout.Gamma < 0 ? 1 : 1e-4 * ((1 / layout.Radii[layout.Gamma]) - Math.Abs(gamma));
        var (at, above, below) = (multipliers.At(gamma), multipliers.At(gamma + step), multipliers.At(gamma - step));
        var gammaIndex = estimates.Coefficients.Length + layout.Gamma;
        var gammaIsEstimated = layout.Gamma >= 0 && !double.IsNaN(estimates.Covariance[gammaIndex][gammaIndex]);

        Estimate Average(List<Part> parts, Func<(double Direct, double Total), double> pick)
        {
            double Sum((double, double)[] factors) =>
                parts.Sum(part => estimates.Coefficients[part.Index] * pick(factors[names.IndexOf(part.Weights)]));
            var gradient = parts.ConvertAll(part => (part.Index, Slope: pick(at[names.IndexOf(part.Weights)])));
            if (gammaIsEstimated)
            {
                gradient.Add((gammaIndex, (Sum(above) - Sum(below)) / (2 * step)));
            }

            var name = (parts.Find(part => part.Weights is null) ?? parts[0]).Name;
            return new(
                name,
                Sum(at),
                gradient.Sum(a => gradient.Sum(b => a.Slope * b.Slope * estimates.Covariance[a.Index][b.Index]))
            );
        }

        return
        [
            .. terms
                .GroupBy(term => term.Regressor)
                .Select(group => group.ToList())
                .Select(parts => new Impact(
                    Average(parts, m => m.Direct),
                    Average(parts, m => m.Total - m.Direct),
                    Average(parts, m => m.Total)
                )),
        ];
    }

    /// <summary>A warning for terms that hold a spatial lag without being a plain one.</summary>
    public static IEnumerable<string> Caveats(Problem problem)
    {
        var (formula, plain) = (problem.Formula, Terms(problem).Any(term => term.Weights is not null));
        var tangled = formula
            .Terms.Where(term => term.Variables.Any(variable => HoldsLag(variable.Value)) && !IsPlainLag(term.Variables))
            .Select(term => term.Name)
            .ToList();
        return tangled.Count > 0 && (plain || problem.Model.LagWeights is not null)
            ?
            [
                $"The impacts treat {Say.List(tangled)} as a regressor in its own right: only a term that is just slag(x, W) is counted with x.",
            ]
            : [];
    }

    private static bool HoldsLag(Expression expression) => expression.SelfAndDescendants().OfType<SpatialLag>().Any();

    private static bool IsPlainLag(IReadOnlyList<Variable> variables) =>
        variables is [{ Value: SpatialLag lag }] && !HoldsLag(lag.Argument);

    private static IEnumerable<Part> Terms(Problem problem) =>
        problem
            .Design.Terms.Regressors.Index()
            .Where(item => item.Item.Parts.Length > 0)
            .Select(item => Classify(item.Index, item.Item));

    private static Part Classify(int index, Regressor regressor)
    {
        var name = regressor.Name;
        return regressor.Parts switch
        {
            [({ Value: SpatialLag lag } variable, _)] when IsPlainLag([variable]) => new(
                index,
                lag.Argument,
                lag.Weights,
                ArgumentOf(name)
            ),
            [(var variable, null)] => new(index, variable.Value, null, name),
            _ => new(index, name, null, name),
        };
    }

    /// <summary>The x of "slag(x, W)".</summary>
    private static string ArgumentOf(string slag) =>
        slag[(slag.IndexOf('(', slag.IndexOf("slag", StringComparison.Ordinal)) + 1)..slag.LastIndexOf(',')].Trim();

    /// <summary>A coefficient, the regressor that it belongs to, and the weights of its slag if it has one.</summary>
    private sealed record Part(int Index, object Regressor, string? Weights, string Name);

    /// <summary>tr(A⁻¹M)/N and ι'A⁻¹Mι/N, by tr(A⁻¹M) = tr((A'A)⁻¹A'M) and selected inversion. A null name is M = I.</summary>
    private sealed class Multipliers
    {
        private readonly Scalar gamma = new();
        private readonly Filter? lag;
        private readonly Polynomial[] matrices;
        private readonly double[][] rowSums;
        private readonly LiveFactor? factor;

        public Multipliers(Problem problem, List<string?> names)
        {
            var (sample, ones) = (problem.Sample, Enumerable.Repeat(1.0, problem.Units).ToArray());
            matrices =
            [
                .. names.Select(name =>
                    name is null
                        ? Polynomial.Identity(sample.Units)
                        : new(sample.Units, [new(1, [], Word.Of(sample.Weights[name]))])
                ),
            ];
            rowSums =
            [
                .. names.Select(name =>
                    name is null
                        ? ones
                        : [.. ones.Select((_, i) => TensorPrimitives.Sum(sample.Weights[name].Entries.ValuesOf(i)))]
                ),
            ];
            if (problem.Model.LagWeights is { } weights)
            {
                // The terms times zero only widen the pattern to the entries that the traces need.
                var a = lag = sample.Sar(weights, gamma);
                factor = new Cholesky(
                    matrices.Aggregate(a.T * a, (sum, m) => sum + (new Scalar() * ((a.T * m) + (m.T * a))))
                ).Factor;
            }
        }

        public (double Direct, double Total)[] At(double value)
        {
            gamma.Value = value;
            var (inverse, units) = (factor?.SelectedInverse(), rowSums.FirstOrDefault()?.Length ?? 0);
            return
            [
                .. matrices.Zip(rowSums, (m, sums) =>
                    lag is null
                        ? (TensorPrimitives.Sum<double>(m.Diagonal().Values) / units, sums.Average())
                        : (
                            factor!.Trace(lag.T * m, inverse!) / units,
                            TensorPrimitives.Sum<double>(lag.Solve(new(units, 1, sums)).Values) / units
                        )
                ),
            ];
        }
    }
}
