namespace SpatialDsl.Estimation;

/// <summary>Rough moments of some series of one length, laid end to end. NaN marks a gap, and a moment with nothing to go by is 0.</summary>
internal sealed class SeriesMoments(double[] values, int periods)
{
    public double[] Values => values;

    public double MeanSquare => Product(0);

    /// <summary>The first differences. The first period is a gap.</summary>
    public SeriesMoments Changes => field ??= Map(cell => cell % periods == 0 ? double.NaN : values[cell] - values[cell - 1]);

    /// <summary>Each series' mean, in every period.</summary>
    public SeriesMoments Means => MeansBy(values.Length / periods, cell => cell / periods);

    /// <summary>Each period's mean over the series, in every series.</summary>
    public SeriesMoments PeriodMeans => MeansBy(periods, cell => cell % periods);

    public static SeriesMoments operator -(SeriesMoments a, SeriesMoments b) => a.Map(cell => a.Values[cell] - b.Values[cell]);

    public static SeriesMoments operator *(double factor, SeriesMoments a) => a.Map(cell => factor * a.Values[cell]);

    /// <summary>Each series' mean in each season.</summary>
    public SeriesMoments SeasonMeans(int length) =>
        MeansBy(values.Length / periods * length, cell => (cell / periods * length) + (cell % periods % length));

    public SeriesMoments Map(Func<int, double> value)
    {
        var mapped = new double[values.Length];
        for (var cell = 0; cell < mapped.Length; cell++)
        {
            mapped[cell] = value(cell);
        }

        return new(mapped, periods);
    }

    public double Correlation(int lag) => MeanSquare > 0 ? Product(lag) / MeanSquare : 0;

    private double Product(int lag)
    {
        var (sum, count) = (0.0, 0);
        for (var start = 0; start < values.Length; start += periods)
        {
            for (var cell = start + lag; cell < start + periods; cell++)
            {
                var product = values[cell] * values[cell - lag];
                (sum, count) = double.IsNaN(product) ? (sum, count) : (sum + product, count + 1);
            }
        }

        return sum / Math.Max(count, 1);
    }

    private SeriesMoments MeansBy(int groups, Func<int, int> groupOf)
    {
        var (sums, counts) = (new double[groups], new int[groups]);
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (!double.IsNaN(values[cell]) && groupOf(cell) is var group)
            {
                (sums[group], counts[group]) = (sums[group] + values[cell], counts[group] + 1);
            }
        }

        return Map(cell => sums[groupOf(cell)] / counts[groupOf(cell)]);
    }
}
