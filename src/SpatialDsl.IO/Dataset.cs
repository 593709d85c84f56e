using SpatialDsl.Data;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Sources;

namespace SpatialDsl.IO;

/// <summary>The data, weights and formula for any number of models, loaded once and as the tool loads them.</summary>
/// <example><code>var data = Dataset.Load(new() { Example = Example.Get("cigarettes"), Holdout = 5 }, [ReSar.Estimator])</code></example>
public sealed class Dataset
{
    private const string StandardInput = "-";
    private const string GroupName = "group";

    private readonly List<string> files = [];
    private readonly List<string> warnings = [];
    private readonly DatasetOptions options;
    private readonly TableOptions format;
    private readonly string? group;
    private bool hasReadInput;

    private Dataset(DatasetOptions options, IReadOnlyList<Estimator> models)
    {
        (this.options, format) = (options, options.Format with { Warn = Warn });
        var table = options.Data is { } file
            ? ReadTable(file, format)
            : Example?.ReadTable()
                ?? throw Say.BadInput($"Name the data with --data FILE, or try --example {IO.Example.All[0].Name}.");
        var unit = options.Unit
            ?? Example?.Unit
            ?? throw Say.BadInput($"Name the column of unit ids with --unit. The columns are {Say.List(table.ColumnNames, 30)}.");
        var lacksGroup = models.Any(each => each.HasSpec && each.Model.GroupEffects.Count > 0) && table.Find(GroupName) is null;
        group =
            options.Group is { } column ? table.Get(column).Name
            : lacksGroup ? Example?.Group
            : null;
        Whole = new Panel(WithGroup(table), unit, options.Time ?? Example?.Time);
        format.Warn.Each(SplitUnits.Warnings(Whole));
        (Sample, HeldOut) = options.Holdout == 0 ? (Whole, null) : Whole.Holdout(options.Holdout);

        var needed = models.SelectMany(each => each.WeightsNames.Concat(each.ReadFormula(FormulaFor(each)).WeightsNames));
        var loader = new WeightsLoader(format.ForWeights(options.WeightsStyle), options.SubsetWeights ? Whole.Units : null)
        {
            Data = new(table, unit),
        };
        Weights = loader.Bind(options.Weights, Example, [.. needed.Distinct()]);
        Map = loader.Map;
        files.AddRange(loader.Paths);
    }

    /// <summary>All the periods.</summary>
    public Panel Whole { get; }

    /// <summary>The periods to fit.</summary>
    public Panel Sample { get; }

    /// <summary>The periods of <see cref="DatasetOptions.Holdout"/>, or null without any.</summary>
    public Panel? HeldOut { get; }

    /// <summary>The weights by name. Names with the same source share one instance.</summary>
    public WeightsSet Weights { get; }

    /// <summary>The map behind W, or else behind the first weights that have one. It is cut down when the weights are.</summary>
    public Map? Map { get; }

    /// <summary>The files that were read so far, which no output should replace.</summary>
    public IReadOnlyList<string> Files => [.. files];

    /// <summary>What had to be assumed so far, and what looks like a mistake in the data.</summary>
    public IReadOnlyList<string> Warnings => [.. warnings.Distinct()];

    internal Example? Example => options.Example;

    /// <summary>Reads the data, and binds the weights.</summary>
    /// <param name="options">Where they are, and how to read them.</param>
    /// <param name="models">Those to be fitted. A name of weights that none of them uses is taken for a misspelling.</param>
    /// <exception cref="InputException">A file is missing or damaged, or the options do not suit the data or the models.</exception>
    public static Dataset Load(DatasetOptions options, IEnumerable<Estimator> models) => new(options, [.. models]);

    /// <summary>The formula to pass to a fit: the options', or null where the spec has its own, or else the example's.</summary>
    /// <param name="model">The model to be fitted.</param>
    /// <exception cref="InputException">There is none of these.</exception>
    public string? FormulaFor(Estimator model) =>
        options.Formula is not null || model.OwnFormula is not null
            ? options.Formula
            : Example?.Formula
                ?? throw Say.BadInput($"{model.Name} has no formula of its own. Give one, as in --formula \"log(y) ~ x1 + x2\".");

    /// <summary>Reads later periods, laid out as the data is and with its order of day and month. Call it from one thread at a time.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InputException">The data is a cross-section, or the file is missing or damaged.</exception>
    public Panel ReadFuture(string path) =>
        Sample.TimeColumn is null
            ? throw Say.BadInput(
                $"--future needs --time. To predict new places in a cross-section, add their rows to the data with an empty response."
            )
            : new(
                WithGroup(ReadTable(path, format with { DayFirst = format.DayFirst ?? PanelKeys.DayFirst(Sample) })),
                Sample.UnitColumn,
                Sample.TimeColumn
            );

    private void Warn(string warning)
    {
        warnings.Add(warning);
        options.Format.Warn?.Invoke(warning);
    }

    private Table WithGroup(Table table) =>
        group is not null && table.Find(group) is { } column ? table.With(column.Renamed(GroupName)) : table;

    private Table ReadTable(string file, TableOptions reading)
    {
        if (file != StandardInput || options.OpenStandardInput is null)
        {
            files.Add(InputFile.OnDisk(file));
            return TableFile.Read(file, reading);
        }

        if (hasReadInput)
        {
            throw Say.BadInput($"Only one of --data and --future can be standard input. Name a file for the other.");
        }

        hasReadInput = true;
        return TableFile.Read(options.OpenStandardInput(), "standard input", reading);
    }
}
