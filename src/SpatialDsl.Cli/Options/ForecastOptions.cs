using System.CommandLine;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that become <see cref="PredictOptions"/>, and the file for the totals.</summary>
internal sealed class ForecastOptions
{
    private const string Predictors =
        "BP (the default), trend or TC; in sample also TS; out of sample also BPW, BPN, TS1, TC1, BP1, BPW1 or BPN1";
    private readonly TextOption horizon = new("--horizon", "PERIODS", "Forecast so many periods after the last that is fitted.");
    private readonly TextOption level = new(
        "--level",
        "P",
        "The probability that an interval should cover. The default is 0.95."
    );
    private readonly TextOption predictor = new("--predictor", "NAME", $"{Predictors}.");
    private readonly Option<bool> inSample = new("--in-sample") { Description = "Predict the observed cells instead." };
    private readonly TextOption scale = new(
        "--scale",
        "SCALE",
        "model (the default), or original, which undoes the response's log or sqrt and gives medians."
    );
    private readonly Option<bool> total = new("--total") { Description = "Forecast the sum of all the units too." };
    private readonly TextOption totalBy = new("--total-by", "COLUMN", "Forecast the sum of each group of units too.");
    private readonly TextOption totalOut = new("--total-out", "FILE", "Write the totals as CSV.");
    private readonly TextOption seed = new("--seed", "N", "For the draws behind totals on the original scale. The default is 1.");

    public IEnumerable<Option> All => [horizon, level, predictor, inSample, scale, total, totalBy, totalOut, seed];

    public bool NamesPredictor(ParseResult parsed) => predictor.Text(parsed) is not null;

    public string? TotalsPath(ParseResult parsed) =>
        totalOut.Text(parsed) is var path && (path is null || parsed.GetValue(total) || totalBy.Text(parsed) is not null)
            ? path
            : throw new InputException("There are no totals for --total-out to write. Add --total or --total-by COLUMN.");

    public PredictOptions Read(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Horizon = horizon.WholeNumber(parsed) ?? 0,
            Level = level.Probability(parsed) ?? 0.95,
            Predictor = predictor.Choice<Predictor>(parsed, Predictors) ?? Predictor.BP,
            InSample = parsed.GetValue(inSample),
            Scale = scale.Choice<PredictionScale>(parsed, "model or original") ?? PredictionScale.Model,
            Total = parsed.GetValue(total),
            TotalBy = totalBy.Text(parsed),
            Seed = seed.WholeNumber(parsed) ?? 1,
            CancellationToken = terminal.Cancellation,
        };
}
