using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Inference;

/// <summary>
/// R², measured from the model that has only the constant or the fixed effects, and independent errors. With a likelihood beyond least
/// squares it is Nagelkerke's, 1 − exp(−2(ℓ − ℓ₀)/n). Otherwise it is 1 less the share of the squares that is left, which is the same
/// for least squares.
/// </summary>
internal sealed record ExplainedShare(double Value, string Kind)
{
    public static ExplainedShare? Of(Problem whole, Estimates estimates)
    {
        using var scope = Workspace.Open();
        var problem = CompleteUnits.Behind(whole, estimates);
        var (model, design) = (problem.Model, problem.Design);
        var hasFixed = model.Terms.Any(term => term.Role == TermRole.Fixed);
        var hasConstant = hasFixed || problem.Formula.HasIntercept || problem.Basis.Spans([.. design.Y.Select(_ => 1.0)]);
        var y = problem.Basis.Swept(design.Y);
        TensorPrimitives.Subtract(y, hasConstant ? y.Average() : 0, y);
        var total = TensorPrimitives.SumOfSquares<double>(y);

        var isLeastSquares =
            model is { LagWeights: null, Scaling: null, HasPeriodScales: false }
            && model.Terms.All(term =>
                term.Role == TermRole.Fixed || term is { Kind: TermKind.Noise, Filter: null, IsCommon: false }
            );
        if (!isLeastSquares && estimates.LogLikelihood is { } maximum)
        {
            var n = estimates.Observations;
            return new(1 - (Math.Exp((-2 * maximum / n) - 1) / (2 * Math.PI * total / n)), "Nagelkerke");
        }

        if (model.LagWeights is not null && design.Gaps.Length > problem.Units * design.EmptyPeriods.Length)
        {
            return null;
        }

        Block OverTime(double[] values) => new(problem.Units, problem.Periods, values);
        var u = OverTime(design.Y) - OverTime(design.Mean(estimates.Coefficients, estimates.Parameters));
        u = model.LagWeights is { } name
            ? u - (problem.Parameters.GammaOf(estimates.Parameters) * problem.Sample.Times(name, OverTime(design.Y)))
            : u;
        return new(
            1 - (TensorPrimitives.SumOfSquares<double>(problem.Basis.Swept(u.Values.ToArray())) / total),
            hasFixed ? "within"
                : hasConstant ? "ordinary"
                : "uncentred"
        );
    }
}
