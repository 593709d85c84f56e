namespace SpatialDsl.Forecasting;

/// <summary>A prediction before it has an interval. NaN stands for a variance or an actual value that is unknown.</summary>
internal sealed record PredictedCell(string Unit, string? Time, int Horizon, double Mean, double Variance, double Actual);

/// <summary>Some predictions, and the warnings about them.</summary>
internal sealed record PredictedCells(IReadOnlyList<PredictedCell> Rows, IReadOnlyList<string> Warnings)
{
    public static PredictedCells Join(params IEnumerable<PredictedCells> parts)
    {
        var all = parts.ToList();
        return new([.. all.SelectMany(part => part.Rows)], [.. all.SelectMany(part => part.Warnings).Distinct()]);
    }

    public PredictedCells InOrderOfHorizon() => this with { Rows = [.. Rows.OrderBy(row => row.Horizon)] };
}
