using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Data;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Input;

/// <summary>The data, weights and formula that a command line names, loaded once for any number of models.</summary>
internal sealed class Inputs
{
    private const string StandardInput = "-";
    private const string GroupName = "group";

    private readonly List<string> paths = [];
    private readonly Terminal terminal;
    private readonly TableOptions format;
    private readonly Example? example;
    private readonly string? formula;
    private readonly string? group;
    private bool hasReadInput;

    private Inputs(InputOptions options, ParseResult parsed, IReadOnlyList<Estimator> estimators, Terminal terminal)
    {
        this.terminal = terminal;
        example = options.Example.Text(parsed) is { } name ? Example.Get(name) : null;
        (formula, format) = (options.Formula.Text(parsed), options.Format.Read(parsed, terminal));
        var table = options.Data.Text(parsed) is { } file ? ReadTable(file, format) : ReadExample();
        var unit = options.Unit.Text(parsed)
            ?? example?.Unit
            ?? throw Say.BadInput($"Name the column of unit ids with --unit. The columns are {Say.List(table.ColumnNames, 30)}.");
        var lacksGroup = estimators.Any(each => each.Model.GroupEffects.Count > 0) && table.Find(GroupName) is null;
        group =
            options.Group.Text(parsed) is { } column ? table.Get(column).Name
            : lacksGroup ? example?.Group
            : null;
        var panel = Whole = new Panel(WithGroup(table), unit, options.Time.Text(parsed) ?? example?.Time);
        terminal.Warn(SplitUnits.Warnings(panel));
        (Sample, HeldOut) = options.Holdout.WholeNumber(parsed) is > 0 and var periods ? panel.Holdout(periods) : (panel, null);

        var sources = options.Weights.Sources(parsed);
        var needed = estimators.SelectMany(each =>
            each.Model.WeightsNames.Concat(each.ReadFormula(FormulaFor(each)).WeightsNames)
        );
        var loader = new WeightsLoader(
            options.Weights.Read(parsed, format),
            parsed.GetValue(options.Weights.Subset) ? panel.Units : null
        )
        {
            Data = new(table, unit),
        };
        Weights = loader.Bind(sources, example, [.. needed.Distinct()], terminal);
        Map = loader.Map;
        paths.AddRange(loader.Paths);
    }

    /// <summary>All the periods.</summary>
    public Panel Whole { get; }

    /// <summary>The periods to fit.</summary>
    public Panel Sample { get; }

    /// <summary>The periods of <c>--holdout</c>.</summary>
    public Panel? HeldOut { get; }

    public WeightsSet Weights { get; }

    /// <summary>The map behind W, or else behind the first weights that have one. It is cut down when the weights are.</summary>
    public Map? Map { get; }

    public Example? Example => example;

    /// <summary>The files that were read, which no output may replace.</summary>
    public IReadOnlyList<string> Paths => paths;

    public static Inputs Load(InputOptions options, ParseResult parsed, IReadOnlyList<Estimator> estimators, Terminal terminal) =>
        new(options, parsed, estimators, terminal);

    /// <summary>The formula to pass to a fit: null where the spec's own applies.</summary>
    public string? FormulaFor(Estimator estimator) =>
        formula is not null || estimator.Model.Formula is not null
            ? formula
            : example?.Formula
                ?? throw Say.BadInput(
                    $"{estimator.Name} has no formula of its own. Give one, as in --formula \"log(y) ~ x1 + x2\"."
                );

    /// <summary>Reads later periods, laid out as the data is.</summary>
    public Panel LoadFuture(string file) =>
        Sample.TimeColumn is null
            ? throw Say.BadInput(
                $"--future needs --time. To predict new places in a cross-section, add their rows to the data with an empty response."
            )
            : new(
                WithGroup(ReadTable(file, format with { DayFirst = format.DayFirst ?? PanelKeys.DayFirst(Sample) })),
                Sample.UnitColumn,
                Sample.TimeColumn
            );

    private Table WithGroup(Table table) =>
        group is not null && table.Find(group) is { } column ? table.With(column.Renamed(GroupName)) : table;

    private Table ReadExample()
    {
        var file = example?.DataFile
            ?? throw Say.BadInput($"Name the data with --data FILE, or try --example {Example.All[0].Name}.");
        using var stream = Example.Open(file);
        return TableFile.Read(stream, file);
    }

    private Table ReadTable(string file, TableOptions options)
    {
        if (file != StandardInput)
        {
            paths.Add(file);
            return TableFile.Read(file, options);
        }

        if (hasReadInput)
        {
            throw Say.BadInput($"Only one of --data and --future can be standard input. Name a file for the other.");
        }

        hasReadInput = true;
        return TableFile.Read(terminal.OpenInput(), "standard input", options);
    }
}
