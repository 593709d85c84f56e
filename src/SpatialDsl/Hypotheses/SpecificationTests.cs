using SpatialDsl.Hypotheses;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl;

/// <summary>Tests that help to choose a spec: for effects, spatial and serial correlation and heteroskedasticity, and between nested fits.</summary>
public static class SpecificationTests
{
    /// <summary>Runs every test that applies to the data, under the fixed effects that are evident, and says why the others do not.</summary>
    /// <param name="panel">The data: a panel or one cross-section.</param>
    /// <param name="weights">The spatial tests use the weights named <c>W</c>, and are skipped without them.</param>
    /// <param name="formula">Such as <c>log(y) ~ x1 + x2</c>.</param>
    /// <param name="cancellationToken">Stops the tests with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The data, weights and formula do not fit together.</exception>
    public static TestReport Run(
        Panel panel,
        WeightsSet? weights,
        string formula,
        CancellationToken cancellationToken = default
    ) => All(panel, weights, formula, null, cancellationToken);

    /// <summary>Runs every test that applies, under given fixed effects in place of those that are evident.</summary>
    /// <param name="effects">Those to allow for, in the tests that can.</param>
    /// <param name="panel">The data.</param>
    /// <param name="weights">The spatial tests use the weights named <c>W</c>, and are skipped without them.</param>
    /// <param name="formula">Such as <c>log(y) ~ x1 + x2</c>.</param>
    /// <param name="cancellationToken">Stops the tests with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The data, weights, formula and effects do not fit together.</exception>
    public static TestReport RunUnder(
        FixedEffects effects,
        Panel panel,
        WeightsSet? weights,
        string formula,
        CancellationToken cancellationToken = default
    ) =>
        Enum.IsDefined(effects)
            ? All(panel, weights, formula, effects, cancellationToken)
            : throw new ArgumentOutOfRangeException(nameof(effects));

    /// <summary>Runs every test that applies, under the fixed effects of a least-squares spec such as <c>Fe</c>.</summary>
    /// <param name="model">A spec with no more than <c>FE</c>, <c>FE(time)</c> and <c>IID</c>.</param>
    /// <param name="panel">The data.</param>
    /// <param name="weights">The spatial tests use the weights named <c>W</c>, and are skipped without them.</param>
    /// <param name="formula">It replaces the spec's own, for which null stands.</param>
    /// <param name="cancellationToken">Stops the tests with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The spec has other terms, or the data, weights and formula do not fit together.</exception>
    public static TestReport RunFor(
        Estimator model,
        Panel panel,
        WeightsSet? weights,
        string? formula,
        CancellationToken cancellationToken = default
    )
    {
        var spec = model.Model;
        var rest = spec with { Terms = new([.. spec.Terms.Where(term => term.Role != TermRole.Fixed)]) };
        if (ModelPrinter.Print(rest) != ModelPrinter.Print(Pooled.Estimator.Model))
        {
            throw Say.BadInput(
                $"The tests of one spec rest on least squares, so it can have only FE, FE(time) and IID, and {model.Name} has more. Test Pooled or Fe. A likelihood ratio takes two specs."
            );
        }

        var effects =
            (spec.Has(TermKind.FixedUnit) ? FixedEffects.Unit : FixedEffects.None)
            | (spec.Has(TermKind.FixedPeriod) ? FixedEffects.Period : FixedEffects.None);
        return All(panel, weights, model.ReadFormula(formula).Text, effects, cancellationToken);
    }

    /// <summary>Runs one test. An LM test under fixed effects takes those that are evident, or else those of the units.</summary>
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
        sample.Asked = TestDefinition.IsWithin(test) && sample.EvidentEffects == FixedEffects.None ? FixedEffects.Unit : null;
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
    /// variance to zero, which is its bound, the statistic is set against an even mixture of two chi-squares. An error model
    /// against a Durbin model gives the common-factor test.
    /// </summary>
    /// <param name="first">One fit.</param>
    /// <param name="second">The other.</param>
    /// <exception cref="InputException">The likelihoods are not comparable, or neither model is a special case of the other.</exception>
    /// <exception cref="FitException">A fit did not reach its maximum.</exception>
    public static TestResult LikelihoodRatio(FittedModel first, FittedModel second) =>
        UnitDummies.Apply(first, second) || (first.FreeCount <= second.FreeCount && !UnitDummies.Apply(second, first))
            ? Hypotheses.LikelihoodRatio.Test(first, second)
            : Hypotheses.LikelihoodRatio.Test(second, first);

    private static TestReport All(
        Panel panel,
        WeightsSet? weights,
        string formula,
        FixedEffects? effects,
        CancellationToken cancellation
    )
    {
        using var scope = Workspace.Open();
        var sample = new TestSample(panel, weights, formula, cancellation) { Asked = effects };
        if (effects is { } asked and not FixedEffects.None && sample.T == 1)
        {
            throw Say.BadInput(
                $"A cross-section cannot have {TestDefinition.Words(asked)}. Name the time column, or leave the effects out."
            );
        }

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
}
