using System.Text.Json;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Fitting;

/// <summary>ReferenceFits.json holds maximum likelihood fits, and one prediction each, from a separate dense implementation.</summary>
public class ReferenceFitTests
{
    private static readonly Dictionary<string, ReferenceFit> Fits = JsonSerializer
        .Deserialize<ReferenceFit[]>(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fitting", "ReferenceFits.json")),
            JsonSerializerOptions.Web
        )
        .ToDictionary(fit => fit.Case);

    public static TheoryData<string> Cases => [.. Fits.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Reaches_the_maximum_and_predicts_from_it(string name)
    {
        var expected = Fits[name];
        var example = name.Split('/')[0] switch
        {
            "cigarettes" => Example.Cigarettes,
            "columbus" => Example.Columbus,
            "columbus-gaps" => Example.ColumbusWithGaps,
            "productivity-gaps" => Example.ProductivityWithGaps,
            "productivity-runs" => Example.Productivity.Without(
                "CA 1975,CA 1976,NV 1976,TX 1970,TX 1971,ME 1986,NY 1980,PA 1980".Split(',')
            ),
            _ => Example.Productivity,
        };
        var (training, future) = expected.Holdout > 0 ? example.Panel.Holdout(expected.Holdout) : (example.Panel, null);
        var (estimator, weights) = (
            SpecCompiler.Compile(expected.Spec),
            new WeightsSet().With("W", example.W).With("K", Example.NearestStates)
        );
        var formula = expected.Formula ?? example.Formula;

        var free = estimator.Fit(training, weights, formula);
        var held = estimator.Fit(training, weights, formula, new() { Fixed = expected.Parameters });

        Assert.True(free.Converged);
        Assert.Equal(expected.LogLikelihood, free.LogLikelihood.Value, 1e-5);
        Assert.Equal(expected.LogLikelihood, held.LogLikelihood.Value, 1e-5);
        Near.Absolute(expected.Coefficients, held.Coefficients.Select(b => b.Value), 1e-6);
        if (expected.Prediction is { } cell)
        {
            var prediction = (future is null ? held.PredictMissing() : held.Forecast(future)).Single(p =>
                p.Unit == cell.Unit.ToString() && p.Time == cell.Time?.ToString()
            );
            Assert.Equal(cell.Prediction, prediction.Value, 1e-4 * cell.Se);
            Near.Relative(cell.Se, prediction.StdError, 1e-6);
        }
    }

    [Fact]
    public void A_weighted_fit_is_that_of_spatialreg()
    {
        // errorsarlm(weights = hoval) in spatialreg 1.2-6.
        var fit = Example.Columbus.Fit(SpecCompiler.Compile("u = SAR(W); variance = INVERSE(hoval)"));

        Near.Relative(
            [60.8466627, -1.10533167, -0.274595388, 0.352828421, 4666.70637],
            fit.Coefficients.Concat(fit.ParameterEstimates).Select(estimate => estimate.Value),
            1e-5
        );
        Assert.Equal(-190.237551, fit.LogLikelihood.Value, 1e-6);
    }

    public sealed record ReferenceFit(
        string Case,
        string Spec,
        string Formula,
        int Holdout,
        double LogLikelihood,
        Dictionary<string, double> Parameters,
        double[] Coefficients,
        ReferenceCell Prediction
    );

    public sealed record ReferenceCell(JsonElement Unit, JsonElement? Time, double Prediction, double Se);
}
