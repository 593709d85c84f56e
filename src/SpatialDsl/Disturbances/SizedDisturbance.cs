using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>
/// u = Dz for D = diag(sizes), where z is a static model's disturbance without a lag. So Ω = D Ω_z D, and a common path moves
/// large units more. It is linear, so all that is exact for z stays so.
/// </summary>
internal sealed class SizedDisturbance : Disturbance
{
    private readonly Disturbance inner;
    private readonly double[] sizes, inverses;

    public SizedDisturbance(Model model, Parameter[] parameters, Sample sample, Func<Sample, Disturbance> create)
        : base(model, parameters, sample)
    {
        using var scope = Workspace.Open();
        (sizes, inverses) = (sample.Sizes!, Array.ConvertAll(sample.Sizes!, size => 1 / size));
        inner = create(sample.Changed(Divided(sample.Data).Keep(), copy => copy.Sizes = null));
    }

    public override Filter? Lag => null;

    public override void SetParameters(ReadOnlySpan<double> relative)
    {
        base.SetParameters(relative);
        inner.SetParameters(relative);
    }

    public override double LogLikelihood(Gaussian gaussian) =>
        inner.LogLikelihood(gaussian) - ((Sample.Periods - (Model.Has(TermKind.FixedUnit) ? 1 : 0)) * sizes.Sum(Math.Log));

    public override Process ProcessOf(ModelTerm term) => inner.ProcessOf(term);

    public override Block Past(Block y) => 0 * y;

    public override Block PastTransposed(Block y) => 0 * y;

    public override Block Covariance(Block x) => Sized(inner.Covariance(Sized(x)));

    public override Block Precision(Block z) => Divided(inner.Precision(Divided(z)));

    public override void PrecisionAt(CellSet set, Block target, CancellationToken cancellation)
    {
        var factors = AtCells(inverses, set);
        inner.PrecisionAt(set, target, cancellation);
        target.Assign(target.ScaledRows(factors).Transposed().ScaledRows(factors));
    }

    public override GapFactor FactorAt(CellSet set) => new SizedGaps(inner.FactorAt(set), AtCells(sizes, set), sizes);

    public override (Block Column, Block Time)[]? AlongPeriods() => null;

    public override Block Pull(Block z, CellSet set) => inner.Pull(Divided(z), set).ScaledRows(AtCells(inverses, set));

    public override double[] PrecisionDiagonal() =>
        [.. inner.PrecisionDiagonal().Select((entry, cell) => entry * Math.Pow(inverses[cell / Sample.Periods], 2))];

    public override Block Effects(Block u) => Sized(inner.Effects(Divided(u)));

    public override Block Remainder(Block u) => Sized(inner.Remainder(Divided(u)));

    public override Block Innovations(Block u) => inner.Innovations(Divided(u));

    public override Block Forecast(Block u, int[] horizons) => Sized(inner.Forecast(Divided(u), horizons));

    public override Block ForecastVariance(int[] horizons) => Sized(Sized(inner.ForecastVariance(horizons)));

    private static double[] AtCells(double[] ofUnits, CellSet set) =>
        Array.ConvertAll(set.UnitOf, unit => ofUnits[set.Units[unit]]);

    private Block Sized(Block x) => x.ScaledRows(sizes);

    private Block Divided(Block x) => x.ScaledRows(inverses);

    private sealed class SizedGaps(GapFactor inner, double[] ofGaps, double[] ofUnits) : GapFactor(inner.Set)
    {
        public override bool IsExact => inner.IsExact;

        public override double Refactor(CancellationToken cancellation) =>
            inner.Refactor(cancellation) - (2 * ofGaps.Sum(Math.Log));

        public override Block Solve(Block x) => inner.Solve(x.ScaledRows(ofGaps)).ScaledRows(ofGaps);

        public override double[] Variances() => [.. inner.Variances().Zip(ofGaps, (variance, size) => variance * size * size)];

        public override Block? ForecastVariance(int[] horizons) =>
            inner.ForecastVariance(horizons)?.ScaledRows(ofUnits).ScaledRows(ofUnits);
    }
}
