using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>
/// The gaps of a sum with one SAR filter or none and a common path, without a factor, in time linear in the cells. Conjugate gradients
/// solve with P_mm. Its inverse is roughly each unit's own covariance given its observed periods, plus that of the path given the units
/// that are seen. That is the preconditioner, and also stands in for the variances. There is no determinant.
/// </summary>
internal sealed class IterativeGaps(Disturbance disturbance, OneFilterAlgebra algebra, CellSet set) : GapFactor(set)
{
    private const int MostSteps = 2000;

    // A gap is noise of so many times the variance of a forecast across the whole sample.
    private const double Blindness = 1e4;

    private readonly int periods = disturbance.Sample.Periods, units = disturbance.Sample.Units;
    private (NoisySeries Series, int[] Units)[] patterns = [];
    private NoisySeries? path;
    private double[] givenOthers = [];
    private double precision;
    private CancellationToken cancellation;

    public override bool IsExact => false;

    /// <summary>The diagonal of S, less what the path holds.</summary>
    private double[] Alone =>
        field ??= Array.ConvertAll(
            new Cholesky(disturbance.SparsePrecisionOf(disturbance.Model.Remainder)).InverseDiagonal().Column(0),
            variance => Math.Max(0, variance - (1 / precision))
        );

    /// <summary>Whether the sample allows it, and a factor would take more operations than some dozens of passes over the cells.</summary>
    public static bool Suits(Model model, Sample sample, CellSet set)
    {
        const double ForEachCell = 1e4, Anyway = 3e7, ForEachEntry = 700, UnitsNearby = 19;
        double gaps = set.Count, gapPeriods = set.Periods.Length;
        var ofUnit = Enumerable.Range(0, set.Units.Length).Sum(k => Math.Pow(set.Starts[k + 1] - set.Starts[k], 2)) / gaps;
        var (row, front) =
            model.Filters.Count == 0
                ? (ofUnit, ofUnit)
                : (
                    ofUnit * Math.Max(1, UnitsNearby * set.Units.Length / sample.Units),
                    Math.Min(gaps, ofUnit * 3 * Math.Sqrt(set.Units.Length))
                );
        var operations =
            (gaps * ((ForEachEntry * row) + (front * front) + (4 * gapPeriods * (front + gapPeriods))))
            + (500 * gapPeriods * sample.Periods);
        return sample.GapTolerance > 0 && operations > Anyway + (ForEachCell * sample.Units * sample.Periods);
    }

    public override double Refactor(CancellationToken cancellation)
    {
        using var scope = Workspace.Open();
        (this.cancellation, precision) = (cancellation, algebra.MeanWeights().Precision);
        givenOthers = Array.ConvertAll(disturbance.SparsePrecisionOf(disturbance.Model.Remainder).Diagonal().Column(0), entry =>
            1 / entry
        );
        static double Blind(Process process, int periods) =>
            Blindness * (process.Changes(1, [periods]).Variances[0] + process.Changes(1, [1]).Variances[0]);
        var (own, blind) = (algebra.Across.Process, Blind(algebra.Across.Process, periods));
        patterns =
        [
            .. Enumerable
                .Range(0, Set.Units.Length)
                .GroupBy(k => new Language.EquatableArray<int>(GapsOf(k).Select(gap => Set.Cells[gap] % periods)))
                .Select(alike => (new NoisySeries(own, NoiseAt(alike.Key, blind)), alike.ToArray())),
        ];

        // The mean of the units that are seen misses that of all by their own one-step errors.
        var (shared, unseen) = (new Scalar { Value = 1 / precision } * algebra.Along!.Process, new double[periods]);
        var (step, total) = (algebra.Across.ErrorVariance([1])[0, 0] / precision, givenOthers.Sum(variance => 1 / variance));
        foreach (var cell in Set.Cells)
        {
            unseen[cell % periods] += 1 / givenOthers[cell / periods] / total;
        }

        blind = Blind(shared, periods);
        path = new(
            shared,
            Array.ConvertAll(unseen, share => share < 1 - 1e-9 ? Math.Min(blind, step * share / (1 - share)) : blind)
        );
        return 0;
    }

    public override Block Solve(Block x)
    {
        Block solution = Workspace.Zeros(x.Rows, x.Columns), rest = Workspace.Copy(x), direction = Precondition(rest);
        var sizes = Inner(rest, direction);
        var goals = Array.ConvertAll(sizes, size => size * Math.Pow(disturbance.Sample.GapTolerance, 2));
        for (var steps = 0; sizes.Where((size, j) => size > goals[j]).Any(); steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (steps == MostSteps)
            {
                throw new FitException(
                    "The gaps could not be filled in. Leave out the units or periods that have the fewest responses."
                );
            }

            using var scope = Workspace.Open();
            var pushed = disturbance.Pull(Set.Scatter(direction, units, periods), Set);
            double[] lengths =
            [
                .. Inner(direction, pushed).Select((curvature, j) => sizes[j] > goals[j] ? sizes[j] / curvature : 0),
            ];
            solution.Assign(Plus(solution, lengths, direction));
            rest.Assign(Plus(rest, Array.ConvertAll(lengths, length => -length), pushed));
            var (preconditioned, before) = (Precondition(rest), sizes);
            sizes = Inner(rest, preconditioned);
            direction.Assign(
                Plus(preconditioned, [.. sizes.Select((size, j) => before[j] > 0 ? size / before[j] : 0)], direction)
            );
        }

        return solution;
    }

