using System.CommandLine;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that become <see cref="PredictOptions"/>, and the files for totals and paths.</summary>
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
        "model (the default), or original, which undoes the response's log or sqrt."
    );
    private readonly Option<bool> total = new("--total") { Description = "Forecast the sum of all the units too." };
    private readonly TextOption point = new(
        "--point",
        "KIND",
        "On the original scale: median (the default), or mean, which adds up."
    );
    private readonly TextOption quantiles = new(
        "--quantiles",
        "P,P,...",
        "Give these quantiles too, as in --quantiles 0.1,0.5,0.9."
    );
    private readonly TextOption given = new(
        "--given",
        "FILE",
        "Known or assumed totals and cells, on which all else is conditional."
    );
    private readonly RepeatedOption totalBy = new("--total-by", "COLUMN", "Forecast the sum of each group of units too.");
    private readonly TextOption totalOver = new(
        "--total-over",
        "SPAN",
        "Sum each unit and total over a year, quarter, month or all."
    );
    private readonly TextOption totalWeights = new(
        "--total-weights",
        "COLUMN",
        "Make totals weighted means. 1 gives plain means."
    );
    private readonly Option<bool> nowcast = new("--nowcast")
    {
        Description = "Total the last periods too, if some units are late.",
    };
    private readonly TextOption spanOut = new("--span-out", "FILE", "Write the sums of --total-over as CSV.");
    private readonly TextOption paths = new("--paths", "N", "How many joint draws of the future to write. The default is 1000.");
    private readonly TextOption pathsOut = new("--paths-out", "FILE", "Write those draws as CSV.");
    private readonly TextOption totalOut = new("--total-out", "FILE", "Write the totals as CSV.");
    private readonly TextOption seed = new("--seed", "N", "For paths, and for totals on the original scale. The default is 1.");

    public IEnumerable<Option> All =>
        [
            horizon,
            level,
            quantiles,
            predictor,
            inSample,
            scale,
            point,
            given,
            total,
            totalBy,
            totalOver,
            totalWeights,
            nowcast,
            totalOut,
            spanOut,
            paths,
            pathsOut,
            seed,
        ];

    public bool NamesPredictor(ParseResult parsed) => predictor.Text(parsed) is not null;

    public string? GivenPath(ParseResult parsed) => given.Text(parsed);

    /// <summary>The files of totals, spans and paths that were asked for, each with what makes its table.</summary>
    public List<(string Path, Func<FittedModel, PredictOptions, Predictions, Table> Table)> Files(ParseResult parsed)
    {
        var count = paths.WholeNumber(parsed, "a number of draws, and name their file with --paths-out");
        var fault =
            totalOut.Text(parsed) is not null && !parsed.GetValue(total) && totalBy.Texts(parsed).Length == 0
                ? "There are no totals for --total-out to write. Add --total or --total-by COLUMN."
            : spanOut.Text(parsed) is not null && totalOver.Text(parsed) is null
                ? "There are no sums for --span-out to write. Add --total-over SPAN."
            : count is not null && pathsOut.Text(parsed) is null ? "--paths needs a file to write them to. Add --paths-out FILE."
            : null;
        Table Paths(FittedModel fit, PredictOptions options, Predictions _) =>
            fit.DrawPaths(
                    count ?? 1000,
                    options with
                    {
                        Total = false,
                        TotalByEach = [],
                        TotalOver = null,
                        TotalWeights = options.Given is null ? null : options.TotalWeights,
                    }
                )
                .PathsTable();
        (string? Path, Func<FittedModel, PredictOptions, Predictions, Table> Table)[] all =
        [
            (totalOut.Text(parsed), (_, _, predictions) => predictions.TotalsTable()),
            (spanOut.Text(parsed), (_, _, predictions) => predictions.SpansTable()),
            (pathsOut.Text(parsed), Paths),
        ];
        return fault is null
            ? [.. all.Where(each => each.Path is not null).Select(each => (each.Path!, each.Table))]
            : throw new InputException(fault);
    }

    public PredictOptions Read(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Horizon = horizon.WholeNumber(parsed) ?? 0,
            Level = level.Probability(parsed) ?? 0.95,
            Predictor = predictor.Choice<Predictor>(parsed, Predictors) ?? Predictor.BP,
            InSample = parsed.GetValue(inSample),
            Scale = scale.Choice<PredictionScale>(parsed, "model or original") ?? PredictionScale.Model,
            Total = parsed.GetValue(total),
            TotalByEach = totalBy.Texts(parsed),
            TotalOver = totalOver.Choice<TotalSpan>(parsed, "year, quarter, month or all"),
            TotalWeights = totalWeights.Text(parsed),
            Nowcast = parsed.GetValue(nowcast),
            Point = point.Choice<PointForecast>(parsed, "median or mean") ?? PointForecast.Median,
            Quantiles = quantiles.Probabilities(parsed),
            Seed = seed.WholeNumber(parsed) ?? 1,
            CancellationToken = terminal.Cancellation,
        };
}
