namespace SpatialDsl.Experiments.Papers;

/// <summary>How near our figures are to the published ones. A cell in which all our fits failed counts as off.</summary>
internal sealed record Agreement(
    int Cells,
    int Within,
    double MeanDeviation,
    double MeanAbsoluteDeviation,
    double LargestDeviation
)
{
    public const double Tolerance = 0.02;

    public static Agreement? Of(IEnumerable<ReproducedRow> rows)
    {
        var cells = rows.SelectMany(row =>
                row.Ours.Select((_, column) => column)
                    .Where(column => row.Published.Figures[column] is not null)
                    .Select(row.Deviation)
            )
            .ToList();
        var deviations = cells.OfType<double>().DefaultIfEmpty(double.NaN).ToList();
        return cells.Count == 0
            ? null
            : new(
                cells.Count,
                deviations.Count(deviation => Math.Abs(deviation) <= Tolerance),
                deviations.Average(),
                deviations.Average(Math.Abs),
                deviations.MaxBy(Math.Abs)
            );
    }
}

/// <summary>Of the pairs of figures in a row that the paper sets clearly apart, how many we put in the same order.</summary>
internal sealed record RankAgreement(int Pairs, int Alike)
{
    public const double Gap = 0.01;

    public static RankAgreement Of(IEnumerable<ReproducedRow> rows)
    {
        List<bool> pairs =
        [
            .. from row in rows
            from better in row.Published.Figures.Zip(row.Ours)
            from worse in row.Published.Figures.Zip(row.Ours)
            where worse.First > better.First * (1 + Gap)
            select worse.Second?.Value > better.Second?.Value,
        ];
        return new(pairs.Count, pairs.Count(alike => alike));
    }
}
