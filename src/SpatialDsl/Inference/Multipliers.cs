using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Inference;

/// <summary>tr(A⁻¹M)/N and ι'A⁻¹Mι/N, by tr(A⁻¹M) = tr((A'A)⁻¹A'M) and selected inversion. Null weights are A = I, and a null name is M = I.</summary>
internal sealed class Multipliers
{
    private readonly Scalar gamma = new();
    private readonly Filter? lag;
    private readonly Polynomial[] matrices;
    private readonly double[][] rowSums;
    private readonly LiveFactor? factor;

    public Multipliers(Problem problem, string? weights, List<string?> names)
    {
        var (sample, ones) = (problem.Sample, Enumerable.Repeat(1.0, problem.Units).ToArray());
        matrices =
        [
            .. names.Select(name =>
                name is null
                    ? Polynomial.Identity(sample.Units)
                    : new(sample.Units, [new(1, [], WeightsProduct.Of(sample.Weights[name]))])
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
        if (weights is not null)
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
