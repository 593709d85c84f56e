using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>Runs complete series through a grid of models. All series share each model's gains, and nothing is searched.</summary>
/// <param name="grid">The models.</param>
/// <param name="seasonOf">Each period's season, or null where they simply follow one another.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class OwnMixture(OwnGrid grid, Func<int, int>? seasonOf, CancellationToken cancellation)
{
    // No model of the grid is true, so a series' likelihood is trusted only as its square root.
    private const double Trust = 0.5;

    // The models are shared out in a fixed way, so that no sum depends on the threads.
    private const int Shares = 4;

    private static readonly RecentVariance Recent = new(Discount: 0.9, Usual: 5);

    // What large shocks multiply each period's one-step variance by, roughly.
    private readonly double[] scales =
    [
        .. grid.PassingShocks.Zip(grid.LastingShocks, (passing, lasting) => 1 + passing + lasting),
    ];

    private int Periods => grid.PassingShocks.Length;

    /// <summary>The log of each model's weight for each series, before its prior. The series are columns.</summary>
    public double[][] Evidence(Block series) =>
        SideBySide.Map(grid.Models, model =>
            {
                using var scope = Workspace.Open();
                var filter = FilterOf(model, Periods);
                return Array.ConvertAll(Squares(filter.Whiten(series)), squares => Evidence(filter, squares));
            });

    /// <summary>The mixture's mean and variance, with a row for each series and a column for each horizon from 1.</summary>
    /// <param name="series">They are columns, with any gaps at their conditional means.</param>
    /// <param name="drawn">The same with the gaps drawn, so as rough as real data, or null without gaps.</param>
    /// <param name="ahead">The longest horizon.</param>
    public (Block Means, Block Variances) Forecast(Block series, Block? drawn, int ahead)
    {
        var parts = SideBySide.Map([.. Enumerable.Range(0, Shares)], share =>
        {
            var sums = new Sums(series.Columns, ahead);
            foreach (var model in grid.Models.Where((_, k) => k % Shares == share))
            {
                using var scope = Workspace.Open();
                var filter = FilterOf(model, Periods);
                Block run = filter.WhitenAndForecast(series, ahead),
                    relative = filter.ErrorVariance([.. Enumerable.Range(1, ahead)]);
                var errors = drawn is null ? run : filter.Whiten(drawn);
                var own = new double[Periods];
                foreach (var (i, squares) in Squares(errors).Index())
                {
                    var weight = sums.Weigh(i, Math.Log(model.Prior) + Evidence(filter, squares));
                    for (var t = 0; t < Periods; t++)
                    {
                        own[t] = errors[t, i] * errors[t, i];
                    }

                    var variance = Recent.Of(own, scales, squares / (Periods - 1));
                    for (var h = 0; h < ahead && weight > 0; h++)
                    {
                        // Changes since the last period keep the digits that large levels would take.
                        var change = run[Periods + h, i] - series[Periods - 1, i];
                        sums.Add(i, h, weight * change, weight * ((change * change) + (variance * relative[0, h])));
                    }
                }
            }

            return sums;
        });
        var all = parts.Aggregate((sum, next) => sum.Plus(next));
        return (
            Block.Of(series.Columns, ahead, (i, h) => series[Periods - 1, i] + all.Mean(i, h)),
            Block.Of(series.Columns, ahead, all.Variance)
        );
    }

    /// <summary>The correlation of the errors between horizons, in the mean over the models' priors.</summary>
    public Block Correlation(int ahead)
    {
        var sum = Workspace.Zeros(ahead, ahead);
        foreach (var model in grid.Models)
        {
            using var scope = Workspace.Open();
            var precision = FilterOf(model, Periods + ahead).InverseAt([.. Enumerable.Range(Periods, ahead)]);
            DenseFactor.Factor(precision);
            var covariance = DenseFactor.Solve(precision, Block.Identity(ahead));
            sum.Assign(
                sum
                    + Block.Of(ahead, ahead, (a, b) =>
                        model.Prior * covariance[a, b] / Math.Sqrt(covariance[a, a] * covariance[b, b])
                    )
            );
        }

        return sum;
    }

    private Kalman FilterOf(OwnModel model, int periods)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(model.In(grid, seasonOf), periods);
    }

    private double Evidence(Kalman filter, double squares) =>
        -Trust / 2 * (filter.LogDet + ((Periods - 1) * Math.Log(squares + 1e-300)));

    private double[] Squares(Block errors)
    {
        var squares = new double[errors.Columns];
        for (var t = 0; t < Periods; t++)
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd<double>(errors.Row(t), errors.Row(t), squares, squares);
        }

        return squares;
    }

    /// <summary>Weighted moments for each series, with weights relative to its largest so far, as they may be very small.</summary>
    private sealed class Sums(int count, int ahead)
    {
        private readonly double[] largest = [.. Enumerable.Repeat(double.MinValue, count)], total = new double[count];
        private readonly double[] first = new double[count * ahead], second = new double[count * ahead];

        /// <summary>Counts a weight in, from its log, and returns it on the scale of the sums.</summary>
        public double Weigh(int i, double log)
        {
            if (log > largest[i])
            {
                var factor = Math.Exp(largest[i] - log);
                (largest[i], total[i]) = (log, total[i] * factor);
                for (var at = i * ahead; at < (i + 1) * ahead; at++)
                {
                    (first[at], second[at]) = (first[at] * factor, second[at] * factor);
                }
            }

            var weight = Math.Exp(log - largest[i]);
            total[i] += weight;
            return weight;
        }

        public void Add(int i, int h, double value, double square)
        {
            first[(i * ahead) + h] += value;
            second[(i * ahead) + h] += square;
        }

        public Sums Plus(Sums other)
        {
            for (var i = 0; i < count; i++)
            {
                var weight = other.total[i] > 0 ? Weigh(i, other.largest[i] + Math.Log(other.total[i])) / other.total[i] : 0;
                for (var h = 0; h < ahead; h++)
                {
                    Add(i, h, weight * other.first[(i * ahead) + h], weight * other.second[(i * ahead) + h]);
                }
            }

            return this;
        }

        public double Mean(int i, int h) => first[(i * ahead) + h] / total[i];

        public double Variance(int i, int h) => Math.Max(0, (second[(i * ahead) + h] / total[i]) - Math.Pow(Mean(i, h), 2));
    }
}
