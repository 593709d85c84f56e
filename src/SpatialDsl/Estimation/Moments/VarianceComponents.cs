using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// The analysis-of-variance estimators of σ²_μ and σ²_e in a balanced panel. Q takes deviations from unit means,
/// P = I − Q, and σ²₁ = σ²_e + Tσ²_μ.
/// </summary>
internal sealed class VarianceComponents
{
    private readonly Problem problem;
    private readonly int n, t, k, withinCount;
    private readonly Block means;
    private readonly Block within;
    private readonly Block between;

    public VarianceComponents(Problem problem)
    {
        var z = problem.Sample;
        (this.problem, n, t) = (problem, z.Units, z.Periods);

        // Period effects have been taken out of the data. Between units they are a constant, which has to be counted.
        var added = problem.Basis.Periods is null ? 0 : 1;
        var products = Grams.Cross(z.Deviations, z.Width);
        k = z.Width - 1 + added;
        means = Block.Of(n, k + 1, (i, j) => j < added ? 1 : z.Means[i, j - added]);
        within = Block.Of(k + 1, k + 1, (a, b) => Math.Min(a, b) < added ? 0 : products[a - added, b - added]);
        (between, withinCount) = (t * Grams.Cross(means, k + 1), (n - added) * (t - 1));
    }

    /// <summary>The residual variances of the within and the between regression, each with its own degrees of freedom.</summary>
    public FirstStep SwamyArora()
    {
        var remainder = ResidualVariance(WithinRegression(), withinCount, "within units");
        return problem.Sample.Groups.Count > 0
            ? Nested(remainder)
            : From(ResidualVariance(Regress(between), n, "between units"), remainder);
    }

    /// <summary>σ²_e = u'Qu / N(T − 1) and σ²₁ = u'Pu / N, with the residuals of least squares.</summary>
    public FirstStep WallaceHussain()
    {
        WithinRegression();
        return From(between[k, k] / n, within[k, k] / (n * (t - 1.0)));
    }

    /// <summary>The same, with the residuals of the within regression.</summary>
    public FirstStep Amemiya()
    {
        var regression = WithinRegression();
        return From(FixedEffects(regression).Squares / n, regression.Squares / (n * (t - 1.0)));
    }

    /// <summary>σ²_μ is the sample variance of the fixed effects, and σ²_e = u'Qu / NT.</summary>
    public FirstStep Nerlove()
    {
        var regression = WithinRegression();
        var effect = ResidualVariance(FixedEffects(regression), n, "between units") / t;
        return new(regression.Squares / ((double)n * t)) { UnitEffect = effect };
    }

    /// <summary>
    /// Baltagi, Song and Jung (2001), for groups of any sizes. The regression of unit means within groups estimates σ²₁.
    /// That of the M group means has E[SSR] = (M − rank)σ²₁ + (NT − tr[(X'P_gX)⁻¹X'ZZ'X])σ²_g.
    /// </summary>
    private FirstStep Nested(double remainder)
    {
        var groups = problem.Sample.Groups[0];
        var sizes = new int[groups.Max() + 1];
        var sums = Workspace.Zeros(sizes.Length, k + 1);
        for (var i = 0; i < n; i++)
        {
            sizes[groups[i]]++;
            for (var j = 0; j <= k; j++)
            {
                sums[groups[i], j] += means[i, j];
            }
        }

        var inGroups = Block.Of(n, k + 1, (i, j) => means[i, j] - (sums[groups[i], j] / sizes[groups[i]]));
        var unit = ResidualVariance(Regress(t * Grams.Cross(inGroups, k + 1)), n - sizes.Length, "between the units of a group");
        var across = Regress(t * Grams.Cross(Block.Of(sizes.Length, k + 1, (g, j) => sums[g, j] / Math.Sqrt(sizes[g])), k + 1));
        var excess = (ResidualVariance(across, sizes.Length, "between groups") - unit) * (sizes.Length - across.Rank);
        var trace = Grams.Dot(
            Block.Of(k + 1, k + 1, (i, j) => i < k && j < k ? across.Inverse(i, j) : 0),
            Grams.Cross(t * sums, k + 1)
        );
        var group = excess / (((double)n * t) - trace);
        return From(unit, remainder) with { GroupEffect = group };
    }

    private FirstStep From(double sigma1, double remainder) => new(remainder) { UnitEffect = (sigma1 - remainder) / t };

    private GramLeastSquares Regress(Block gram) => new(gram, gram.Rows - 1, (double)n * t);

    private GramLeastSquares WithinRegression() =>
        Regress(within) is var regression
        && regression.Squares > 1e-13 * within[k, k]
        && regression.Squares > 1e-24 * between[k, k]
            ? regression
            : throw new FitException(
                "The regressors and the unit effects explain the response exactly, so the remainder has no variance. Check the formula."
            );

    /// <summary>The fixed effects, regressed on what the within regression cannot see: the constant, and all else that time leaves alone.</summary>
    private GramLeastSquares FixedEffects(GramLeastSquares regression) =>
        Regress(Grams.Transform(between, regression.Residuals([.. regression.LeftOut, k])));

    private static double ResidualVariance(GramLeastSquares regression, int observations, string where) =>
        observations > regression.Rank
            ? regression.Squares / (observations - regression.Rank)
            : throw Say.BadInput(
                $"FGLS has no degrees of freedom {where}: {Say.Count(observations, "observation")} for as many coefficients. Use fewer regressors, or method = ML."
            );
}
