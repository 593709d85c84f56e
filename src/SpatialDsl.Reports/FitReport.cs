using SpatialDsl.Reports.Html;
using SpatialDsl.Reports.Html.Parts;
using SpatialDsl.Reports.Json;
using SpatialDsl.Reports.Text;

namespace SpatialDsl.Reports;

/// <summary>A fit and its predictions, as <c>fit</c> and <c>predict</c> report them.</summary>
/// <example><code>new FitReport(fit) { Predictions = fit.Forecast(future) }.WriteJson(Console.Out)</code></example>
/// <param name="fit">The fit.</param>
public sealed class FitReport(FittedModel fit) : IReport
{
    /// <summary>Predictions from that fit, if there are any to report.</summary>
    public Predictions? Predictions { get; init; }

    /// <summary>Functions of the estimates to show beside them, from <see cref="FittedModel.Combine"/>.</summary>
    public IReadOnlyList<Estimate> Combinations { get; init; } = [];

    /// <summary>Tests to show beside the fit's own, such as those from <see cref="FittedModel.WaldTest"/>.</summary>
    public IReadOnlyList<TestResult> Tests { get; init; } = [];

    private TestResult[] AllTests => [.. fit.InstrumentTests, .. Tests];

    /// <summary>Whether to give each prediction, as by default, or only their accuracy.</summary>
    public bool ListPredictions { get; init; } = true;

    /// <summary>Whether the text cuts a long list of predictions down to its first few units, as suits a screen.</summary>
    public bool Abridge { get; init; }

    /// <summary>A file that already holds the predictions. The text then names it in place of listing them.</summary>
    public string? PredictionsFile { get; init; }

    /// <summary>For the JSON and the page; the text leaves them out. The default is the fit's and the predictions' own.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => field ?? [.. fit.Warnings.Union(Predictions?.Warnings ?? [])];
        init;
    }

    /// <inheritdoc/>
    public void WriteText(TextWriter writer) =>
        TextOutput.Write(
            writer,
            [
                .. FitText.Lines(fit),
                .. FitText.CombinationLines(Combinations),
                .. FitText.TestLines(Tests),
                .. Listing(),
                .. PredictionText.Totals(fit, Predictions, Abridge),
                .. AccuracyText.Lines(Predictions),
            ]
        );

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, json =>
        {
            FitJson.Write(json, fit, Predictions, Warnings);
            FitJson.WriteHypotheses(json, Combinations, AllTests);
            if (ListPredictions && Predictions is not null)
            {
                PredictionJson.WriteRows(json, Predictions);
            }

            if (Predictions is { Totals.Count: > 0 })
            {
                PredictionJson.WriteTotals(json, Predictions);
            }

            if (Predictions is { Spans.Count: > 0 })
            {
                PredictionJson.WriteSpans(json, Predictions);
            }
        });

    /// <summary>The estimates, impacts, tests and accuracy as tables, without the predictions themselves. Lines end in a line feed.</summary>
    /// <param name="format">The kind of text. JSON is that of <see cref="WriteJson"/>.</param>
    /// <param name="digits">The significant digits, from 1 to 17. JSON has them all.</param>
    /// <exception cref="InputException">The number of digits is out of range.</exception>
    public string Render(ReportFormat format, int digits = 4)
    {
        var tables = new FitTables(fit, Combinations, AllTests, Predictions, digits);
        return Report.Checked(format, digits) switch
        {
            ReportFormat.Json => Report.Written(WriteJson).Replace("\r", ""),
            ReportFormat.Csv => tables.ToCsv(),
            _ => tables.ToReport(Warnings).Text(format),
        };
    }

    /// <summary>Writes the columns of the predictions' table as CSV, at full precision. A cross-section has no <c>time</c>.</summary>
    /// <param name="writer">Where to write.</param>
    /// <exception cref="InvalidOperationException">The report has no <see cref="Predictions"/>.</exception>
    public void WriteCsv(TextWriter writer)
    {
        var table = Predictions?.ToTable() ?? throw new InvalidOperationException("Set Predictions to write them as CSV.");

        // A table without rows cannot tell that it is of a cross-section.
        var names = table.ColumnNames.Where(name => name != "time" || fit.Sample.TimeColumn is not null);
        new TableReport(new(table.Source, [.. names.Select(table.Get)], table.Locate)).WriteCsv(writer);
    }

    /// <summary>One self-contained page, with tables, charts and maps. Its profile likelihoods take many small fits.</summary>
    /// <param name="options">A map, and cancellation.</param>
    public string ToHtml(PageOptions? options = null) =>
        FitPage
            .Of(fit, Predictions, HypothesesPart.Of(Combinations, AllTests), Warnings, options ?? new())
            .Html;

    /// <inheritdoc/>
    public override string ToString() => TextOutput.Of(this);

    private List<string> Listing() =>
        !ListPredictions || Predictions is null ? []
        : PredictionsFile is null ? PredictionText.Lines(fit, Predictions, Abridge)
        :
        [
            "",
            $"Wrote {Say.Count(Predictions.Count, "prediction")} to {PredictionsFile}.{(Predictions.AreMedians ? $" They are medians of {Predictions.Response}." : "")}",
        ];
}
