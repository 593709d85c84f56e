using System.CommandLine;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that become a <see cref="Dataset"/>, for every command that works on data.</summary>
internal sealed class InputOptions
{
    public TextOption Example { get; } =
        new("--example", "NAME", "Bundled data, weights and formula: cigarettes, productivity or columbus.");

    public TextOption Data { get; } =
        new("--data", "FILE", "A CSV, Excel, Parquet or Stata file, perhaps in gzip or zip, or - for standard input.");

    public TextOption Unit { get; } = new("--unit", "COLUMN", "The column of unit ids, which are matched with the weights' ids.");

    public TextOption Time { get; } =
        new("--time", "COLUMN", "The column of periods, or two such as year,month. Without it, the data is one cross-section.");

    public RepeatedOption Where { get; } =
        new("--where", "COLUMN=VALUE", "Keep only the rows with that value, or with COLUMN!=VALUE, drop them.");

    public TextOption Wide { get; } =
        new("--wide", "NAME", "Read the columns that are headed by periods as rows, with their values in NAME.");

    public TextOption Spread { get; } =
        new("--spread", "COLUMN[=VALUES]", "Make a column of each indicator in COLUMN, from the numbers in the column VALUES.");

    public TextOption Group { get; } = new("--group", "COLUMN", "The column that a spec calls 'group', as the Nested models do.");

    public TextOption Formula { get; } =
        new("--formula", "TEXT", "Such as \"log(y) ~ x1 + x2\". It replaces the spec's and the example's.");

    public TextOption Holdout { get; } = new("--holdout", "PERIODS", "Fit without the last periods, and forecast them.");

    public WeightsFileOptions Weights { get; } = new();

    public TableFileOptions Format { get; } = new();

    public IEnumerable<Option> All =>
        [Example, Data, Unit, Time, Where, Wide, Spread, Group, Formula, Holdout, .. Weights.All, .. Format.All];

    /// <summary>Those that say how to read a file, and so also suit the later rows of a saved fit.</summary>
    public IEnumerable<Option> ForReading => [Where, Wide, Spread, .. Format.All];

    public Dataset Load(ParseResult parsed, IReadOnlyList<Estimator> estimators, Terminal terminal) =>
        Dataset.Load(
            Reading(parsed, terminal) with
            {
                Example = Example.Text(parsed) is { } name ? IO.Example.Get(name) : null,
                Formula = Formula.Text(parsed),
                Data = Data.Text(parsed),
                Unit = Unit.Text(parsed),
                Group = Group.Text(parsed),
                Time = Time.Text(parsed),
                Holdout = Holdout.WholeNumber(parsed) ?? 0,
                Weights = Weights.Sources(parsed),
                WeightsStyle = Weights.ReadStyle(parsed) ?? WeightsStyle.Row,
                SubsetWeights = parsed.GetValue(Weights.Subset),
            },
            estimators
        );

    public DatasetOptions Reading(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Format = Format.Read(parsed, terminal),
            Where = Where.Texts(parsed),
            Wide = Wide.Text(parsed),
            Spread = Spread.Text(parsed),
            OpenStandardInput = terminal.OpenInput,
        };
}
