using SpatialDsl.Forecasting;

namespace SpatialDsl.Updating;

/// <summary>Whether a fit forecast some new periods so badly that it should be made again.</summary>
internal static class Staleness
{
    // The root mean square of the errors, in standard errors. It must also top that of every draw, as one shock can move all the units.
    private const double Least = 1.5;
    private const int Draws = 99;

    /// <summary>An average is judged by its first member. Null where all is well, and for a model that cannot forecast.</summary>
    public static string? Warning(FittedModel old, FittedModel updated)
    {
        var (forecaster, now) = ((old.Members is [var first, ..] ? first.Fit : old).Forecaster, updated.Problem);
        var start =
            Array.FindLastIndex(now.Panel.Timeline, period => period.Position <= old.Problem.Panel.Timeline[^1].Position) + 1;
        if (start == now.Periods)
        {
            return null;
        }

        try
        {
            var future = Future.Of(
                forecaster.Problem,
                now.Panel.Slice(start, now.Periods - start).Among(forecaster.Problem.Panel.Ids)
            );
            var aside = updated
                .Unusual.Where(each => each.Treatment == Treatment.SetAside)
                .Select(each => (each.Unit, each.Time))
                .ToHashSet();
            var rows = forecaster
                .Forecast(future)
                .Rows.Where(row =>
                    !double.IsNaN(row.Actual)
                    && row.Variance > 0
                    && !aside.Contains((row.Unit, row.Time))
                    && !aside.Contains((null, row.Time))
                )
                .ToList();
            double Size(IEnumerable<double> errors) =>
                Math.Sqrt(errors.Select((error, c) => error * error / rows[c].Variance).DefaultIfEmpty().Average());
            var (size, asBad) = (Size(rows.Select(row => row.Actual - row.Mean)), 0);
            if (size > Least)
            {
                new JointErrors(forecaster, future, new()).Draw(rows, Draws, (_, drawn) =>
                    Interlocked.Add(ref asBad, Size(drawn) >= size ? 1 : 0)
                );
            }

            return size > Least && asBad == 0
                ? Say.Text(
                    $"The new periods lie {size:0.0} standard errors from their forecasts, which is more than chance explains. Check the new rows. If they are right, fit the model again, as an update keeps its parameters."
                )
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
