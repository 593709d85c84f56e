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
            _ => Example.Productivity,
        };
        var (training, future) = expected.Holdout > 0 ? example.Panel.Holdout(expected.Holdout) : (example.Panel, null);
        var (estimator, weights) = (
            SpecCompiler.Compile(expected.Spec),
            new WeightsSet().With("W", example.W).With("K", Example.NearestStates)
        );

        var free = estimator.Fit(training, weights, example.Formula);
        var held = estimator.Fit(training, weights, example.Formula, new() { Fixed = expected.Parameters });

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

    public sealed record ReferenceFit(
        string Case,
        string Spec,
        int Holdout,
        double LogLikelihood,
        Dictionary<string, double> Parameters,
        double[] Coefficients,
        ReferenceCell Prediction
    );

    public sealed record ReferenceCell(JsonElement Unit, JsonElement? Time, double Prediction, double Se);
}
