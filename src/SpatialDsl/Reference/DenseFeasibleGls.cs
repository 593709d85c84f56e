using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Reference;

/// <summary>
/// The textbook variance components, with NT x NT projectors: P takes unit means, Q = I − P, and σ²₁ = σ²_e + Tσ²_μ.
/// Each estimator gives the parameters by name.
/// </summary>
internal sealed class DenseFeasibleGls
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly DenseProblem problem;
    private readonly int n,
        t;
    private readonly Matrix<double> p,
        q;
    private readonly DenseRegression within;

    public DenseFeasibleGls(DenseProblem problem)
    {
        (this.problem, n, t) = (problem, problem.Units, problem.Periods);
        p = Together(unit => unit).NormalizeRows(1);
        q = Build.DenseIdentity(n * t) - p;
        within = DenseRegression.Of(problem, q);
    }

    public Dictionary<string, double> SwamyArora() =>
        problem.Model.GroupEffects is [{ Group: { } column }]
            ? Nested(column)
            : From(DenseRegression.Of(problem, p).Variance, within.Variance);

    public Dictionary<string, double> WallaceHussain()
    {
        var u = DenseRegression.Pooled(problem).Residuals;
        return From(u * p * u / n, u * q * u / (n * (t - 1)));
    }

    public Dictionary<string, double> Amemiya() => From(FixedEffects().Squares / n, within.Squares / (n * (t - 1)));

    public Dictionary<string, double> Nerlove() => Named(FixedEffects().Variance / t, within.Squares / (n * t));

    private static Dictionary<string, double> Named(double effect, double remainder) =>
        new() { ["sigma2_mu"] = Math.Max(0, effect), ["sigma2_e"] = remainder };

    private Dictionary<string, double> From(double sigma1, double remainder) => Named((sigma1 - remainder) / t, remainder);

    /// <summary>Baltagi, Song and Jung. The regression of the group means has E[y'Ry] = σ²₁ tr R + σ²_g tr RZZ'.</summary>
    private Dictionary<string, double> Nested(string column)
    {
        var zz = Together(unit => problem.Groups[column][unit]);
        var groupMeans = zz.NormalizeRows(1);
        var sigma1 = DenseRegression.Of(problem, p - groupMeans).Variance;
        var across = DenseRegression.Of(problem, groupMeans);
        var group = (across.Squares - (sigma1 * across.ResidualMaker.Trace())) / (across.ResidualMaker * zz).Trace();
        return new(From(sigma1, within.Variance)) { ["sigma2_" + column] = Math.Max(0, group) };
    }

    /// <summary>The unit means of y − Xb at the within estimate, regressed on what that estimate cannot see.</summary>
    private DenseRegression FixedEffects() =>
        new(
            p,
            Build.DenseOfColumnVectors(within.Unseen),
            Vector<double>.Build.Dense(problem.Y) - (Build.DenseOfArray(problem.X) * within.Coefficients)
        );

    /// <summary>ZZ', which is 1 for two cells whose units are of one class.</summary>
    private Matrix<double> Together(Func<int, int> classOf) =>
        Build.Dense(n * t, n * t, (a, b) => classOf(a % n) == classOf(b % n) ? 1 : 0);
}
