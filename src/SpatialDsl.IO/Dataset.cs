using SpatialDsl.Data;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Sources;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Spatial;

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
    private readonly RowLayout layout;
    private readonly Formula[] formulas;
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
        var time = options.Time ?? Example?.Time;
        layout = new(options, unit, time);
        table = layout.OfData(table);
        var lacksGroup = models.Any(each => each.HasSpec && each.Model.GroupEffects.Count > 0) && table.Find(GroupName) is null;
        group =
            options.Group is { } column ? table.Get(column).Name
            : lacksGroup ? Example?.Group
            : null;
        Whole = new Panel(WithGroup(table), unit, time);
        formulas = [.. models.Select(each => each.ReadFormula(FormulaFor(each)))];
        format.Warn.Each(
            models
                .Zip(formulas)
                .SelectMany(each => DataDoubts.Of(Whole, each.Second, each.First.HasSpec ? each.First.Model : null))
                .Distinct()
        );

        var needed = models.Zip(formulas).SelectMany(each => each.First.WeightsNames.Concat(each.Second.WeightsNames));
        var written = options.SubsetWeights ? Whole.Origin.Get(unit).Distinct().Order(UnitIds.Order).ToList() : null;
        var loader = new WeightsLoader(format.ForWeights(options.WeightsStyle), written) { Data = new(Whole.Origin, unit) };
        var bound = loader.Bind(options.Weights, Example, [.. needed.Distinct()]);
        Whole = AreToldApart(Whole.Origin.Get(unit), bound)
            ? new(WithGroup(table).With(table.Get(unit).AsWritten()), unit, time)
            : Whole;
        Weights = WeightsJoin.Align(bound, Whole);
        format.Warn.Each(Whole.Origin.Warnings.Except(warnings).ToList());
        (Sample, HeldOut) = options.Holdout == 0 ? (Whole, null) : Whole.Holdout(options.Holdout);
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

    /// <summary>
    /// Reads later periods, with the data's order of day and month, its decimal mark, and as much of its layout as suits the file.
    /// Call it from one thread at a time.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InputException">The data is a cross-section, or the file is missing or damaged.</exception>
    public Panel ReadFuture(string path) =>
        Later(RequireTime(Sample), layout, formulas, format, reading => ReadTable(path, reading), WithGroup);

    /// <summary>The same for a fit that was saved, which does not keep the options that its data was read with.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="path">The file.</param>
    /// <param name="options">Only its format, its layout and its standard input are used.</param>
    /// <exception cref="InputException">The fit is of a cross-section, or the file is missing or damaged.</exception>
    public static Panel ReadFuture(FittedModel fit, string path, DatasetOptions options)
    {
        RequireTime(fit.Problem.Given);
        return ReadUpdate(fit, path, options);
    }

    /// <summary>Reads new or revised rows for <see cref="FittedModel.Update"/>, with their ids and levels spelled as the fit's are.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="path">The file.</param>
    /// <param name="options">Only its format, its layout and its standard input are used.</param>
    /// <exception cref="InputException">The file is missing or damaged.</exception>
    public static Panel ReadUpdate(FittedModel fit, string path, DatasetOptions options)
    {
        var sample = fit.Problem.Given;
        return Later(
            sample,
            new(options, sample.UnitColumn, sample.TimeColumn),
            [fit.Problem.Formula],
            options.Format,
            Reader(path, options),
            table => table
        );
    }

    /// <summary>Reads a table for <see cref="PredictOptions.Given"/>, with the data's order of day and month and its decimal mark.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="path">The file.</param>
    /// <param name="options">Only its standard input, and where it warns, are used.</param>
    /// <exception cref="InputException">The file is missing or damaged.</exception>
    public static Table ReadGiven(FittedModel fit, string path, DatasetOptions options) =>
        Reader(path, options)(Like(fit.Problem.Given, new() { Warn = options.Format.Warn, DayFirst = options.Format.DayFirst }));

    private static Func<TableOptions, Table> Reader(string path, DatasetOptions options) =>
        reading =>
            path == StandardInput && options.OpenStandardInput is { } open
                ? TableFile.Read(open(), "standard input", reading)
                : TableFile.Read(path, reading);

    private static TableOptions Like(Panel sample, TableOptions format) =>
        format with
        {
            DayFirst = format.DayFirst ?? (sample.TimeColumn is null ? null : PanelKeys.DayFirst(sample)),
            UsualMark = sample
                .Origin.Columns.Select(column => column.Reader)
                .FirstOrDefault(reader => reader is not null)
                ?.DecimalMark,
        };

    private static Panel RequireTime(Panel sample) =>
        sample.TimeColumn is not null
            ? sample
            : throw new InputException(
                "--future needs --time. To predict new places in a cross-section, add their rows to the data with an empty response."
            );

    private static Panel Later(
        Panel sample,
        RowLayout layout,
        Formula[] formulas,
        TableOptions format,
        Func<TableOptions, Table> read,
        Func<Table, Table> complete
    )
    {
        var table = read(Like(sample, format));
        var future = sample.Later(complete(layout.OfFuture(table)));
        format.Warn.Each(
            future
                .Origin.Warnings.Concat(formulas.SelectMany(formula => DataDoubts.OfFuture(sample, future, formula)))
                .Except(table.Warnings)
        );
        return future;
    }

    /// <summary>Whether some weights have a unit for each of two ids that the data alone would take as one.</summary>
    private static bool AreToldApart(Column ids, WeightsSet weights) =>
        ids.Spellings is { Count: > 0 } spellings
        && weights
            .Bound.Values.Select(each => each.Ids.ToHashSet())
            .Any(known => spellings.Any(pair => known.Contains(pair.Key) && known.Contains(pair.Value)));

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
