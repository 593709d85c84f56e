using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>
/// X and y over the full grid of a sample, with unit i and period t at i·T + t. Values that are missing are filled with
/// their unit's mean: the results do not depend on the filling, and a typical value keeps the most digits.
/// </summary>
internal sealed class Design
{
    public Design(ObservedCells cells, FormulaEvaluator evaluator, IEnumerable<Parameter> parameters)
    {
        (ObservedCells, Periods, Observed, Terms) = (cells, cells.Periods, cells.Observed, cells.Terms);
        X =
        [
            .. Terms
                .Regressors.Where(regressor => regressor.Period is null)
                .Select(regressor => Fill(regressor.Evaluate(evaluator))),
        ];
        Y = Gaps.Length == 0 ? Actual : Fill([.. Actual]);
        foreach (var (position, parameter) in parameters.Index().Where(each => each.Item.IsOfPast))
        {
            var previous = Fill([.. cells.Previous]);
            Past.Add(position, parameter.Weights is null ? previous : evaluator.SpatialLagOf(parameter.Weights, previous));
        }
    }

    public ObservedCells ObservedCells { get; }

    /// <summary>The regressors, without the dummies of period effects.</summary>
    public double[][] X { get; private set; }

    /// <summary>The columns that τ and η multiply, by their positions among the parameters.</summary>
    public SortedList<int, double[]> Past { get; } = [];

    /// <summary>A known part of the mean, which least squares takes from y first.</summary>
    public double[]? Offset { get; private set; }

    public double[] Y { get; }

    public int Periods { get; }

    /// <inheritdoc cref="ObservedCells.Observed"/>
    public bool[] Observed { get; }

    public RegressorList Terms { get; private set; }

    /// <inheritdoc cref="ObservedCells.Actual"/>
    public double[] Actual => ObservedCells.Actual;

    public bool[] HasRegressors => ObservedCells.HasRegressors;

    /// <summary>The cells that are not observed, ascending.</summary>
    public int[] Gaps => ObservedCells.Gaps;

    public CellSet GapSet => ObservedCells.GapSet;

    /// <inheritdoc cref="ObservedCells.EmptyPeriods"/>
    public int[] EmptyPeriods => ObservedCells.EmptyPeriods;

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

    /// <summary>That, and what the period before adds at some parameters.</summary>
    public double[] Mean(double[] coefficients, double[] parameters)
    {
        var mean = Mean(coefficients);
        foreach (var (position, column) in Past)
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(column, parameters[position], mean, mean);
        }

        return mean;
    }

    /// <summary>The design with the columns of the past at the end of X, or in the offset if their parameter is held.</summary>
    public Design WithPastAsRegressors(Parameter[] parameters, double?[] held)
    {
        var (copy, free) = ((Design)MemberwiseClone(), Past.Where(column => held[column.Key] is null).ToList());
        copy.X = [.. X, .. free.Select(column => column.Value)];
        copy.Terms = Terms.With(
            free.Select(column => new Regressor(parameters[column.Key].Weights is { } w ? $"PAST({w})" : "PAST", []))
        );
        copy.Offset =
            free.Count == Past.Count
                ? null
                : Mean(new double[Terms.Regressors.Count], Array.ConvertAll(held, value => value ?? 0));
        return copy;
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

    /// <summary>The last period in which a unit is observed, or −1.</summary>
    public int LastObserved(int unit) => Observed.AsSpan(unit * Periods, Periods).LastIndexOf(true);

    /// <summary>Fills the values that the gaps lack.</summary>
    public double[] Fill(double[] values)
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
