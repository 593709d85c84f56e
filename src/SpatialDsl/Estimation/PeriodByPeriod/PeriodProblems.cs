using SpatialDsl.Designs;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// A panel problem cut into one problem for each period. A term that is the same for all units, such as a trend, cannot be
/// told from a period's constant. As in Baltagi and Li it is left out, so its coefficient is zero.
/// </summary>
internal sealed class PeriodProblems
{
    private readonly Problem whole;
    private readonly CompiledModel compiled;
    private readonly Formula formula;
    private readonly FitOptions options;
    private readonly string[] names;

    // For each coefficient of the panel, its position in a period's fit, or −1.
    private readonly int[] positions;

    public PeriodProblems(Problem problem)
    {
        var (model, regressors) = (problem.Model, problem.Design.Terms.Regressors);
        if (model.Method.Kind != MethodKind.MaximumLikelihood && Array.Exists(problem.Parameters.Fixed, value => value is null))
        {
            TwoStep.RequireNoneFixed(problem.Parameters, "GM");
            TwoStep.RequireBalance(problem, "GM");
        }

        whole = problem;
        var absorbed = problem.Formula.Terms.Where(IsAbsorbed).ToList();
        compiled = new(problem.Compiled.Name, model with { Method = new(model.Method.Kind) }, problem.Compiled.Code);
        formula = problem.Formula with { Terms = new(problem.Formula.Terms.Except(absorbed)) };
        options = problem.Options with { Progress = null };
        names =
        [
            .. regressors
                .Where(regressor => !absorbed.Exists(term => Belongs(regressor, term)))
                .Select(regressor => regressor.Name),
        ];
        positions = [.. regressors.Select(regressor => Array.IndexOf(names, regressor.Name))];
        var empty = problem
            .Design.Gaps.CountBy(cell => cell % problem.Periods)
            .Where(gaps => gaps.Value == problem.Units)
            .Select(gaps => gaps.Key)
            .Order()
            .ToList();
        Periods = [.. Enumerable.Range(0, problem.Periods).Except(empty)];
        if (Periods.Length < 2)
        {
            throw new InputException(
                "MEAN needs observed responses in at least two periods. Use more periods, or remove the method statement."
            );
        }

        if (absorbed.Count > 0)
        {
            Warnings.Add(
                $"Each period's constant absorbs what is the same for all units, so MEAN gives a coefficient of zero to {Say.List(absorbed.Select(term => term.Name))}."
            );
        }

        if (empty.Count > 0)
        {
            Warnings.Add($"The mean leaves out the periods without an observed response: {Say.List(empty.Select(Label))}.");
        }
    }

    /// <summary>The periods that have something to fit.</summary>
    public int[] Periods { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>One period's estimates, laid out as the panel's.</summary>
    public Estimates Fit(int period, Func<Problem, Estimates> method)
    {
        using var scope = Kernels.Workspace.Open();
        try
        {
            var problem = new Problem(compiled, whole.Panel.Slice(period, 1), whole.WeightsSet, formula, options, whole.Data);
            var found = problem.Design.Terms.Regressors.Select(regressor => regressor.Name);
            return found.SequenceEqual(names)
                ? Widen(method(problem)) with
                {
                    Time = Label(period),
                }
                : throw Say.BadInput(
                    $"A factor lacks one of its levels, so there is no estimate of {Say.List(names.Except(found))}. Merge the level with another, or drop the term."
                );
        }
        catch (InputException fault)
        {
            throw new InputException($"MEAN cannot fit period {Label(period)} alone. {fault.Message}", fault);
        }
        catch (FitException fault)
        {
            throw new FitException($"MEAN cannot fit period {Label(period)} alone. {fault.Message}");
        }
    }

    private static bool Belongs(Regressor regressor, Term term) =>
        regressor.Weights == term.Weights && regressor.Parts.Select(part => part.Variable).SequenceEqual(term.Variables);

    private string Label(int period) => whole.Panel.Timeline[period].Label!;

    private bool IsAbsorbed(Term term) =>
        whole.Formula.HasIntercept
        && whole.Design.X.Where((_, j) => Belongs(whole.Design.Terms.Regressors[j], term)).All(IsCommonToUnits);

    private bool IsCommonToUnits(double[] x)
    {
        var first = new double?[whole.Periods];
        for (var cell = 0; cell < x.Length; cell++)
        {
            if (
                whole.Design.Observed[cell]
                && Math.Abs(x[cell] - (first[cell % whole.Periods] ??= x[cell])) > 1e-13 * Math.Abs(x[cell])
            )
            {
                return false;
            }
        }

        return true;
    }

    private Estimates Widen(Estimates fit)
    {
        if (names.Length == positions.Length)
        {
            return fit;
        }

        int[] all = [.. positions, .. Enumerable.Range(names.Length, fit.Parameters.Length)];
        return fit with
        {
            Coefficients = Array.ConvertAll(positions, j => j < 0 ? 0 : fit.Coefficients[j]),
            CoefficientRoot = Array.ConvertAll(positions, j => j < 0 ? new double[names.Length] : fit.CoefficientRoot[j]),
            Covariance = Array.ConvertAll(all, i =>
                Array.ConvertAll(all, j => i < 0 || j < 0 ? double.NaN : fit.Covariance[i][j])
            ),
        };
    }
}
