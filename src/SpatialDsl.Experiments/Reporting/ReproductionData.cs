using System.Text.Json;
using SpatialDsl.Experiments.Papers;
using SpatialDsl.Formatting;

namespace SpatialDsl.Experiments.Reporting;

/// <summary>A reproduction for programs.</summary>
internal static class ReproductionData
{
    /// <summary>Our figures, laid out as the published ones are, and then any note.</summary>
    public static RecordRows Ours(Reproduction run)
    {
        string[] note = run.Paper.Note is { } text ? [text] : [];
        return new(
            [.. run.Paper.Keys, .. run.Paper.Columns, .. note.Select(_ => "note")],
            run.Rows.Select(object?[] (row) => [.. row.Published.Keys, .. row.Ours.Select(measure => measure?.Value), .. note])
        );
    }

    public static void WriteJson(Utf8JsonWriter json, Reproduction run)
    {
        var (agreement, ranks) = (
            Agreement.Of(run.RowsComparedBy(ComparedBy.Figures)),
            RankAgreement.Of(run.RowsComparedBy(ComparedBy.Rankings))
        );
        json.WriteString("paper", run.Paper.Name);
        json.WriteString("note", run.Paper.Note);
        (string Name, double? Value)[] numbers =
        [
            ("replications", run.Replications),
            ("seed", run.Seed),
            ("fits", run.Fits),
            ("failed", run.Failed),
            ("notConverged", run.NotConverged),
            ("comparableCells", agreement?.Cells ?? 0),
            ("withinTwoPercent", agreement?.Within ?? 0),
            ("meanDeviation", agreement?.MeanDeviation),
            ("meanAbsoluteDeviation", agreement?.MeanAbsoluteDeviation),
            ("largestDeviation", agreement?.LargestDeviation),
            ("rankedPairs", ranks.Pairs),
            ("rankedAlike", ranks.Alike),
        ];
        Array.ForEach(numbers, number => json.WriteFinite(number.Name, number.Value));
        Cells(run).WriteJson(json, "cells");
    }

    private static RecordRows Cells(Reproduction run) =>
        new(
            [.. run.Paper.Keys, "column", "ours", "se", "published"],
            from row in run.Rows
            from column in Enumerable.Range(0, row.Ours.Length)
            where row.Ours[column] is not null || row.Published.Figures[column] is not null
            select (object?[])
                [
                    .. row.Published.Keys,
                    run.Paper.Columns[column],
                    row.Ours[column]?.Value,
                    row.Ours[column]?.StdError,
                    row.Published.Figures[column],
                ]
        );
}
