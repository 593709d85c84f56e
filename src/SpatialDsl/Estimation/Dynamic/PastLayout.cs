namespace SpatialDsl.Estimation;

/// <summary>Moves τ and η from where the static problem has them, after the formula's coefficients, to the parameters.</summary>
internal static class PastLayout
{
    /// <summary>The positions of those that are estimated, among the parameters.</summary>
    public static int[] FreePast(Problem problem) =>
        [.. problem.Design.Past.Keys.Where(i => problem.Parameters.Fixed[i] is null)];

    public static Estimates FromStatic(Problem problem, Estimates found)
    {
        var (past, first, count) = (FreePast(problem), problem.Design.X.Length, found.Coefficients.Length);
        int[] ofParameters = [.. found.Parameters.Select((_, i) => past.IndexOf(i) is >= 0 and var k ? first + k : count + i)];
        int[] sources = [.. Enumerable.Range(0, count).Where(j => j < first || j >= first + past.Length), .. ofParameters];
        double[] values = [.. found.Coefficients, .. found.Parameters];
        return AtKnownPast(problem, found) with
        {
            Parameters = Array.ConvertAll(ofParameters, j => values[j]),
            Covariance = Array.ConvertAll(sources, i => Array.ConvertAll(sources, j => found.Covariance[i][j])),
        };
    }

    /// <summary>
    /// The other coefficients, with their covariance at known parameters. The root is triangular, so what they share with τ and η is
    /// in those two's columns alone.
    /// </summary>
    public static Estimates AtKnownPast(Problem problem, Estimates found)
    {
        var (first, end) = (problem.Design.X.Length, problem.Design.X.Length + FreePast(problem).Length);
        T[] Others<T>(T[] all) => [.. all[..first], .. all[end..]];
        var root = Array.ConvertAll(Others(found.CoefficientRoot), Others);
        return found with
        {
            Coefficients = Others(found.Coefficients),
            CoefficientRoot = root,
            Covariance = Covariances.FromRoot(root, root.Length + found.Parameters.Length),
        };
    }
}
