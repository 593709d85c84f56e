using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Designs;

namespace SpatialDsl.Estimation;

/// <summary>
/// An orthonormal basis H of the instruments, over the observed cells and without the fixed effects. They are the terms after the bar,
/// or else the regressors, and under a lag also W and W² times each. A regressor that they span is exogenous, and those come first.
/// </summary>
internal sealed class InstrumentSet
{
    private const double Dependent = 1e-7;

    public InstrumentSet(Problem problem, bool estimatesLag)
    {
        var (design, evaluator) = (problem.Design, problem.EvaluatorOn(problem.Panel));
        var given =
            problem.Formula.Instruments.Count == 0
                ? [.. design.X]
                : new RegressorList(problem.Model, problem.Formula.OfInstruments, evaluator, design.Observed)
                    .Regressors.Where(each => each.Period is null)
                    .Select(each => design.Fill(each.Evaluate(evaluator)))
                    .ToList();
        var regressors = design.X.Zip(problem.RegressorNames, (x, name) => (Name: name, Column: x)).ToList();
        if (estimatesLag && problem.Model.LagWeights is { } name)
        {
            var once = given.ConvertAll(z => evaluator.SpatialLagOf(name, z));
            given.AddRange([.. once, .. once.Select(z => evaluator.SpatialLagOf(name, z))]);
            regressors.Add(($"LAG({name})", evaluator.SpatialLagOf(name, design.Y)));
        }

        var all = Orthonormal(problem, given);
        var isExogenous = regressors.ToLookup(each => Rest(problem, each.Column, all) is null);
        Endogenous =
        [
            .. isExogenous[false].Select(each => (each.Name, Vector<double>.Build.Dense(problem.Basis.Swept(each.Column)))),
        ];
        Exogenous = isExogenous[true].Count();
        if (all.Count < regressors.Count)
        {
            var hint =
                problem.Formula.Instruments.Count == 0
                    ? "The lag's instruments are the spatial lags of the regressors, so add a regressor that varies across the units, or instruments after a bar."
                    : "List every exogenous regressor after the bar too, as in 'y ~ p + x | z + x'. An instrument that the fixed effects or the others explain does not count.";
            throw Say.BadInput(
                $"Too few instruments: there {(all.Count - Exogenous == 1 ? "is" : "are")} {Say.Count(all.Count - Exogenous, "outside instrument")} for {Say.Count(Endogenous.Length, "endogenous regressor")}, {Say.List(Endogenous.Select(each => each.Name))}. {hint}"
            );
        }

        Basis = Matrix<double>.Build.DenseOfColumnVectors(
            Orthonormal(problem, [.. isExogenous[true].Select(each => each.Column), .. given])
        );
    }

    public Matrix<double> Basis { get; }

    /// <summary>How many of its first columns span the exogenous regressors.</summary>
    public int Exogenous { get; }

    public (string Name, Vector<double> Column)[] Endogenous { get; }

    private static List<Vector<double>> Orthonormal(Problem problem, List<double[]> columns)
    {
        var basis = new List<Vector<double>>();
        foreach (var column in columns)
        {
            basis.AddRange(Rest(problem, column, basis) is { } rest ? [rest.Normalize(2)] : []);
        }

        return basis;
    }

    /// <summary>What the fixed effects and a basis leave of a column, or null if that is only rounding.</summary>
    private static Vector<double>? Rest(Problem problem, double[] column, List<Vector<double>> basis)
    {
        var swept = Vector<double>.Build.Dense(problem.Basis.Swept(column));
        var rest = basis.Concat(basis).Aggregate(swept, (left, direction) => left - (left * direction * direction));
        return rest.L2Norm() > (Dependent * swept.L2Norm()) + (1e-11 * Vector<double>.Build.Dense(column).L2Norm()) ? rest : null;
    }
}