    public override double[] Variances()
    {
        var (variances, ofPath) = (new double[Set.Count], path!.Variances());
        foreach (var (series, members) in patterns)
        {
            var own = series.Variances();
            foreach (var gap in members.SelectMany(GapsOf))
            {
                variances[gap] = (InSpace(gap) * own[Set.Cells[gap] % periods]) + ofPath[Set.Cells[gap] % periods];
            }
        }

        return variances;
    }

    public override Block ForecastVariance(int[] horizons)
    {
        var (complete, ofPath) = (
            algebra.Across.ErrorVariance(horizons),
            path!.ErrorVariance(horizons) - (1 / precision * algebra.Along!.ErrorVariance(horizons))
        );
        var variance = Block.Of(units, horizons.Length, (_, h) => Math.Max(0, ofPath[0, h]));
        foreach (var (series, members) in patterns)
        {
            using var scope = Workspace.Open();
            var added = series.ErrorVariance(horizons) - complete;
            foreach (var k in members)
            {
                var row = variance.Row(Set.Units[k]);
                TensorPrimitives.MultiplyAdd<double>(added.Values, InSpace(Set.Starts[k + 1] - 1), row, row);
            }
        }

        return variance;
    }

    private static double[] Inner(Block a, Block b)
    {
        var products = new double[a.Columns];
        for (var row = 0; row < a.Rows; row++)
        {
            for (var j = 0; j < products.Length; j++)
            {
                products[j] += a[row, j] * b[row, j];
            }
        }

        return products;
    }

    private static Block Plus(Block a, double[] multiples, Block b) =>
        Block.Of(a.Rows, a.Columns, (i, j) => a[i, j] + (multiples[j] * b[i, j]));

    private IEnumerable<int> GapsOf(int unit) => Enumerable.Range(Set.Starts[unit], Set.Starts[unit + 1] - Set.Starts[unit]);

    private double[] NoiseAt(IEnumerable<int> gaps, double variance)
    {
        var noise = new double[periods];
        foreach (var t in gaps)
        {
            noise[t] = variance;
        }

        return noise;
    }

    /// <summary>The variance in space of a gap's shocks, between that given all others and that given none, as its neighbours are seen.</summary>
    private double InSpace(int gap)
    {
        var (unit, t) = Math.DivRem(Set.Cells[gap], periods);
        var links = disturbance.FilterOf(disturbance.Model.Remainder).Autoregression?.Weights.Entries;
        var (neighbours, seen) = (links is null ? [] : links.ColumnsOf(unit).ToArray(), 0.0);
        foreach (var other in neighbours)
        {
            seen += Array.BinarySearch(Set.Cells, (other * periods) + t) < 0 ? 1.0 / neighbours.Length : 0;
        }

        return Math.Pow(givenOthers[unit], seen) * Math.Pow(Alone[unit], 1 - seen);
    }

    private Block Precondition(Block x)
    {
        var (result, width) = (Workspace.Rent(x.Rows, x.Columns), x.Columns);
        using var scope = Workspace.Open();
        var byPeriod = Workspace.Zeros(periods, width);
        for (var at = 0; at < x.Values.Length; at++)
        {
            byPeriod[Set.Cells[at / width] % periods, at % width] += x.Values[at];
        }

        byPeriod = path!.Covariance(byPeriod);
        foreach (var (series, members) in patterns)
        {
            using var inner = Workspace.Open();
            var own = Workspace.Zeros(periods, members.Length * width);
            Visit(members, width, (gap, t, column, j) => own[t, column] = x[gap, j]);
            own = series.Covariance(own);
            Visit(
                members,
                width,
                (gap, t, column, j) => result[gap, j] = (givenOthers[Set.Cells[gap] / periods] * own[t, column]) + byPeriod[t, j]
            );
        }

        return result;
    }

    /// <summary>Each gap of some units in each of so many columns, with its period and its column in a block of those units' series.</summary>
    private void Visit(int[] members, int width, Action<int, int, int, int> visit)
    {
        for (var k = 0; k < members.Length; k++)
        {
            for (var gap = Set.Starts[members[k]]; gap < Set.Starts[members[k] + 1]; gap++)
            {
                for (var j = 0; j < width; j++)
                {
                    visit(gap, Set.Cells[gap] % periods, (k * width) + j, j);
                }
            }
        }
    }
}
