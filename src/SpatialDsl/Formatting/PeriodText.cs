namespace SpatialDsl.Formatting;

/// <summary>The estimates that a mean over time averages, for people.</summary>
internal static class PeriodText
{
    public static List<string> Lines(FittedModel fit)
    {
        if (fit.ByPeriod.Count == 0)
        {
            return [];
        }

        var names = fit.Coefficients.Concat(fit.ParameterEstimates).Select(estimate => estimate.Name);
        var table = new TextTable([fit.Problem.Panel.TimeColumn!, .. names], numbers: 1..);
        foreach (var period in fit.ByPeriod)
        {
            table.Add([period.Time, .. period.Coefficients.Concat(period.ParameterEstimates).Select(Cell)]);
        }

        return ["", "Each period alone (standard errors)", "", .. table.Lines()];
    }

    private static string Cell(Estimate estimate) =>
        Figures.Significant(estimate.Value, 4) + (estimate.StdError is { } error ? $" ({Figures.Significant(error, 3)})" : "");
}
