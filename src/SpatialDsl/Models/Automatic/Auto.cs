using SpatialDsl.Automatic;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl;

/// <summary>
/// Forecasts without a spec to choose: it averages models that pool the units, with trends, seasons and a shared path,
/// and models of each unit alone. Its rule may change between releases.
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

    /// <summary>Sets aside what is unusual, fits the members in parallel, and averages them.</summary>
    /// <param name="panel">The data.</param>
    /// <param name="weights">Who neighbours whom, or null. Without them, units share only the common path.</param>
    /// <param name="formula">Such as <c>log(y) ~ 1</c>, with any regressors.</param>
    /// <param name="options">The season's length, whether to keep outliers, progress and cancellation.</param>
    /// <exception cref="InputException">The data, weights, formula or options do not suit the model.</exception>
    /// <exception cref="FitException">No candidate could be estimated.</exception>
    public static FittedModel Fit(Panel panel, Weights? weights, string formula, FitOptions? options = null) =>
        Estimator.Fit(panel, weights, formula, options);

    /// <summary>An average as release 0.2 made it. It joins the members, and shows the estimates of the first. The units left out are those without any response.</summary>
    internal static FittedModel Average(Estimator estimator, Member[] members, string[] leftOut, string[] warnings)
    {
        var forecaster = new AverageForecaster([.. members.Select(member => (member.Fit.Forecaster, member.Weight))], leftOut);
        return new(estimator, forecaster, Describe(members), warnings, members[0].Fit) { Members = Array.AsReadOnly(members) };
    }

    internal static string Describe(Member[] members) =>
        members.Length == 1 ? "the one model that suits" : $"an average of {Say.Count(members.Length, "fit")}";

    /// <summary>Runs the rule. Without <paramref name="pools"/>, it stops short of the pooled members.</summary>
    internal static AutoParts Parts(Panel panel, WeightsSet weights, Formula formula, FitOptions options, bool pools)
    {
        using var scope = Workspace.Open();
        var sample = new AutoSample(panel, weights, formula, options);
        var parts = new AutoRule(sample).Run(pools);
        sample.Problem.ForgetCaller();
        return parts;
    }

    private static FittedModel Fit(Estimator estimator, Panel panel, WeightsSet weights, Formula formula, FitOptions options) =>
        options.Fixed?.Keys.FirstOrDefault() is { } name
            ? throw Say.BadInput(
                $"{estimator.Name} fits several specs, so '{name}' cannot be fixed. Give one spec, and fix it there."
            )
            : Parts(panel, weights, formula, options, pools: true).Average(estimator);
}
