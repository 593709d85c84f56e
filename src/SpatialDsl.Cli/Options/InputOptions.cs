using System.CommandLine;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that become a <see cref="Dataset"/>, for every command that works on data.</summary>
internal sealed class InputOptions
{
    public TextOption Example { get; } =
        new("--example", "NAME", "Bundled data, weights and formula: cigarettes, productivity or columbus.");

    public TextOption Data { get; } =
        new("--data", "FILE", "A CSV, Excel or Parquet file with one row for each unit and period, or - for standard input.");

    public TextOption Unit { get; } = new("--unit", "COLUMN", "The column of unit ids, which are matched with the weights' ids.");

    public TextOption Time { get; } =
        new("--time", "COLUMN", "The column of periods. Without it, the data is one cross-section.");

    public TextOption Group { get; } = new("--group", "COLUMN", "The column that a spec calls 'group', as the Nested models do.");

    public TextOption Formula { get; } =
        new("--formula", "TEXT", "Such as \"log(y) ~ x1 + x2\". It replaces the spec's and the example's.");

    public TextOption Holdout { get; } = new("--holdout", "PERIODS", "Fit without the last periods, and forecast them.");

    public WeightsFileOptions Weights { get; } = new();

    public TableFileOptions Format { get; } = new();

    public IEnumerable<Option> All => [Example, Data, Unit, Time, Group, Formula, Holdout, .. Weights.All, .. Format.All];

    public Dataset Load(ParseResult parsed, IReadOnlyList<Estimator> estimators, Terminal terminal) =>
        Dataset.Load(
            new()
            {
                Example = Example.Text(parsed) is { } name ? IO.Example.Get(name) : null,
                Formula = Formula.Text(parsed),
                Format = Format.Read(parsed, terminal),
                Data = Data.Text(parsed),
                Unit = Unit.Text(parsed),
                Group = Group.Text(parsed),
                Time = Time.Text(parsed),
                Holdout = Holdout.WholeNumber(parsed) ?? 0,
                Weights = Weights.Sources(parsed),
                WeightsStyle = Weights.ReadStyle(parsed) ?? WeightsStyle.Row,
                SubsetWeights = parsed.GetValue(Weights.Subset),
                OpenStandardInput = terminal.OpenInput,
            },
            estimators
        );
}
