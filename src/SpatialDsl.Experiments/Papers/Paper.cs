using System.Globalization;
using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Papers;

/// <summary>A paper's Monte Carlo tables, and the design behind each of their rows.</summary>
internal abstract class Paper
{
    /// <summary>The published file has the name of the paper, and its first columns say which design a row is of.</summary>
    protected Paper(string name, string credit, int keyCount)
    {
        using var reader = new StreamReader(typeof(Paper).Assembly.GetManifestResourceStream(name + ".csv")!);
        var lines = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(','))
            .ToList();
        (Name, Credit, Keys, Columns) = (name, credit, lines[0][..keyCount], lines[0][keyCount..]);
        Rows =
        [
            .. lines
                .Skip(1)
                .Select(cells => new PublishedRow(
                    Keys,
                    cells[..keyCount],
                    Array.ConvertAll(cells[keyCount..], PublishedRow.Parse)
                )),
        ];
    }

    public static IReadOnlyList<Paper> All =>
        field ??= [new BaltagiLiu(), new BaltagiBressonPirotte(), new BaltagiPirotte(), new Goulard()];

    public string Name { get; }

    public string Credit { get; }

    public string[] Keys { get; }

    public string[] Columns { get; }

    public IReadOnlyList<PublishedRow> Rows { get; }

    /// <summary>Where the columns are the catalogue's names.</summary>
    protected Estimator[] Models => field ??= Array.ConvertAll(Columns, Catalogue.Get);

    public static Paper Get(string name)
    {
        var names = All.Select(paper => paper.Name);
        return All.FirstOrDefault(paper => paper.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Say.BadInput($"There is no paper '{name}'.{Say.DidYouMean(name, names)} The papers are {Say.List(names)}.");
    }

    /// <summary>What a table's figures are.</summary>
    public abstract string Caption(int table);

    /// <summary>Where we depart from the paper as printed, if we do. Every form of the output says it.</summary>
    public virtual string? Note => null;

    public virtual ComparedBy ComparisonOf(int table) => ComparedBy.Figures;

    /// <summary>Rows that agree in all keys but this one come from the same replications.</summary>
    public abstract string MeasureKey { get; }

    public string DesignOf(PublishedRow row) => string.Join(',', row.Keys.Where((_, k) => Keys[k] != MeasureKey));

    public abstract SimulationTrial TrialFor(PublishedRow row);

    /// <summary>Our figure for a cell, or null where the row has no such column.</summary>
    public abstract Measure? Figure(PublishedRow row, int column, FitTallies[] fits);
}

/// <summary>What can be compared with the paper. Without its map, only the order of the columns can, if they compete.</summary>
internal enum ComparedBy
{
    Figures,
    Rankings,
    None,
}

/// <summary>One row of a published table. A figure is null if it is misprinted or the row has no such column.</summary>
internal sealed record PublishedRow(string[] KeyNames, string[] Keys, double?[] Figures)
{
    public int Table => Whole("table");

    public string this[string key] => Keys[Array.IndexOf(KeyNames, key)];

    public static double? Parse(string cell) => cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);

    public double Number(string key) => Parse(this[key])!.Value;

    public int Whole(string key) => (int)Number(key);
}
