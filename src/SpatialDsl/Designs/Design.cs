using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>
/// X and y over the full grid of a sample, with unit i and period t at i·T + t. Values that are missing are filled with
/// their unit's mean: the results do not depend on the filling, and a typical value keeps the most digits.
/// </summary>
internal sealed class Design
{
    public Design(Model model, Formula formula, FormulaEvaluator evaluator)
    {
        Periods = evaluator.Panel.Timeline.Length;
        HasRegressors = evaluator.HasRegressors(formula);
        Actual = evaluator.Numbers(formula.Response);
        Observed = new bool[Actual.Length];
        var gaps = new List<int>();
        for (var cell = 0; cell < Actual.Length; cell++)
        {
            Observed[cell] = HasRegressors[cell] && !double.IsNaN(Actual[cell]);
            if (!Observed[cell])
            {
                gaps.Add(cell);
            }
        }

        Gaps = [.. gaps];
        if (model.LagWeights is not null)
        {
            RequireRegressors(formula, evaluator, HasRegressors);
        }

        Terms = new(model, formula, evaluator, Observed);
        if (model.LagWeights is not null)
        {
            Terms.RequireKnownLevels(evaluator, Gaps);
        }

        X =
        [
            .. Terms
                .Regressors.Where(regressor => regressor.Period is null)
                .Select(regressor => Fill(regressor.Evaluate(evaluator))),
        ];
        Y = Gaps.Length == 0 ? Actual : Fill([.. Actual]);
    }

    public int Periods { get; }

    public RegressorList Terms { get; }

    /// <summary>The regressors, without the dummies of period effects.</summary>
    public double[][] X { get; }

    public double[] Y { get; }

    /// <summary>The response as given, with NaN where it is missing.</summary>
    public double[] Actual { get; }

    public bool[] HasRegressors { get; }

    /// <summary>Whether a cell has its response and all its regressors.</summary>
    public bool[] Observed { get; }

    /// <summary>The other cells, ascending.</summary>
    public int[] Gaps { get; }

    public CellSet GapSet => field ??= new(Gaps, Periods);

    /// <summary>Xβ plus any period effects, by cell.</summary>
    public double[] Mean(double[] coefficients)
    {
        var (mean, ofPeriod) = (new double[Y.Length], new double[Periods]);
        foreach (var (j, t) in Terms.PeriodsWithEffects.Index())
        {
            ofPeriod[t] = coefficients[X.Length + j];
        }

        for (var start = 0; start < mean.Length; start += Periods)
        {
            ofPeriod.CopyTo(mean, start);
        }

        foreach (var (x, beta) in X.Zip(coefficients))
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(x, beta, mean, mean);
        }

        return mean;
    }

    /// <summary>With a lag, each unit's regressors reach all the others' responses, so none may be missing.</summary>
    public static void RequireRegressors(Formula formula, FormulaEvaluator evaluator, bool[] hasRegressors)
    {
        const int Named = 8;
        var lacking = Enumerable.Range(0, hasRegressors.Length).Where(cell => !hasRegressors[cell]).ToList();
        if (lacking.Count > 0)
        {
            var cells = Say.List(lacking.Select((cell, i) => i < Named ? evaluator.DescribeLack(formula, cell) : ""), Named);
            throw Say.BadInput(
                $"A spatial lag needs the regressors of every unit in every period, and {evaluator.Panel.Origin.Source} lacks them for {cells}. Fill them in; the response may stay empty."
            );
        }
    }

    /// <summary>The mean of each unit's observed cells, or NaN for a unit that has none.</summary>
    public double[] UnitMeans(double[] values)
    {
        var means = new double[values.Length / Periods];
        for (var i = 0; i < means.Length; i++)
        {
            var (sum, count) = (0.0, 0);
            for (var cell = i * Periods; cell < (i + 1) * Periods; cell++)
            {
                (sum, count) = Observed[cell] ? (sum + values[cell], count + 1) : (sum, count);
            }

            means[i] = sum / count;
        }

        return means;
    }

    private double[] Fill(double[] values)
    {
        if (Gaps.Length > 0)
        {
            var means = UnitMeans(values);
            var overall = means.Where(double.IsFinite).Average();
            foreach (var cell in Gaps.Where(cell => double.IsNaN(values[cell])))
            {
                values[cell] = double.IsNaN(means[cell / Periods]) ? overall : means[cell / Periods];
            }
        }

        return values;
    }
}
