using SpatialDsl.Automatic;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl;

/// <summary>
/// Forecasts without a spec to choose: it fits several with trends, seasons and a shared path, and averages the good ones.
/// <see cref="FittedModel.Members"/> says which.
/// </summary>
/// <example><code>Auto.Fit(panel, weights, "log(jobs) ~ 1").ForecastAhead(12)</code></example>
public static class Auto
{
    internal const string Keyword = "auto";

    /// <summary>This model as a value, for comparisons and other code that takes any model.</summary>
    public static Estimator Estimator { get; } =
        new(
            Keyword,
            new Procedure(Keyword, "An average of models with trends, seasons and a shared path.", Fit)
            {
                WeightsNames = ["W"],
                HasUnitEstimates = true,
            }
        );

    /// <summary>Fits the candidates in parallel, and averages them.</summary>
    /// <param name="panel">The data.</param>
    /// <param name="weights">Who neighbours whom, or null. Without them, units share only the common path.</param>
    /// <param name="formula">Such as <c>log(y) ~ 1</c>, with any regressors.</param>
    /// <param name="options">The season's length, progress and cancellation.</param>
    /// <exception cref="InputException">The data, weights, formula or options do not suit the model.</exception>
    /// <exception cref="FitException">No candidate could be estimated.</exception>
    public static FittedModel Fit(Panel panel, Weights? weights, string formula, FitOptions? options = null) =>
        Estimator.Fit(panel, weights, formula, options);

    /// <summary>Joins members, and shows the estimates of the first. The units left out are those without any response.</summary>
    internal static FittedModel Average(Estimator estimator, Member[] members, string[] leftOut, string[] warnings)
    {
        var forecaster = new AverageForecaster([.. members.Select(member => (member.Fit.Forecaster, member.Weight))], leftOut);
        var method = members.Length == 1 ? "the one model that suits" : $"an average of {Say.Count(members.Length, "fit")}";
        return new(estimator, forecaster, method, warnings, members[0].Fit) { Members = Array.AsReadOnly(members) };
    }

    private static FittedModel Fit(Estimator estimator, Panel panel, WeightsSet weights, Formula formula, FitOptions options)
    {
        if (options.Fixed?.Keys.FirstOrDefault() is { } name)
        {
            throw Say.BadInput(
                $"{estimator.Name} fits several specs, so '{name}' cannot be fixed. Give one spec, and fix it there."
            );
        }

        using var scope = Workspace.Open();
        var data = new CandidateData(panel, weights, formula, options);
        var selection = new Selector(data);
        var members = selection.Run();
        return Average(estimator, members, data.LeftOut, [.. data.Warnings, .. selection.Warnings]);
    }
}
