using static SpatialDsl.SpecificationTest;

namespace SpatialDsl.Hypotheses;

/// <summary>Each test's name, its null hypothesis, what it needs of the data, and how it is computed.</summary>
internal sealed record TestDefinition(string Name, string NullHypothesis, Func<TestSample, Verdict> Compute)
{
    /// <summary>Whether it treats a panel as cross-sections without unit effects.</summary>
    private bool Pools { get; init; }

    public static TestDefinition Of(SpecificationTest test) =>
        test switch
        {
            UnitEffectsF => new("F for unit effects", "All units have the same fixed effect", data =>
                EffectTests.F(data.WithPeriods(2).WithRemainder())
            ),
            BreuschPagan => new("Breusch-Pagan", "The unit effects have no variance", data =>
                Verdict.ChiSquare(Math.Pow(EffectTests.Honda(data.WithPeriods(2)), 2), 1)
            ),
            Honda => new("Honda (BSK LM1)", "The unit effects have no variance", data =>
                Verdict.NormalUpperTail(EffectTests.Honda(data.WithPeriods(2)))
            ),
            Hausman => new("Hausman", "The unit effects are uncorrelated with the regressors, so RE is consistent", data =>
                EffectTests.Hausman(data.WithPeriods(2).Balanced().WithRemainder())
            ),
            PesaranCd => new("Pesaran CD", "The remainders of different units are uncorrelated, given fixed effects", data =>
                CrossDependence.Test(data.WithPeriods(3).WithRemainder())
            ),
            Moran => Pooling("Moran's I", "The errors have no positive spatial correlation", scores => scores.Moran()),
            LmError => Pooling("LM error", "The errors are not spatially correlated, assuming no lag", scores =>
                Verdict.ChiSquare(scores.Error, 1)
            ),
            LmLag => Pooling("LM lag", "The response has no spatial lag, assuming uncorrelated errors", scores =>
                Verdict.ChiSquare(scores.Lag, 1)
            ),
            RobustLmError => Pooling("Robust LM error", "The errors are not spatially correlated, allowing a small lag", scores =>
                Verdict.ChiSquare(scores.RobustError, 1)
            ),
            RobustLmLag => Pooling(
                "Robust LM lag",
                "The response has no spatial lag, allowing slightly correlated errors",
                scores => Verdict.ChiSquare(scores.RobustLag, 1)
            ),
            LmLagAndError => Pooling(
                "LM lag and error",
                "There is neither a spatial lag nor spatial correlation of the errors",
                scores => Verdict.ChiSquare(scores.Joint, 2)
            ),
            BskSpatial => new("BSK LM2", "The errors are not spatially correlated, assuming no unit effects", data =>
                Verdict.Normal(new SpatialScores(data.WithPeriods(2).Spatial()).ErrorZ)
            ),
            BskJoint => new("BSK joint", "There are neither random effects nor positive spatial correlation", data =>
                SpatialPanelTests.Joint(data.WithPeriods(2).Spatial())
            ),
            BskSpatialGivenEffects => new(
                "BSK conditional, spatial",
                "The errors are not spatially correlated, allowing random effects",
                data => SpatialPanelTests.SpatialGivenEffects(data.WithPeriods(2).Spatial())
            ),
            BskEffectsGivenSpatial => new(
                "BSK conditional, effects",
                "The unit effects have no variance, allowing spatial correlation",
                data => SpatialPanelTests.EffectsGivenSpatial(data.WithPeriods(2).Spatial())
            ),
            BsjkJoint => new("BSJK joint", "There are no random effects, and no spatial or serial correlation", data =>
                SpatialPanelTests.JointWithSerial(data.WithPeriods(3).Spatial())
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };

    public TestResult Run(TestSample sample)
    {
        sample.Problem.Options.CancellationToken.ThrowIfCancellationRequested();
        using var scope = Kernels.Workspace.Open();
        return new(Name, NullHypothesis + (Pools && sample.T > 1 ? " (pooled, without unit effects)." : "."), Compute(sample));
    }

    private static TestDefinition Pooling(string name, string nullHypothesis, Func<SpatialScores, Verdict> compute) =>
        new(name, nullHypothesis, data => compute(new(data.Spatial()))) { Pools = true };
}
