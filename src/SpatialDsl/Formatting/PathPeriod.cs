namespace SpatialDsl.Formatting;

/// <summary>A period in which the components' paths are shown.</summary>
/// <param name="Label">As written, or null in a cross-section.</param>
/// <param name="Position">Its index in a path.</param>
/// <param name="Horizon">How far it lies after the sample, or 0 within it.</param>
internal sealed record PathPeriod(string? Label, int Position, int Horizon)
{
    /// <summary>The sample's periods and then those that are forecast, which need not be consecutive.</summary>
    public static List<PathPeriod> Of(FittedModel fit, IEnumerable<Prediction>? forecasts) =>
        [
            .. fit.Problem.Panel.Timeline.Select((period, t) => new PathPeriod(period.Label, t, 0)),
            .. from row in (forecasts ?? []).DistinctBy(row => row.Horizon)
            where row.Horizon > 0
            orderby row.Horizon
            select new PathPeriod(row.Time, fit.PeriodCount - 1 + row.Horizon, row.Horizon),
        ];
}
