using SpatialDsl.Forecasting;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Forecasting;

/// <summary>Totals and draws, set against the full covariance of Goldberger's errors.</summary>
public class JointErrorTests
{
    private const string Everything =
        "y = LAG(M) + u; u = RE(by: g) + SLOPE(SMA(W)) + ARIMA(1, 1, 1, SAR(W)) + COMMON(AR1); variance = UNIT";

    private static readonly string[] Specs =
    [
        "Pooled",
        "FeSar",
        "ReSma",
        "General",
        "LagFe",
        "LagRe",
        "SpatialNested",
        "ReSarAr2",
        "ReSarMa1",
        "LocalTrend",
        "QuarterlyTrend",
        "DampedTrend",
        "u = FE + RW(SAR(W)) + AR1 + COMMON(RW)",
        Everything,
    ];

    public static TheoryData<string, int> Cases
    {
        get
        {
            var cases = new TheoryData<string, int>();
            Array.ForEach(Specs, spec => Array.ForEach([0, 5], gaps => cases.Add(spec, gaps)));
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Totals_are_exact(string spec, int gaps)
    {
        var (fit, reference) = MakeUp(spec, gaps);
        var ids = fit.Sample.Units;
        var groups = new Table()
            .With("made_up_unit", ids)
            .With("made_up_time", ids.Select(_ => fit.PeriodCount + MadeUpCase.Ahead))
            .With("made_up_x1", ids.Select(_ => 1))
            .With("made_up_x2", ids.Select(_ => 1))
            .With("part", ids.Select(PartOf));

        // A further period brings the groups, and has no counterpart in the reference.
        var totals = fit.Predict(
            new()
            {
                Total = true,
                TotalBy = "part",
                Future = [new(groups, "made_up_unit", "made_up_time")],
            }
        ).Totals;

        Assert.Equal(4 * (MadeUpCase.Ahead + 1), totals.Count);
        foreach (var total in totals.Where(total => total.Horizon <= MadeUpCase.Ahead))
        {
            var cells = ids.Where(id => (total.Group ?? PartOf(id)) == PartOf(id)).Select(id => CellOf(id, total.Time)).ToList();
            Assert.Equal(cells.Count, total.UnitCount);
            Assert.Equal(cells.Sum(cell => reference.Predict(cell).Value), total.Value, 1e-8);
            Near.Relative(Math.Sqrt(cells.Sum(a => cells.Sum(b => reference.ErrorCovariance(a, b)))), total.StdError, 1e-8);
            Near.Relative(1.959963985 * total.StdError.Value, total.Upper - total.Value, 1e-8);
        }
    }

    [Theory]
    [InlineData("Pooled", 0)]
    [InlineData("General", 5)]
    [InlineData("LagFe", 5)]
    [InlineData("SpatialNested", 5)]
    [InlineData("QuarterlyTrend", 0)]
    [InlineData("DampedTrend", 5)]
    [InlineData(Everything, 5)]
    public void Draws_have_the_covariance_of_the_errors(string spec, int gaps)
    {
        const int Pairs = 4000;
        var (fit, reference) = MakeUp(spec, gaps);

        var draws = fit.DrawPaths(2 * Pairs, new());

        // Whitened by the true covariance, the errors must be uncorrelated with variance 1. An entry's noise is 0.016, or 0.022.
        var cells = draws.Cells.Select(row => CellOf(row.Unit, row.Time)).ToArray();
        var build = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build;
        var truth = build.Dense(cells.Length, cells.Length, (i, j) => reference.ErrorCovariance(cells[i], cells[j]));
        var white =
            truth.Cholesky().Factor.Inverse()
            * build.Dense(cells.Length, Pairs, (i, k) => draws[2 * k][i] - draws.Cells[i].Value);
        var excess = (white.TransposeAndMultiply(white) / Pairs) - build.DenseIdentity(cells.Length);
        Assert.Equal(MadeUpCase.Units * MadeUpCase.Ahead, cells.Length);
        Assert.InRange(excess.Enumerate().Max(Math.Abs), 0, 0.09);
        Assert.InRange(excess.Trace() / cells.Length, -0.015, 0.015);
        Near.Absolute(draws.Cells.Select(row => row.Value), draws[0].Zip(draws[1], (a, b) => (a + b) / 2), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_covariances_of_later_cells_and_gaps_are_exact(string spec, int gaps)
    {
        var (fit, reference) = MakeUp(spec, gaps);
        var future = Future.Including(fit.Problem, [], 0);
        PredictedCell[] cells =
        [
            .. fit.Forecaster.Forecast(future).Rows,
            .. fit.Forecaster.PredictGaps(Predictor.BP, from: 0).Rows,
        ];
        var (some, at) = (
            new[] { 0, cells.Length / 2, cells.Length - 1 },
            Array.ConvertAll(cells, cell => CellOf(cell.Unit, cell.Time))
        );
        using var scope = Kernels.Workspace.Open();

        var product = fit.Forecaster.Covariances(future, cells, Kernels.Block.Indicators(cells.Length, some));

        Assert.Equal(gaps > 0, cells[^1].Horizon == 0);
        Near.Absolute(at.SelectMany(a => some.Select(b => reference.ErrorCovariance(a, at[b]))), product.Values.ToArray(), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Forecasts_and_sums_over_time_are_exact_given_a_mean_and_a_noisy_cell(string spec, int gaps)
    {
        var (fit, reference) = MakeUp(spec, gaps);
        var plain = fit.Predict().Where(row => row.Horizon > 0).ToList();
        var (at, last) = (plain.ConvertAll(row => CellOf(row.Unit, row.Time)), plain[^1]);
        var given = new Table()
            .With("made_up_time", [plain[0].Time, last.Time])
            .With("made_up_unit", [null, last.Unit])
            .With("value", [0.5, last.Value + 1])
            .With("se", [double.NaN, 0.3]);
        var build = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build;
        var (m, c) = (
            build.Dense(at.Count, 1, (i, _) => reference.Predict(at[i]).Value),
            build.Dense(at.Count, at.Count, (i, j) => reference.ErrorCovariance(at[i], at[j]))
        );
        var a = build.Dense(2, at.Count, (k, i) => k == 1 ? (i == at.Count - 1 ? 1 : 0)
            : plain[i].Horizon == 1 ? 1.0 / MadeUpCase.Units
            : 0);
        var gain = c * a.Transpose() * ((a * c * a.Transpose()) + build.DenseOfDiagonalArray([0, 0.09])).Inverse();
        (m, c) = (m + (gain * (build.Dense(2, 1, [0.5, last.Value + 1]) - (a * m))), c - (gain * a * c));

        var found = fit.Predict(new() { Given = given, Total = true, TotalWeights = "1", TotalOver = TotalSpan.All });

        var (rows, own) = (
            found.Where(row => row.Horizon > 0).ToList(),
            Enumerable.Range(0, at.Count).Where(i => plain[i].Unit == last.Unit).ToList()
        );
        Near.Absolute(m.Column(0), rows.Select(row => row.Value), 1e-8);
        Near.Absolute(c.Diagonal().Select(Math.Sqrt), rows.Select(row => row.StdError.Value), 1e-8);
        Near.Absolute([0.5, 0], [found.Totals[0].Value, found.Totals[0].StdError.Value], 1e-8);
        Total ofAll = found.Spans[0], ofUnit = found.Spans.Single(span => span.Unit == last.Unit);
        Near.Absolute(
            [
                m.Column(0).Sum() / MadeUpCase.Units,
                Math.Sqrt(c.Enumerate().Sum()) / MadeUpCase.Units,
                own.Sum(i => m[i, 0]),
                Math.Sqrt(own.Sum(i => own.Sum(j => c[i, j]))),
            ],
            [ofAll.Value, ofAll.StdError.Value, ofUnit.Value, ofUnit.StdError.Value],
            1e-8
        );
    }

    [Fact]
    public void A_draw_depends_only_on_its_seed_and_number()
    {
        var (fit, _) = MakeUp("LocalTrend", gaps: 3);

        // The few are drawn on one thread, and the many on several.
        var (few, many) = (fit.DrawPaths(7, new() { Seed = 4 }), fit.DrawPaths(400, new() { Seed = 4 }));

        Assert.Equal(few, many.Take(7));
        Assert.NotEqual(few[0], fit.DrawPaths(1, new() { Seed = 5 })[0]);
        Assert.Equal(few.SelectMany(draw => draw), few.PathsTable().Numbers("value"));
        Assert.ThrowsAny<OperationCanceledException>(() => fit.DrawPaths(400, new() { CancellationToken = new(canceled: true) }));
    }

    private static string PartOf(string id) => MadeUpCase.Number(id) switch
    {
        0 => "alone",
        < 5 => "few",
        _ => "most",
    };

    private static int CellOf(string unit, string time) => (MadeUpCase.Number(time) * MadeUpCase.Units) + MadeUpCase.Number(unit);

    private static (FittedModel Fit, Goldberger Reference) MakeUp(string spec, int gaps)
    {
        var estimator = Catalogue.Find(spec) ?? SpecCompiler.Compile(spec);
        var madeUp = new MadeUpCase(estimator.Model, seed: 1, MadeUpWeights.Separate, gaps);
        return (Verification.AtTrueParameters(estimator, madeUp), new(madeUp.Dense));
    }
}
