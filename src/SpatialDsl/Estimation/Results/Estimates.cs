namespace SpatialDsl.Estimation;

/// <summary>What a method finds. With the data, it determines every prediction.</summary>
internal sealed record Estimates
{
    public required double[] Coefficients { get; init; }

    /// <summary>One row for each coefficient. Its product with its own transpose is their covariance at known parameters.</summary>
    public required double[][] CoefficientRoot { get; init; }

    /// <summary>In the order of the model's parameters, on their natural scale.</summary>
    public required double[] Parameters { get; init; }

    /// <summary>Of the coefficients and then the parameters. NaN where the method gives none.</summary>
    public required double[][] Covariance { get; init; }

    /// <summary>The same under the standard errors that were asked for, if those are not the model's.</summary>
    public double[][]? RobustCovariance { get; init; }

    /// <summary>What those are, as in "clustered by unit (46 clusters)".</summary>
    public string? RobustKind { get; init; }

    /// <summary>Of the instruments' strength and validity.</summary>
    public InstrumentCheck[] InstrumentChecks { get; init; } = [];

    /// <summary>The covariance behind the standard errors that a user sees. Predictions keep to the model's.</summary>
    public double[][] Reported => RobustCovariance ?? Covariance;

    /// <summary>Where the model's covariance is a sandwich, the inverse curvature on its two sides. It is not saved.</summary>
    public double[][]? Bread { get; init; }

    public required int CellsUsed { get; init; }

    /// <summary>The number of observations in the likelihood.</summary>
    public required int Observations { get; init; }

    /// <summary>Null unless the method maximises one joint likelihood.</summary>
    public double? LogLikelihood { get; init; }

    /// <summary>Under <c>variance = UNIT</c>, each unit's scale.</summary>
    public double[]? Scales { get; init; }

    /// <summary>Under <c>variance = PERIOD</c>, each period's scale, by the name of the shock's variance.</summary>
    public IReadOnlyDictionary<string, double[]>? PeriodScales { get; init; }

    /// <summary>What all the scales count for in AIC: the units' degrees, and one for each period's that is not 1.</summary>
    public double AllScaleDegrees => ScaleDegrees + (PeriodScales?.Values.Sum(scales => scales.Count(scale => scale > 1)) ?? 0);

    /// <summary>How many free parameters the units' scales are worth.</summary>
    public double ScaleDegrees { get; init; }

    public bool Converged { get; init; } = true;

    public string[] OnBoundary { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    /// <summary>For a mean over time, each period's own estimates.</summary>
    public Estimates[] ByPeriod { get; init; } = [];

    /// <summary>In one of those, its period as written.</summary>
    public string? Time { get; init; }
}

/// <summary>A statistic that has an F distribution, or without the lower degrees of freedom a chi-square one.</summary>
internal sealed record InstrumentCheck(
    string Name,
    string NullHypothesis,
    double Statistic,
    int Degrees,
    int? LowerDegrees = null
);
