using SpatialDsl.Formatting;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Neighbours;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.IO.Writers;

/// <summary>Writes weights so that they read back the same, islands included, or refuses before the file is touched.</summary>
internal sealed class WeightsWriter(Weights weights, string path)
{
    private readonly SparseMatrix matrix = weights.Matrix.Entries;
    private readonly string[] ids = weights.OrderedIds;

    public List<string> Warnings { get; } = [];

    public Action<TextWriter> Choose() =>
        InputFile.Extension(path) switch
        {
            ".gal" => Gal(),
            ".gwt" => Gwt(),
            ".mtx" => MatrixMarket(),
            ".csv" => Csv,
            _ => throw Refusal("its extension names no format that weights are written in. Use .gal, .gwt, .mtx or .csv."),
        };

    private Action<TextWriter> Gal()
    {
        if (matrix.Values.AsSpan().ContainsAnyExcept(1))
        {
            Warnings.Add(
                weights.Given.Values.AsSpan().ContainsAnyExcept(1)
                    ? throw Refusal(
                        "GAL holds no weights, and these are not all 1. Write .gwt, .mtx or .csv, or keep only the links with --weights-style binary."
                    )
                    : $"{path} holds the links without their scaling, as GAL has no weights."
            );
        }

        var words = Words();
        return writer =>
        {
            writer.WriteLine(Say.Text($"0 {ids.Length} spatialdsl id"));
            for (var i = 0; i < ids.Length; i++)
            {
                writer.WriteLine(Say.Text($"{words[i]} {matrix.ColumnsOf(i).Length}"));
                writer.WriteLine(string.Join(' ', matrix.ColumnsOf(i).ToArray().Select(j => words[j])));
            }
        };
    }

    private Action<TextWriter> Gwt()
    {
        if (weights.Islands is { Count: > 0 } islands)
        {
            Warnings.Add(
                $"GWT cannot list a unit without neighbours, so {path} links {Say.List(islands)} to {(islands.Count == 1 ? "itself" : "themselves")} with weight 0. Other programs, such as spdep and libpysal, take that for a neighbour. For those, write .gal, or .mtx to keep the weights."
            );
        }

        var words = Words();
        return writer =>
        {
            writer.WriteLine(Say.Text($"0 {ids.Length} {PairReader.OwnLayer} id"));
            ForEach(
                (i, j, weight) => writer.WriteLine(Say.Text($"{words[i]} {words[j]} {weight}")),
                i => writer.WriteLine($"{words[i]} {words[i]} 0")
            );
        };
    }

    private Action<TextWriter> MatrixMarket()
    {
        RequireIds(id => !id.AsSpan().ContainsAny('\n', '\r'));
        if (ids.Index().Any(id => id.Item != LinkList.Number(id.Index + 1)))
        {
            Warnings.Add(
                $"Matrix Market has no ids, so {path} lists them in comments, in the order of its rows. Other programs will not read them."
            );
        }

        return writer =>
        {
            writer.WriteLine($"{MatrixMarketReader.Banner} matrix coordinate real general");
            Array.ForEach(ids, id => writer.WriteLine(MatrixMarketReader.IdComment + id));
            writer.WriteLine(Say.Text($"{ids.Length} {ids.Length} {matrix.Count}"));
            ForEach((i, j, weight) => writer.WriteLine(Say.Text($"{i + 1} {j + 1} {weight}")), _ => { });
        };
    }

    private void Csv(TextWriter writer)
    {
        CsvWriter.WriteRow(writer, [.. EdgeGrid.OwnHeader]);
        ForEach(
            (i, j, weight) => CsvWriter.WriteRow(writer, [ids[i], ids[j], weight]),
            i => CsvWriter.WriteRow(writer, [ids[i], null, null])
        );
    }

    private void ForEach(Action<int, int, double> link, Action<int> island)
    {
        for (var i = 0; i < ids.Length; i++)
        {
            if (matrix.ColumnsOf(i).IsEmpty)
            {
                island(i);
            }

            for (var p = matrix.RowStart[i]; p < matrix.RowStart[i + 1]; p++)
            {
                link(i, matrix.ColumnIndex[p], matrix.Values[p]);
            }
        }
    }

    /// <summary>The ids for a format that splits lines at spaces.</summary>
    private string[] Words()
    {
        static bool HasSpace(string id) => id.Any(char.IsWhiteSpace);
        RequireIds(id => !id.AsSpan().ContainsAny('\n', '\r') && !(HasSpace(id) ? id.Contains('"') : id.StartsWith('"')));
        if (Array.Find(ids, HasSpace) is { } spaced)
        {
            Warnings.Add(
                $"Ids with spaces, such as '{spaced}', are in quotes in {path}. Other programs may not read them: use .csv for those."
            );
        }

        return Array.ConvertAll(ids, id => HasSpace(id) ? $"\"{id}\"" : id);
    }

    private void RequireIds(Func<string, bool> fits)
    {
        if (Array.Find(ids, id => !fits(id)) is { } unfit)
        {
            throw Refusal($"the format cannot hold the id '{unfit}'. Write .csv, or change the id.");
        }
    }

    private InputException Refusal(string fault) => new($"Cannot write '{path}': {fault}");
}
