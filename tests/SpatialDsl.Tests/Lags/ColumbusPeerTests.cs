using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Tests.Lags;

/// <summary>The expected figures are those of spatialreg 1.2-6.</summary>
public class ColumbusPeerTests
{
    private static readonly FittedModel Full = Example.Columbus.Fit(Lag.Estimator);
    private static readonly FittedModel Dropped = Example.ColumbusWithGaps.Fit(
        Lag.Estimator,
        new() { Missing = MissingResponses.Drop }
    );

    [Fact]
    public void Dropping_the_unobserved_units()
    {
        Assert.Equal(43, Dropped.CellsUsed);
        Assert.Equal(0.312459861, Dropped.ParameterEstimates["gamma"].Value, 1e-6);
        Near.Relative([51.4441559, -1.26758812, -0.2463382], Dropped.Coefficients.Select(b => b.Value), 1e-6);
    }

    [Theory]
    [InlineData(Predictor.TC, new[] { 35.1496938, 42.0115504, 51.7171415, 47.5346999, 49.9462558, 4.4826702 })]
    [InlineData(Predictor.BP, new[] { 32.8024418, 36.4574481, 52.0434801, 45.151614, 51.6235895, 5.92252459 })]
    [InlineData(Predictor.BPW, new[] { 33.3391244, 37.0584789, 52.1959478, 45.5602177, 52.0947412, 5.42362647 })]
    [InlineData(Predictor.BPN, new[] { 32.7849527, 36.4484964, 52.0546118, 45.2395282, 51.8554146, 5.95282073 })]
    [InlineData(Predictor.TS1, new[] { 33.9175, 34.6988792, 46.7597069, 42.0750318, 51.0790793, 4.94623086 })]
    [InlineData(Predictor.TC1, new[] { 35.0167794, 41.1407599, 52.0349798, 46.9859692, 49.8888374, 4.4790302 })]
    [InlineData(Predictor.BP1, new[] { 32.6080353, 34.0057838, 53.7798796, 44.0814475, 51.6888371, 5.92252459 })]
    [InlineData(Predictor.BPW1, new[] { 32.7759993, 35.090122, 53.7702659, 45.5917197, 52.1333031, 5.44306845 })]
    [InlineData(Predictor.BPN1, new[] { 32.5926769, 34.2850329, 53.8058375, 44.2120345, 52.0373619, 5.97246323 })]
    public void Out_of_sample(Predictor predictor, double[] expected) =>
        Near.Absolute(expected, Dropped.PredictMissing(predictor: predictor).Select(p => p.Value), 2e-5);

    [Theory]
    [InlineData(Predictor.Trend, new[] { 4.15838954, 12.0252064, 22.6077068, 33.0813169, 28.5013493, 21.8813469 })]
    [InlineData(Predictor.TS, new[] { 14.1402273, 22.6260345, 34.4868098, 47.0746712, 44.0155547, 38.2888458 })]
    [InlineData(Predictor.TC, new[] { 16.6855607, 25.6689323, 36.3637045, 48.2932025, 45.5875009, 36.8455464 })]
    [InlineData(Predictor.BP, new[] { 13.3041949, 20.9425798, 33.0231379, 45.8683798, 40.8411764, 38.694142 })]
    public void In_sample(Predictor predictor, double[] expected) =>
        Near.Absolute(expected, Full.PredictInSample(predictor: predictor).Take(6).Select(p => p.Value), 2e-5);

    [Fact]
    public void Impacts() =>
        Near.Relative(
            [-1.12251557, -0.678381755, -1.80089732, -0.28231628, -0.170615196, -0.452931476],
            Full.Impacts().SelectMany(impact => new[] { impact.Direct.Value, impact.Indirect.Value, impact.Total.Value }),
            2e-6
        );

    [Fact]
    public void The_Durbin_model()
    {
        var fit = Lag.Fit(Example.Columbus.Panel, Example.Columbus.W, "crime ~ inc + hoval + slag(inc, W) + slag(hoval, W)");

        Assert.Equal(-182.016116, fit.LogLikelihood.Value, 1e-6);
        Assert.Equal(0.382506264, fit.Parameters.Gamma, 1e-6);
        Near.Relative(
            [45.592891, -0.939087955, -0.299605422, -0.618374852, 0.266614603],
            fit.Coefficients.Select(b => b.Value),
            2e-6
        );
    }

    /// <summary>
    /// spatialreg inverts the expected information, and we the observed. In this model they differ only in γ's row,
    /// where the observed has Wy in place of its expectation.
    /// </summary>
    [Fact]
    public void Standard_errors_differ_from_the_peers_only_by_observed_against_expected_information()
    {
        var (table, build) = (Example.Columbus.Table, Matrix<double>.Build);
        var w = Dense.Of(Example.Columbus.W);
        var x = build.DenseOfColumns([Enumerable.Repeat(1.0, 49), table.Numbers("inc"), table.Numbers("hoval")]);
        var (gamma, variance) = (Full.ParameterEstimates["gamma"].Value, Full.ParameterEstimates["sigma2_e"].Value);
        var g = w * (build.DenseIdentity(49) - (gamma * w)).Inverse();
        IEnumerable<double> StandardErrors(Vector<double> lagged, double noise)
        {
            var z = x.InsertColumn(3, lagged);
            var information = z.TransposeThisAndMultiply(z) / variance;
            information[3, 3] += (g * g).Trace() + noise - (2 * g.Trace() * g.Trace() / 49);
            return information.Inverse().Diagonal().PointwiseSqrt();
        }

        var expected = StandardErrors(
            g * x * Vector<double>.Build.DenseOfEnumerable(Full.Coefficients.Select(b => b.Value)),
            g.TransposeThisAndMultiply(g).Trace()
        );
        var observed = StandardErrors(w * Vector<double>.Build.DenseOfEnumerable(table.Numbers("crime")), 0);

        Near.Relative([7.31475363, 0.310872194, 0.0901280214, 0.120713134], expected, 1e-6);
        Near.Relative(observed, Full.Coefficients.Append(Full.ParameterEstimates["gamma"]).Select(e => e.StdError.Value), 1e-4);
    }
}
