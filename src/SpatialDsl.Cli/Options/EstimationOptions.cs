using System.CommandLine;
using SpatialDsl.Cli.Output;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that become <see cref="FitOptions"/>.</summary>
internal sealed class EstimationOptions
{
    private readonly RepeatedOption fix = new("--fix", "NAME=VALUE", "Hold a parameter at a value, as in --fix rho=0.9.");
    private readonly TextOption missing = new(
        "--missing",
        "HOW",
        "For empty responses: exact (the default), em, or drop, which fits only the complete units."
    );
    private readonly TextOption season = new(
        "--season",
        "M",
        "The periods in a season's cycle, for auto and the baselines. The default comes from the periods, such as 4 for quarters and 12 for months."
    );

    private readonly TextOption errors = new(
        "--se",
        "KIND",
        "Standard errors: model (the default), cell, unit, period, two-way, driscoll-kraay[=LAGS] or cluster=COLUMN."
    );

    private readonly Option<bool> keepOutliers = new("--keep-outliers")
    {
        Description = "Have auto take every cell as it is, and set aside no outliers, shocks or ended units.",
    };

    public IEnumerable<Option> All => [fix, missing, season, keepOutliers, errors];

    public bool HasStandardErrors(ParseResult parsed) => errors.Text(parsed) is not null;

    public FitOptions Read(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Fixed = Fixed(parsed),
            Missing = missing.Choice<MissingResponses>(parsed, "exact, em or drop") ?? MissingResponses.Exact,
            Season = Season(parsed),
            KeepOutliers = parsed.GetValue(keepOutliers),
            StandardErrors = errors.Text(parsed) is { } kind ? StandardErrors.Parse(kind) : StandardErrors.Model,
            CancellationToken = terminal.Cancellation,
        };

    /// <summary>Fits one model, with progress on a screen, and keeps its warnings.</summary>
    public FittedModel Fit(Estimator estimator, Dataset inputs, ParseResult parsed, Terminal terminal)
    {
        if (estimator.HasSpec && Season(parsed) is > 1 and var length)
        {
            terminal.Warn(
                FormattableString.Invariant($"--season does not change a spec. For seasons, write SEASON({length}) in it.")
            );
        }

        using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal.Error, TimeProvider.System) : null;
        var fit = estimator.Fit(
            inputs.Sample,
            inputs.Weights,
            inputs.FormulaFor(estimator),
            Read(parsed, terminal) with
            {
                Progress = progress,
            }
        );
        terminal.Warn(fit.Warnings);
        return fit;
    }

    private Dictionary<string, double> Fixed(ParseResult parsed)
    {
        var values = new Dictionary<string, double>();
        foreach (var text in fix.Texts(parsed))
        {
            if (
                text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var number]
                || TextOption.ParseNumber(number) is not { } value
            )
            {
                throw new InputException(
                    $"--fix cannot be '{text}'. Give a name and a number with a decimal point, as in --fix rho=0.9."
                );
            }

            if (!values.TryAdd(name, value))
            {
                throw new InputException($"--fix gives {name} twice. Keep one.");
            }
        }

        return values;
    }

    private int? Season(ParseResult parsed) => season.WholeNumber(parsed, "its length in periods, such as 12, or 1 for none");
}
