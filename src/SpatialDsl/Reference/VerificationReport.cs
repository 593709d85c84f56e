using SpatialDsl.Formatting;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using SpatialDsl.Reference;

namespace SpatialDsl;

/// <summary>A model's generated code and its method of estimation, set beside dense textbook formulas on made-up data.</summary>
public sealed class VerificationReport : IReport
{
    // The dense reference is cubic in the periods.
    private const int LongestCycle = 60;

    private readonly Estimator estimator;
    private readonly int seed;
    private readonly VerificationCheck[] algebra;
    private readonly VerificationCheck[] estimation;

    internal VerificationReport(Estimator estimator, int seed, VerificationCheck[] algebra, VerificationCheck[] estimation) =>
        (this.estimator, this.seed, this.algebra, this.estimation) = (estimator, seed, algebra, estimation);

    /// <summary>The checks at known parameters, and then those of the estimates.</summary>
    public IReadOnlyList<VerificationCheck> Checks => [.. algebra, .. estimation];

    /// <summary>Whether every check is within its tolerance.</summary>
    public bool Agrees => Checks.All(check => check.Agrees);

    /// <summary>Runs the checks.</summary>
    /// <param name="estimator">The model. Its own formula is not used.</param>
    /// <param name="seed">Fixes the made-up data, weights and parameters.</param>
    /// <exception cref="FitException">The model could not be estimated from the made-up data.</exception>
    public static VerificationReport Run(Estimator estimator, int seed = 1)
    {
        // Lengths are data to the generated code, so a shorter one checks the same code.
        var terms = estimator.Model.Terms.Select(term =>
            term.Length > LongestCycle ? term with { Numbers = new(term.Definition.Forms[0].Example) } : term
        );
        var tried = new Estimator(estimator.Name, estimator.Spec, estimator.Code, estimator.Model with { Terms = new(terms) });
        return new(
            estimator,
            seed,
            [
                .. from run in Verification.RunAll(tried, seed)
                from result in run.Results
                select new VerificationCheck(run.Case, result.Quantity, result.Difference, Comparand.Tolerance),
            ],
            [.. MethodChecks.RunAll(tried, seed)]
        );
    }

    /// <inheritdoc/>
    public void WriteText(TextWriter writer)
    {
        const string Bounds = "correlations that are estimated near a bound";
        var method = estimator.Model.Method;
        var (against, limits) =
            method.Kind == MethodKind.MaximumLikelihood
                ? (
                    estimator.Model.IsAdjusted ? "the dense adjusted likelihood" : "the dense likelihood",
                    Bounds
                        + (estimator.Model is { IsDynamic: true, EstimatesScales: true } ? ", the unit scales" : "")
                        + (estimator.Model.HasPeriodScales ? ", the choice of the period scales" : "")
                        + (
                            estimator.Model.Terms.Any(term => term.Length > LongestCycle)
                                ? ", long cycles at their full length"
                                : ""
                        )
                        + ", higher peaks elsewhere, and standard errors from the curvature"
                )
                : ("its dense textbook version", Bounds);
        var failed = Checks.Count(check => !check.Agrees);
        TextOutput.Write(
            writer,
            [
                ModelTitle.Of(estimator.Name, estimator.Model),
                Say.Text($"On made-up data with seed {seed}"),
                .. Lines("Generated code against the dense reference, at known parameters", algebra),
                .. Lines($"Estimates by {AlgebraNotes.MethodName(estimator.Model)}, against {against}", estimation),
                "",
                failed > 0
                    ? Say.Text($"{failed} of {Checks.Count} checks exceed their tolerance. Do not rely on this spec's results.")
                    : Agreement(),
                $"Not checked: {limits}.",
            ]
        );
    }

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, json =>
        {
            json.WriteModel(estimator.Name, estimator.Model);
            json.WriteString("method", AlgebraNotes.MethodName(estimator.Model));
            json.WriteNumber("seed", seed);
            json.WriteNumber("tolerance", Comparand.Tolerance);
            json.WriteBoolean("agrees", Agrees);
            json.WriteObjects("checks", Checks, check =>
            {
                json.WriteString("case", check.Case);
                json.WriteString("quantity", check.Quantity);
                json.WriteFinite("difference", check.Difference);
                json.WriteNumber("tolerance", check.Tolerance);
                json.WriteBoolean("agrees", check.Agrees);
            });
        });

    /// <summary>The checks, as the tool prints them.</summary>
    public override string ToString() => TextOutput.Of(this);

    private static string[] Lines(string title, VerificationCheck[] checks)
    {
        var table = new TextTable(["Case", "Quantity", "Largest difference", "", "Tolerance"], numbers: 2..3);
        foreach (var (i, check) in checks.Index())
        {
            table.Add(
                i > 0 && checks[i - 1].Case == check.Case ? "" : check.Case,
                check.Quantity,
                double.IsFinite(check.Difference) ? Say.Text($"{check.Difference:0.0e+00}") : "undefined",
                check.Agrees ? "ok" : "DIFFERS",
                Say.Text($"{check.Tolerance:0e0}")
            );
        }

        return ["", title, "", .. table.Lines()];
    }

    private string Agreement()
    {
        var strict = Checks.Count(check => check.Tolerance == Comparand.Tolerance);
        return strict == Checks.Count
            ? Say.Text($"All {strict} checks agree to {Comparand.Tolerance:0e0}.")
            : Say.Text($"No small move of a parameter gains more than {MethodChecks.GainTolerance:0e0} in log-likelihood. ")
                + (
                    Checks.Any(check => check.Tolerance == MethodChecks.ScaleTolerance)
                        ? Say.Text($"The unit scales agree to {MethodChecks.ScaleTolerance:0e0}. ")
                        : ""
                )
                + Say.Text($"The other {strict} checks agree to {Comparand.Tolerance:0e0}.");
    }
}
