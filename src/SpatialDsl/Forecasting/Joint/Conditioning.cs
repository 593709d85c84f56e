using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Forecasts given Am + error = v: m′ = m + CA′S⁻¹(v − Am) and C′ = C − CA′S⁻¹AC, with S = ACA′ + R. On the original scale a sum's
/// condition is put on the model's scale, linearised around m′, and met exactly by further steps along CA′.
/// </summary>
internal sealed class Conditioning
{
    // A value that has so little variance left, given those before it, follows from them.
    private const double Determined = 1e-9;

    // Relative to a value: what a solution reaches, and by how much values that follow from each other may differ.
    private const double Solved = 1e-13, Agreed = 1e-6;

    // In standard errors: a move after which the linearisation stays.
    private const double Settled = 1e-3;
    private const int MostRounds = 20, MostSteps = 200;

    private readonly GivenValue[] given;
    private readonly OutputScale output;
    private readonly double[] targets, noise;

    // Row k of A, and row k of L⁻¹AC for LL′ = S. A value that follows from others has a row of zeros, and 0 on the diagonal of L.
    private (int Cell, double Weight)[][] slopes = [];
    private Block gains = new(0, 0), root = new(0, 0);

    public Conditioning(JointErrors errors, PredictedCell[] prior, GivenValue[] given, OutputScale output)
    {
        MemoryBudget.Require(
            24.0 * given.Length * (prior.Length + given.Length),
            $"Taking in {Say.Count(given.Length, "given value")}",
            "Give fewer."
        );
        if (output.Scale is { } scale && Array.Find(given, each => each.Value <= each.Of.Sum.Known) is { } low)
        {
            throw Say.BadInput(
                $"{low.Row}: under a {scale.Function} the value must be above {low.Of.Sum.Known}, which is {(low.Of.Sum.Known > 0 ? "its observed part" : "the least possible")}."
            );
        }

        Rows = [.. Enumerable.Range(0, given.Length)];
        (this.given, this.output, targets) = (given, output, Array.ConvertAll(given, each => output.Apply(each.Value)));
        noise = [.. given.Zip(targets, (each, target) => each.StdError / output.Slope(target))];
        double[] start = Array.ConvertAll(prior, cell => cell.Mean),
            means = start,
            variances = Array.ConvertAll(prior, cell => cell.Variance);
        double Miss(int k, double[] at) => targets[k] - ValueOf(k, cell => output.Point(at[cell], variances[cell]));
        var (misses, moved) = (Array.ConvertAll(Rows, k => Miss(k, start)), true);
        for (var round = 0; round < MostRounds && moved; round++)
        {
            var sizes = Linearise(errors, prior, means);
            Warnings ??= FarOut(misses, sizes, errors.Forecaster.Distribution.Quantile(0.999));
            variances = [.. prior.Select((cell, c) => Reduced(cell.Variance, [(c, 1)]))];
            var (around, next) = (means, start.ToArray());
            Move(
                next,
                Array.ConvertAll(Rows, k =>
                    Miss(k, around) + slopes[k].Sum(term => term.Weight * (around[term.Cell] - start[term.Cell]))
                )
            );
            moved =
                output.Scale is not null
                && prior.Where((cell, c) => Math.Abs(next[c] - around[c]) > Settled * Math.Sqrt(cell.Variance)).Any();
            means = next;
        }

        Solve(means, Miss);
        RequireMet(k => output.Undo(targets[k] - Miss(k, means)));
        Cells = [.. prior.Select((cell, c) => cell with { Mean = means[c], Variance = variances[c] })];
    }

    public PredictedCell[] Cells { get; }

    public string[]? Warnings { get; }

    private int[] Rows { get; }

    /// <summary>The variance of a weighted sum of errors, from what it was without the given values.</summary>
    public double Reduced(double variance, (int Cell, double Weight)[] terms) =>
        variance - Rows.Sum(k => Math.Pow(Dot(terms, gains.Row(k)), 2)) is var left && left > Determined * variance ? left : 0;

    /// <summary>Turns a draw of the errors into one given the values.</summary>
    public void Condition(double[] errors, RandomStream random) =>
        Move(errors, Array.ConvertAll(Rows, k => -Dot(slopes[k], errors) - (noise[k] * random.Normal())));

    /// <summary>Moves a path on the model's scale so that it meets the exact values on the original one too.</summary>
    public void Meet(double[] path) => Solve(path, (k, at) => targets[k] - ValueOf(k, cell => output.Undo(at[cell])));

    private static double Dot((int Cell, double Weight)[] terms, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var (cell, weight) in terms)
        {
            sum += weight * values[cell];
        }

