using SpatialDsl.Hypotheses;
using SpatialDsl.Kernels;

namespace SpatialDsl;

/// <summary>Tests that help to choose a spec: for unit effects, for spatial and serial correlation, and between nested fits.</summary>
public static class SpecificationTests
{
    /// <summary>Runs every test that applies to the data, and says why the others do not.</summary>
    /// <param name="panel">The data: a panel or one cross-section.</param>
    /// <param name="weights">The spatial tests use the weights named <c>W</c>, and are skipped without them.</param>
    /// <param name="formula">Such as <c>log(y) ~ x1 + x2</c>.</param>
    /// <param name="cancellationToken">Stops the tests with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The data, weights and formula do not fit together.</exception>
    public static TestReport Run(Panel panel, WeightsSet? weights, string formula, CancellationToken cancellationToken = default)
    {
        using var scope = Workspace.Open();
        var sample = new TestSample(panel, weights, formula, cancellationToken);
        var (results, skipped) = (
            new OrderedDictionary<SpecificationTest, TestResult>(),
            new OrderedDictionary<SpecificationTest, string>()
        );
        foreach (var test in Enum.GetValues<SpecificationTest>())
        {
            try
            {
                results[test] = TestDefinition.Of(test).Run(sample);
            }
            catch (Exception fault) when (fault is InputException or FitException)
            {
                skipped[test] = fault.Message;
            }
        }

        return new(sample, results, skipped);
    }

    /// <summary>Runs one test.</summary>
    /// <param name="test">Which.</param>
    /// <param name="panel">The data.</param>
    /// <param name="weights">For a spatial test, the weights named <c>W</c>.</param>
    /// <param name="formula">Such as <c>log(y) ~ x1 + x2</c>.</param>
    /// <param name="cancellationToken">Stops the test with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The test does not apply to the data.</exception>
    /// <exception cref="FitException">The statistic could not be computed.</exception>
    public static TestResult Run(
        SpecificationTest test,
        Panel panel,
        WeightsSet? weights,
        string formula,
        CancellationToken cancellationToken = default
    )
    {
        using var scope = Workspace.Open();
        var (definition, sample) = (TestDefinition.Of(test), new TestSample(panel, weights, formula, cancellationToken));
        try
        {
            return definition.Run(sample);
        }
        catch (InputException fault)
        {
            throw new InputException($"The test '{definition.Name}' does not apply. {fault.Message}", fault);
        }
    }

    /// <summary>
    /// Tests the smaller of two maximum likelihood fits against the larger, given in either order. Where the smaller sets a
    /// variance to zero, which is its bound, the statistic is set against an even mixture of two chi-squares.
    /// </summary>
    /// <param name="first">One fit.</param>
    /// <param name="second">The other.</param>
    /// <exception cref="InputException">The likelihoods are not comparable, or neither model is a special case of the other.</exception>
    /// <exception cref="FitException">A fit did not reach its maximum.</exception>
    public static TestResult LikelihoodRatio(FittedModel first, FittedModel second) =>
        first.FreeCount <= second.FreeCount
            ? Hypotheses.LikelihoodRatio.Test(first, second)
            : Hypotheses.LikelihoodRatio.Test(second, first);
}
