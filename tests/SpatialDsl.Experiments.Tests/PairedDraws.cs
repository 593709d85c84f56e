using SpatialDsl.Experiments.Papers;
using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Tests;

/// <summary>
/// A few replications of many designs, kept one by one. A row's columns share their draws, so the difference between two is
/// far more precise than either. Each design has its own draws, so their errors average out.
/// </summary>
internal sealed class PairedDraws(Paper paper, Func<PublishedRow, bool> chosen, int replications)
{
    private const int PublishedReplications = 1000;

    private readonly Design[] designs =
    [
        .. paper
            .Rows.Where(chosen)
            .GroupBy(paper.DesignOf)
            .AsParallel()
            .AsOrdered()
            .Select((rows, index) => Draw(paper, [.. rows], seed: index + 1, replications)),
    ];

    /// <summary>
    /// Each pair of columns that the paper sets more than a share apart in at least a quarter of the designs, averaged over the
    /// rows where it does. Rarer leads are mostly its own noise. Our figures have no say in the choice.
    /// </summary>
    public List<Lead> Leads(double share) =>
        [
            .. from better in paper.Columns.Index()
            from worse in paper.Columns.Index()
            let parts = designs.SelectMany(design => design.Lead(better.Index, worse.Index, share)).ToList()
            where 4 * parts.Count >= designs.Length
            select new Lead(
                better.Item,
                worse.Item,
                parts.Average(part => part.Published),
                parts.Average(part => part.Ours.Mean),
                Math.Sqrt(parts.Sum(part => Math.Pow(part.Ours.StdError, 2))) / parts.Count,

                // The paper's designs may share their draws, so its errors need not average out.
                parts.Average(part => part.Ours.StdDev) / Math.Sqrt(PublishedReplications)
            ),
        ];

    private static Design Draw(Paper paper, PublishedRow[] rows, int seed, int replications)
    {
        var trial = paper.TrialFor(rows[0]);
        return new(rows, [.. Enumerable.Range(1, replications).Select(Replicate)]);

        double[][] Replicate(int replication)
        {
            var numbers = Enumerable.Repeat(double.NaN, trial.Width).ToArray();
            trial.Run(new(seed, replication), numbers, CancellationToken.None);
            var tallies = Array.ConvertAll(numbers, Tally.Of);
            FitTallies[] fits = [.. Enumerable.Range(0, trial.Fits).Select(fit => trial.Read(tallies, fit))];
            Assert.All(fits, fit => Assert.Equal(0, fit.Failed));
            return Array.ConvertAll(rows, row =>
                paper.Columns.Select((_, column) => paper.Figure(row, column, fits)?.Value ?? double.NaN).ToArray()
            );
        }
    }

    /// <summary>Our figures are by replication, row and column.</summary>
    private sealed record Design(PublishedRow[] Rows, double[][][] Ours)
    {
        public (double Published, Tally Ours)[] Lead(int better, int worse, double share)
        {
            double Published(int row, int column) => Rows[row].Figures[column] ?? double.NaN;
            bool IsApart(int row) => Published(row, worse) > Published(row, better) * (1 + share);
            var apart = Enumerable.Range(0, Rows.Length).Where(IsApart).ToList();
            double Gap(Func<int, int, double> figure) =>
                apart.Average(row => (figure(row, worse) - figure(row, better)) / Published(row, better));
            return apart.Count > 0
                ? [(Gap(Published), Ours.Aggregate(new Tally(), (sum, draw) => sum + Tally.Of(Gap((row, j) => draw[row][j]))))]
                : [];
        }
    }
}

/// <summary>How much larger one column's error is than another's, as a share of the smaller published one.</summary>
internal sealed record Lead(string Better, string Worse, double Published, double Ours, double OurError, double PublishedError)
{
    /// <summary>With the two columns swapped, our lead would be as clearly negative.</summary>
    public bool IsClear => Ours > 2 * OurError;

    public bool IsOfPublishedSize => Math.Abs(Ours - Published) <= 3.5 * double.Hypot(OurError, PublishedError);
}