        return sum;
    }

    private double ValueOf(int k, Func<int, double> cell) =>
        output.Apply(given[k].Of.Sum.Known + given[k].Of.Sum.Terms.Sum(term => term.Weight * cell(term.Cell)));

    /// <summary>Factors S one value at a time, and returns the root of its diagonal.</summary>
    private double[] Linearise(JointErrors errors, PredictedCell[] prior, double[] around)
    {
        using var scope = Workspace.Open();
        slopes = Array.ConvertAll(given, each => TotalForecasts.Linearised(each.Of.Sum, cell => around[cell], output));
        gains = errors.Covariances(prior, slopes).Transposed().Keep();
        (root, var sizes) = (new Block(given.Length, given.Length), new double[given.Length]);
        foreach (var k in Rows)
        {
            var left = (noise[k] * noise[k]) + Dot(slopes[k], gains.Row(k));
            sizes[k] = Math.Sqrt(left);
            for (var j = 0; j < k; j++)
            {
                root[k, j] = Dot(slopes[k], gains.Row(j));
                TensorPrimitives.MultiplyAdd<double>(gains.Row(j), -root[k, j], gains.Row(k), gains.Row(k));
                left -= root[k, j] * root[k, j];
            }

            root[k, k] = left > Determined * sizes[k] * sizes[k] ? Math.Sqrt(left) : 0;
            TensorPrimitives.Multiply<double>(gains.Row(k), root[k, k] > 0 ? 1 / root[k, k] : 0, gains.Row(k));
        }

        return sizes;
    }

    /// <summary>Adds CA′S⁻¹ times some misses.</summary>
    private void Move(double[] values, double[] misses)
    {
        foreach (var k in Rows)
        {
            misses[k] =
                root[k, k] > 0
                    ? (misses[k] - TensorPrimitives.Dot<double>(root.Row(k)[..k], misses.AsSpan(0, k))) / root[k, k]
                    : 0;
            TensorPrimitives.MultiplyAdd<double>(gains.Row(k), misses[k], values, values);
        }
    }

    private void Solve(double[] values, Func<int, double[], double> miss)
    {
        for (var step = 0; step < MostSteps && output.Scale is not null; step++)
        {
            var misses = Array.ConvertAll(Rows, k => noise[k] == 0 && root[k, k] > 0 ? miss(k, values) : 0);
            if (Array.TrueForAll(Rows, k => Math.Abs(misses[k]) <= Solved * (1 + Math.Abs(targets[k]))))
            {
                return;
            }

            Move(values, misses);
        }
    }

    private void RequireMet(Func<int, double> reached)
    {
        double Tolerance(int k) =>
            Agreed * Math.Max(Math.Abs(given[k].Value), output.Scale is null ? TensorPrimitives.Norm<double>(root.Row(k)) : 0);
        if (
            Array.FindIndex(Rows, k => noise[k] == 0 && !(Math.Abs(reached(k) - given[k].Value) <= Tolerance(k)))
            is not (>= 0 and var missed)
        )
        {
            return;
        }

        // The multiples of the earlier values that make up this one.
        var multiples = root.Row(missed)[..missed].ToArray();
        for (var j = missed - 1; j >= 0; j--)
        {
            multiples[j] = root[j, j] > 0 ? multiples[j] / root[j, j] : 0;
            TensorPrimitives.MultiplyAdd<double>(root.Row(j)[..j], -multiples[j], multiples.AsSpan(0, j), multiples.AsSpan(0, j));
        }

        var others = given.Take(missed).Where((_, j) => !(Math.Abs(multiples[j]) <= Agreed)).Select(each => each.Row).ToList();
        var (own, outcome) = (
            given[missed],
            double.IsFinite(reached(missed)) ? Say.Text($", by which it is {reached(missed):G8}") : ""
        );
        throw Say.BadInput(
            $"{own.Row}: {own.Value} for {own.Of.Group.Title} in {own.Of.Time} conflicts with {(others.Count > 0 ? string.Join("; ", others.Take(12)) : "the data")}{outcome}. Correct or remove one, or give a standard error in 'se'."
        );
    }

    private string[] FarOut(double[] misses, double[] sizes, double limit) =>
        Rows.Where(k => Math.Abs(misses[k]) > limit * sizes[k] && sizes[k] > 0)
            .Select(k =>
                Say.Text(
                    $"{given[k].Row} ({given[k].Value:G6} against {output.Undo(targets[k] - misses[k]):G6}, by {Math.Abs(misses[k]) / sizes[k]:0} standard errors)"
                )
            )
            .ToList()
            is { Count: > 0 } far
            ?
            [
                $"Some given values lie far outside the model's own intervals: {Say.List(far, 4)}. Check their units, and --scale. The forecasts follow them all the same.",
            ]
            : [];
}
