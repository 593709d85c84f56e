using static SpatialDsl.SpecificationTest;

namespace SpatialDsl.Hypotheses;

/// <summary>Each test's name, its null hypothesis, what it needs of the data, and how it is computed.</summary>
internal sealed record TestDefinition(string Name, string NullHypothesis, Func<TestSample, Verdict> Compute)
{
    /// <summary>Whether it treats a panel as cross-sections without unit effects.</summary>
    private bool Pools { get; init; }

    /// <summary>The effects that make it mislead.</summary>
    private FixedEffects Ignores { get; init; }

    /// <summary>For a test that allows for the sample's effects, those that it allows for in any case. Null for the others.</summary>
    private FixedEffects? Allows { get; init; }

    /// <summary>Whether it is an LM test under fixed effects.</summary>
    public static bool IsWithin(SpecificationTest test) => test is >= LmErrorWithin and <= LmLagAndErrorWithin;

    /// <summary>Such as "unit effects".</summary>
    public static string Words(FixedEffects effects) =>
        effects switch
        {
            FixedEffects.Unit => "unit effects",
            FixedEffects.Period => "period effects",
            FixedEffects.TwoWay => "unit and period effects",
            _ => "no fixed effects",
        };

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
            )
            {
                Ignores = FixedEffects.TwoWay,
            },
            BskJoint => new("BSK joint", "There are neither random effects nor positive spatial correlation", data =>
                SpatialPanelTests.Joint(data.WithPeriods(2).Spatial())
            ),
            BskSpatialGivenEffects => new(
                "BSK conditional, spatial",
                "The errors are not spatially correlated, allowing random effects",
                data => SpatialPanelTests.SpatialGivenEffects(data.WithPeriods(2).Spatial())
            )
            {
                Ignores = FixedEffects.Period,
            },
            BskEffectsGivenSpatial => new(
                "BSK conditional, effects",
                "The unit effects have no variance, allowing spatial correlation",
                data => SpatialPanelTests.EffectsGivenSpatial(data.WithPeriods(2).Spatial())
            ),
            BsjkJoint => new("BSJK joint", "There are no random effects, and no spatial or serial correlation", data =>
                SpatialPanelTests.JointWithSerial(data.WithPeriods(3).Spatial())
            ),
            UnitEffectsGivenPeriods => new(
                "F for units, given periods",
                "All units have the same fixed effect, allowing period effects",
                data => EffectTests.GivenOther(data.WithPeriods(2), FixedEffects.Unit)
            ),
            PeriodEffectsGivenUnits => new(
                "F for periods, given units",
                "All periods have the same fixed effect, allowing unit effects",
                data => EffectTests.GivenOther(data.WithPeriods(2), FixedEffects.Period)
            ),
            LmErrorWithin => Within(LmError, scores => scores.Error),
            LmLagWithin => Within(LmLag, scores => scores.Lag),
            RobustLmErrorWithin => Within(RobustLmError, scores => scores.RobustError),
            RobustLmLagWithin => Within(RobustLmLag, scores => scores.RobustLag),
            LmLagAndErrorWithin => Within(LmLagAndError, scores => scores.Joint, degrees: 2),
            Koenker => new(
                "Koenker heteroskedasticity",
                "The errors' variance does not move with the regressors",
                VarianceTests.Koenker
            )
            {
                Allows = FixedEffects.None,
            },
            White => new(
                "White heteroskedasticity",
                "The errors' variance does not move with the regressors, their squares or their products",
                VarianceTests.White
            )
            {
                Allows = FixedEffects.None,
            },
            Levene => UnderUnitEffects(
                "Levene heteroskedasticity",
                "All units' errors have the same variance",
                4,
                VarianceTests.AcrossUnits
            ),
            Wooldridge => UnderUnitEffects(
                "Wooldridge serial",
                "The errors are not serially correlated",
                3,
                SerialTests.Wooldridge
            ),
            BaltagiWu => UnderUnitEffects(
                "Baltagi-Wu serial",
                "The errors are not serially correlated, assuming one variance",
                3,
                SerialTests.BaltagiWu
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };

    public TestResult Run(TestSample sample)
    {
        sample.Problem.Options.CancellationToken.ThrowIfCancellationRequested();
        using var scope = Kernels.Workspace.Open();
        var verdict = Compute(sample);
        var setting =
            sample.T == 1 ? ""
            : Pools ? " (pooled, without unit effects)"
            : Allows is { } least ? $" (under {Words(least | sample.Effects)})"
            : "";
        var ignored = Ignores == FixedEffects.None ? Ignores : Ignores & sample.EvidentEffects;
        return new(Name, NullHypothesis + setting + ".", verdict)
        {
            Caution =
                ignored == FixedEffects.None
                    ? null
                    : $"No allowance is made for the {Words(ignored)} that the data show. Read the LM tests under FE instead.",
        };
    }

    private static TestDefinition Pooling(string name, string nullHypothesis, Func<SpatialScores, Verdict> compute) =>
        new(name, nullHypothesis, data => compute(new(data.Spatial()))) { Pools = true, Ignores = FixedEffects.TwoWay };

    private static TestDefinition UnderUnitEffects(
        string name,
        string nullHypothesis,
        int periods,
        Func<TestSample, Verdict> compute
    ) => new(name, nullHypothesis, data => compute(data.WithPeriods(periods))) { Allows = FixedEffects.Unit };

    private static TestDefinition Within(SpecificationTest pooled, Func<SpatialScores, double> statistic, int degrees = 1)
    {
        Verdict Compute(TestSample data)
        {
            var effects = data.WithPeriods(2).Spatial().Effects;
            if (effects == FixedEffects.None)
            {
                throw Say.BadInput(
                    $"No fixed effects {(data.Asked is null ? "are evident" : "were asked for")}. To allow for some, use --effects unit, period or two-way."
                );
            }

            var (hasPeriods, contrasts) = (
                effects.HasFlag(FixedEffects.Period),
                data.T - (effects.HasFlag(FixedEffects.Unit) ? 1 : 0)
            );
            return Verdict.ScaledChiSquare(statistic(new(data, effects, centre: hasPeriods)), degrees, data.T, contrasts) with
            {
                Note = hasPeriods
                    ? $"It is centred for the period effects. The uncentred form is {Figures.Statistic(statistic(new(data, effects, centre: false)))}."
                    : null,
            };
        }

        return new(Of(pooled).Name + " under FE", Of(pooled).NullHypothesis, Compute) { Allows = FixedEffects.None };
    }
}
