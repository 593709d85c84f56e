using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Papers;

/// <summary>A paper's tables, run again.</summary>
internal sealed record Reproduction(
    Paper Paper,
    int Replications,
    int Seed,
    IReadOnlyList<ReproducedRow> Rows,
    long Fits,
    long Failed,
    long NotConverged
)
{
    public static Reproduction Run(Paper paper, IReadOnlyList<int> tables, int replications, int seed, RunOptions options)
    {
        var known = paper.Rows.Select(row => row.Table).Distinct().ToList();
        if (tables.Except(known).ToList() is [var unknown, ..])
        {
            throw Say.BadInput(
                $"{paper.Name} has no table {unknown} to reproduce. Choose from {Say.List(known.Select(table => Say.Text($"{table}")), 20)}."
            );
        }

        return RunRows(
            paper,
            [.. paper.Rows.Where(row => tables.Count == 0 || tables.Contains(row.Table))],
            replications,
            seed,
            options
        );
    }

    public static Reproduction RunRows(
        Paper paper,
        IReadOnlyList<PublishedRow> rows,
        int replications,
        int seed,
        RunOptions options
    )
    {
        var designs = rows.DistinctBy(paper.DesignOf).ToList();
        var trials = designs.ConvertAll(Func<SimulationTrial> (row) => () => paper.TrialFor(row));
        var schedule = new BatchSchedule(trials, replications, seed);
        var names = designs.ConvertAll(paper.DesignOf);
        var study = CheckpointFormat.Identify([paper.Name, Say.Text($"{replications} {seed}"), .. names]);
        var totals = names.Zip(schedule.Total(Runner.Run(schedule, study, Shard.Whole, options))).ToDictionary();
        var fits = totals.Values.SelectMany(design => design).ToList();
        return new(
            paper,
            replications,
            seed,
            [
                .. rows.Select(row => new ReproducedRow(
                    row,
                    [.. paper.Columns.Select((_, column) => paper.Figure(row, column, totals[paper.DesignOf(row)]))]
                )),
            ],
            (long)fits.Count * replications,
            fits.Sum(fit => (long)fit.Failed),
            fits.Sum(fit => (long)fit.NotConverged)
        );
    }

    public IEnumerable<ReproducedRow> RowsComparedBy(ComparedBy comparison) =>
        Rows.Where(row => Paper.ComparisonOf(row.Published.Table) == comparison);
}

/// <summary>Our figures for a published row.</summary>
internal sealed record ReproducedRow(PublishedRow Published, Measure?[] Ours)
{
    /// <summary>Ours over the paper's, less 1.</summary>
    public double? Deviation(int column) => (Ours[column]?.Value / Published.Figures[column]) - 1;
}
