using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Data;
using SpatialDsl.Language;
using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl;

/// <summary>
/// A sparse spatial weights matrix whose rows and columns carry unit ids. It never changes, and it keeps what fits
/// work out about it, so reuse one instance across fits.
/// </summary>
public sealed class Weights
{
    /// <summary>Up to this many units, parts of the map are small enough to keep for the next fit.</summary>
    internal const int SmallMap = 500;

    /// <summary>The ids are in <see cref="UnitIds.Order"/>, and <paramref name="given"/> holds positive weights only.</summary>
    internal Weights(string[] ids, SparseMatrix given, WeightsStyle style, string source)
    {
        (OrderedIds, Given, Style, Source) = (ids, given, style, source);
        Matrix = WeightsScaling.Apply(given, style);
    }

    /// <summary>The units' ids: whole numbers by value, then the others by character code.</summary>
    public IReadOnlyList<string> Ids => Array.AsReadOnly(OrderedIds);

    /// <summary>How the given weights were scaled.</summary>
    public WeightsStyle Style { get; }

    /// <summary>The entries of W after scaling, row by row.</summary>
    public IEnumerable<Link> Links => LinksOf(Matrix.Entries);

    /// <summary>The units without neighbours.</summary>
    public IReadOnlyList<string> Islands => [.. OrderedIds.Where((_, i) => Given.ColumnsOf(i).IsEmpty)];

    /// <summary>What was assumed when the weights were read or built. A fit repeats it in its own warnings.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>Whether their file's ids may be no more than <see cref="RowNumbers"/>.</summary>
    internal bool MayNumberRows { get; set; }

    internal string[] OrderedIds { get; }

    /// <summary>The weights before scaling.</summary>
    internal SparseMatrix Given { get; }

    internal WeightsMatrix Matrix { get; }

    /// <summary>What messages call these weights: a file's name, or "the weights".</summary>
    internal string Source { get; }

    /// <summary>Builds weights from a list of links.</summary>
    /// <param name="ids">Every unit, those without neighbours too.</param>
    /// <param name="links">The entries, in any order.</param>
    /// <param name="style">How to scale them.</param>
    /// <exception cref="InputException">An id is repeated or unknown, or a link is repeated, negative or from a unit to itself.</exception>
    public static Weights FromLinks(IEnumerable<string> ids, IEnumerable<Link> links, WeightsStyle style = WeightsStyle.Row)
    {
        var builder = new WeightsBuilder(ids, "the weights");
        foreach (var link in links)
        {
            builder.Add(link.From, link.To, link.Weight);
        }

        return builder.Build(style);
    }

    /// <summary>Builds weights from a dense or sparse Math.NET matrix.</summary>
    /// <param name="ids">The id of each row, and of the column at the same position.</param>
    /// <param name="matrix">The entries, with zeros on the diagonal.</param>
    /// <param name="style">How to scale them.</param>
    /// <exception cref="InputException">The matrix has another size, an id is repeated, or an entry is negative or on the diagonal.</exception>
    public static Weights FromMatrix(IReadOnlyList<string> ids, Matrix<double> matrix, WeightsStyle style = WeightsStyle.Row) =>
        matrix.RowCount == ids.Count && matrix.ColumnCount == ids.Count
            ? FromLinks(
                ids,
                matrix
                    .EnumerateIndexed(Zeros.AllowSkip)
                    .Select(entry => new Link(ids[entry.Item1], ids[entry.Item2], entry.Item3)),
                style
            )
            : throw Say.BadInput(
                $"The matrix is {matrix.RowCount} x {matrix.ColumnCount}. It needs a row and a column for each of the {ids.Count} ids."
            );

    /// <summary>Units "1" to "N" in a circle, each tied to some ahead of it and as many behind.</summary>
    /// <param name="units">N.</param>
    /// <param name="reach">The number of neighbours on each side.</param>
    /// <param name="style">How to scale the weights.</param>
    public static Weights Ring(int units, int reach = 1, WeightsStyle style = WeightsStyle.Row) =>
        RegularWeights.Ring(units, reach, style);

    /// <summary>Units "1" to "N" on a grid, numbered row by row, each tied to the cells that share an edge with it.</summary>
    /// <param name="rows">The grid's height.</param>
    /// <param name="columns">Its width.</param>
    /// <param name="queen">Whether a shared corner makes neighbours too.</param>
    /// <param name="style">How to scale the weights.</param>
    public static Weights Lattice(int rows, int columns, bool queen = false, WeightsStyle style = WeightsStyle.Row) =>
        RegularWeights.Lattice(rows, columns, queen, style);

    /// <summary>The same given weights, scaled another way.</summary>
    /// <param name="style">How to scale them.</param>
    public Weights WithStyle(WeightsStyle style) =>
        style == Style ? this : new(OrderedIds, Given, style, Source) { Warnings = Warnings, MayNumberRows = MayNumberRows };

    /// <summary>Links of equal weight to the units whose shortest path is so many links long.</summary>
    /// <param name="lowest">The fewest links: 2 leaves out the direct neighbours.</param>
    /// <param name="highest">The most links: 2 reaches the neighbours of neighbours.</param>
    public Weights OfOrder(int lowest, int highest) =>
        new(OrderedIds, NeighbourOrders.Between(Given, lowest, highest, Source), Style, Source)
        {
            Warnings = Warnings,
            MayNumberRows = MayNumberRows,
        };

    /// <summary>The weights among some of the units, cut down first and scaled afterwards.</summary>
    /// <param name="ids">The units to keep.</param>
    /// <exception cref="InputException">An id is not among <see cref="Ids"/>.</exception>
    public Weights Subset(IEnumerable<string> ids)
    {
        var index = new IdIndex(OrderedIds);
        var wanted = ids.ToList();
        var unknown = wanted.FindAll(id => index.Find(id) < 0);
        return unknown.Count == 0
            ? Restrict([.. wanted.Select(index.Find).Distinct().Order()])
            : throw Say.BadInput(
                $"There is no row in {Source} for {Say.List(unknown)}. Add the units to the weights, or leave them out."
            );
    }

    /// <summary>The weights among the units at the given ascending positions.</summary>
    internal Weights Restrict(int[] units)
    {
        Weights Cut() =>
            new(Array.ConvertAll(units, i => OrderedIds[i]), SparseAlgebra.Submatrix(Given, units), Style, Source)
            {
                Warnings = Warnings,
            };
        return units.Length == OrderedIds.Length ? this
            : OrderedIds.Length <= SmallMap ? Matrix.Cached(new EquatableArray<int>(units), Cut)
            : Cut();
    }

    internal IEnumerable<Link> LinksOf(SparseMatrix matrix)
    {
        for (var i = 0; i < matrix.Rows; i++)
        {
            for (var p = matrix.RowStart[i]; p < matrix.RowStart[i + 1]; p++)
            {
                yield return new(OrderedIds[i], OrderedIds[matrix.ColumnIndex[p]], matrix.Values[p]);
            }
        }
    }
}
