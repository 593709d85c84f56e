using System.ComponentModel;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>What a model's algebra works on: the weights, the groups, and the columns z = [X, y] or [X, y, Wy].</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Sample
{
    private readonly Dictionary<(WeightsMatrix?, bool), Moments> moments = [];

    internal Sample(
        Block data,
        int periods,
        bool serial,
        IReadOnlyDictionary<string, WeightsMatrix> weights,
        IReadOnlyList<int[]> groups
    ) => (Data, Periods, IsSerial, Weights, Groups) = (data, periods, serial, weights, groups);

    /// <summary>The m of the units' <c>SEASON(m)</c>. It is data, so that one algebra serves quarters and months.</summary>
    public int Season => SeasonLength(common: false);

    /// <summary>The same for the common path.</summary>
    public int CommonSeason => SeasonLength(common: true);

    internal int Units => Data.Rows;

    internal int Periods { get; }

    /// <summary>The number of columns of z.</summary>
    internal int Width => Data.Columns / Periods;

    internal bool IsSerial { get; }

    /// <summary>z over time.</summary>
    internal Block Data { get; }

    /// <summary>z̄, the plain mean of each unit.</summary>
    internal Block Means => field ??= KeepOf(() => new Ar1(0, Periods).Mean(Data));

    /// <summary>d = z − z̄. The within part depends on d alone, so large unit levels cost it no digits.</summary>
    internal Block Deviations => field ??= KeepOf(() => new Ar1(0, Periods).Whiten(Data, Means));

    /// <summary>d₁ + d_T.</summary>
    internal Block EndSum => field ??= KeepOf(() => Deviations.Slice(0, Width) + Deviations.Slice((Periods - 1) * Width, Width));

    internal IReadOnlyDictionary<string, WeightsMatrix> Weights { get; }

    /// <summary>For each group effect, each unit's group, from 0.</summary>
    internal IReadOnlyList<int[]> Groups { get; }

    /// <summary>Each unit's scale d_i, or null if all are 1.</summary>
    internal double[]? Scales { get; set; }

    /// <summary>What multiplies each unit's whole disturbance, its share of a common path included. Null if nothing does.</summary>
    internal double[]? Sizes { get; set; }

    /// <summary>Each period's scale g_t, by the name of the shock's variance. What it lacks is 1.</summary>
    internal IReadOnlyDictionary<string, double[]>? ShockScales { get; set; }

    /// <summary>The scales of the units' shocks and of the common ones in the periods after the sample. Null is 1 for both.</summary>
    internal (double Units, double Common)? LaterScales { get; set; }

    /// <summary>If above 0, gaps whose factor would be costly are solved by iteration, to this relative error.</summary>
    internal double GapTolerance { get; set; }

    /// <summary>For a season's length, each period's season. Null, or a null result, has the seasons simply follow one another.</summary>
    internal Func<int, Func<int, int>?>? Calendar { get; init; }

    /// <summary>V = diag(d²).</summary>
    internal UnitVariances Variances => field ??= new(Scales ?? [.. Enumerable.Repeat(1.0, Units)]);

    private Parameter[] Parameters { get; set; } = [];

    /// <summary>The numbers in the brackets of the term whose variance has that name. They are data, as a season's length is.</summary>
    public double[] Numbers(string variance) => [.. TermOf(variance).Numbers];

    /// <summary>The periods' scales of the shock whose variance has that name.</summary>
    public ShockScales PeriodScales(string variance) =>
        new(
            ShockScales?.GetValueOrDefault(variance) ?? [],
            (TermOf(variance).IsCommon ? LaterScales?.Common : LaterScales?.Units) ?? 1
        );

    /// <summary>I − λW, for the weights of that name.</summary>
    public Filter Sar(string weights, Scalar coefficient) => new(Weights[weights], -1, coefficient);

    /// <summary>I + δM, for the weights of that name.</summary>
    public Filter Sma(string weights, Scalar coefficient) => new(Weights[weights], 1, coefficient);

    /// <summary>Wx, for the weights of that name.</summary>
    public Block Times(string weights, Block x) => Block.SparseProduct(Weights[weights].Entries, x);

    /// <summary>W'x.</summary>
    public Block TransposeTimes(string weights, Block x) => Block.SparseProduct(Weights[weights].Transposed, x);

    /// <summary>Whether two names are bound to one matrix, so that their filters commute.</summary>
    public bool SameWeights(string first, string second) => Weights[first] == Weights[second];

    /// <summary>z* = Cz, the Prais-Winsten transform.</summary>
    public Block Whitened(double rho = 0) => rho == 0 ? Data : new Ar1(rho, Periods).Whiten(Data);

    /// <summary>b = Σ_t g_t z*_t / √c.</summary>
    public Block Between(double rho = 0)
    {
        var root = Math.Sqrt(new Ar1(rho, Periods).C);
        return rho == 0 ? root * Means : (root * Means) + (rho * (1 - rho) / root * EndSum);
    }

    /// <summary>w_t = z*_t − g_t b / √c.</summary>
    public Block Within(double rho = 0)
    {
        var time = new Ar1(rho, Periods);
        return rho == 0 ? Deviations : time.Whiten(Deviations, time.Q / time.C * EndSum);
    }

    /// <summary>Σ_t (Bz*_t)'(Bz*_t), from moment matrices that are formed once. Without a filter, B = I.</summary>
    public Block WhitenedGram(Filter? filter = null, double rho = 0) =>
        MomentsOf(filter, within: false).Gram(filter?.Multiple ?? 0, rho);

    /// <summary>Σ_t (Bw_t)'(Bw_t), from moment matrices that are formed once. Without a filter, B = I.</summary>
    public Block WithinGram(Filter? filter = null, double rho = 0) =>
        MomentsOf(filter, within: true).Gram(filter?.Multiple ?? 0, rho);

    /// <summary>One combination of the columns of z, over time.</summary>
    internal Block Combined(Block weights)
    {
        var combined = Workspace.Rent(Units, Periods);
        Span<double> data = Data.Values, sums = combined.Values, of = weights.Values;
        for (int cell = 0, at = 0; cell < sums.Length; cell++)
        {
            var sum = 0.0;
            foreach (var weight in of)
            {
                sum += weight * data[at++];
            }

            sums[cell] = sum;
        }

        return combined;
    }

    /// <summary>The same weights and groups, with other data or scales.</summary>
    internal Sample With(Block data, double[]? scales) => Changed(data, copy => copy.Scales = scales);

    /// <summary>A copy on some data, with changes. It forgets all that was derived.</summary>
    internal Sample Changed(Block data, Action<Sample> change)
    {
        var copy = new Sample(data, Periods, IsSerial, Weights, Groups)
        {
            Scales = Scales,
            ShockScales = ShockScales,
            LaterScales = LaterScales,
            Sizes = Sizes,
            Calendar = Calendar,
            GapTolerance = GapTolerance,
        };
        change(copy);
        return copy;
    }

    /// <summary>The sample as the algebra of a model with these parameters sees it.</summary>
    internal Sample For(Parameter[] parameters) => Changed(Data, copy => copy.Parameters = parameters);

    private static Block KeepOf(Func<Block> compute)
    {
        using var scope = Workspace.Open();
        return compute().Keep();
    }

    private ModelTerm TermOf(string variance) => Array.Find(Parameters, each => each.Name == variance)!.Term!;

    private int SeasonLength(bool common) =>
        (int)(
            Array.Find(Parameters, each => each.Term?.Kind == TermKind.Season && each.Term.IsCommon == common)?.Term!.Length ?? 0
        );

    private Moments MomentsOf(Filter? filter, bool within)
    {
        if (!moments.TryGetValue((filter?.Weights, within), out var found))
        {
            moments[(filter?.Weights, within)] = found = new(
                within ? Deviations : Data,
                Periods,
                filter?.Weights,
                within,
                IsSerial
            );
        }

        return found;
    }
}
