using SpatialDsl.Experiments.Papers;
using SpatialDsl.Formatting;

namespace SpatialDsl.Experiments.Reporting;

/// <summary>Our figures beside a paper's, and how well they agree.</summary>
internal sealed class ReproductionText(Reproduction run)
{
    private readonly Paper paper = run.Paper;

    public IEnumerable<string> Lines() =>
        [
            Say.Text($"{paper.Credit}: {Say.Count(run.Replications, "replication")}, seed {run.Seed}"),
            Say.Text(
                $"Each figure is ours, with the published one in brackets. A star marks a gap of more than {Figures.Level(Agreement.Tolerance)}."
            ),
            .. paper.Note is { } note ? [note] : Array.Empty<string>(),
            .. run.Rows.GroupBy(row => row.Published.Table).SelectMany(table => Table(table.Key, [.. table])),
            "",
            .. Summary("All comparable tables", run.RowsComparedBy(ComparedBy.Figures)),
            .. run.RowsComparedBy(ComparedBy.Rankings).Any()
                ? [Ranks("All tables on a made-up map", run.RowsComparedBy(ComparedBy.Rankings))]
                : Array.Empty<string>(),
            Say.Text($"{Say.Count(run.Fits, "fit")}: {run.Failed:N0} failed, {run.NotConverged:N0} did not converge."),
        ];

    private static IEnumerable<string> Summary(string subject, IEnumerable<ReproducedRow> rows) =>
        Agreement.Of(rows) is not { } found
            ? []
            :
            [
                Say.Text(
                    $"{subject}: {found.Within:N0} of {found.Cells:N0} cells ({100.0 * found.Within / found.Cells:F1}%) within {Figures.Level(Agreement.Tolerance)}. "
                )
                    + Say.Text(
                        $"Deviation: mean {found.MeanDeviation:+0.00%;-0.00%}, mean absolute {found.MeanAbsoluteDeviation:0.00%}, largest {found.LargestDeviation:+0.00%;-0.00%}."
                    ),
            ];

    private static string Ranks(string subject, IEnumerable<ReproducedRow> rows) =>
        RankAgreement.Of(rows) is { Pairs: > 0 } found
            ? Say.Text(
                $"{subject}: of {Say.Count(found.Pairs, "pair")} that the paper sets more than {Figures.Level(RankAgreement.Gap)} apart, {found.Alike:N0} ({100.0 * found.Alike / found.Pairs:F1}%) are in the same order."
            )
            : $"{subject}: the paper sets no pair more than {Figures.Level(RankAgreement.Gap)} apart.";

    private static string Cell(ReproducedRow row, int column, bool comparable) =>
        (comparable && Math.Abs(row.Deviation(column) ?? 0) > Agreement.Tolerance ? "*" : "")
        + $"{(row.Ours[column] is { } ours ? Figures.Decimals(ours.Value, 3) : "none")} ({(row.Published.Figures[column] is { } theirs ? Figures.Decimals(theirs, 3) : "misprint")})";

    private IEnumerable<string> Table(int number, List<ReproducedRow> rows)
    {
        var comparison = paper.ComparisonOf(number);
        var columns = Enumerable
            .Range(0, paper.Columns.Length)
            .Where(column => rows.Exists(row => row.Published.Figures[column] is not null))
            .ToList();
        var varied = paper.Keys.Where(key => rows.Exists(row => row.Published[key] != rows[0].Published[key])).ToList();
        var table = new TextTable([.. varied, .. columns.Select(column => paper.Columns[column])], numbers: varied.Count..);
        rows.ForEach(row =>
            table.Add([
                .. varied.Select(key => row.Published[key]),
                .. columns.Select(column => Cell(row, column, comparison == ComparedBy.Figures)),
            ])
        );
        string Order(Func<ReproducedRow, int, double?> figure) =>
            string.Join(
                " ",
                columns
                    .OrderBy(column => rows.Average(row => figure(row, column)) ?? double.PositiveInfinity)
                    .Select(column => paper.Columns[column])
            );

        var subject = Say.Text($"Table {number}");
        var shared = paper
            .Keys.Skip(1)
            .Except(varied)
            .Where(key => rows[0].Published[key].Length > 0)
            .Select(key => $"{key} = {rows[0].Published[key]}")
            .ToList();
        string[] closing = comparison switch
        {
            ComparedBy.Figures => [.. Summary(subject, rows)],
            ComparedBy.Rankings =>
            [
                "The paper's French map is not public. This is a made-up irregular one, so only the rankings compare.",
                "Best first, ours:      " + Order((row, column) => row.Ours[column]?.Value),
                "Best first, published: " + Order((row, column) => row.Published.Figures[column]),
                Ranks(subject, rows),
            ],
            _ =>
            [
                "The paper's French map is not public. This is a made-up irregular one, so the figures are only a rough guide.",
            ],
        };
        return
        [
            "",
            $"{subject}: {paper.Caption(number)}",
            .. shared.Count > 0 ? [string.Join(", ", shared)] : Array.Empty<string>(),
            "",
            .. table.Lines(),
            "",
            .. closing,
        ];
    }
}
