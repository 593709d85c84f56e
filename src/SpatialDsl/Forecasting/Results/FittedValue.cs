namespace SpatialDsl;

/// <summary>An observed cell, split into what the model explains and the remainder.</summary>
public sealed record FittedValue
{
    internal FittedValue(string unit, string? time, double actual, double residual, double innovation) =>
        (Unit, Time, Actual, Residual, Innovation) = (unit, time, actual, residual, innovation);

    /// <summary>The unit's id.</summary>
    public string Unit { get; }

    /// <summary>The period, or null in a cross-section.</summary>
    public string? Time { get; }

    /// <summary>The response.</summary>
    public double Actual { get; }

    /// <summary>Xβ, plus the predicted effects, slopes, seasons and common path, plus γWy in a lag model.</summary>
    public double Value => Actual - Residual;

    /// <summary>The predicted sum of the unit's shocks. It still holds the model's spatial and serial correlation.</summary>
    public double Residual { get; }

    /// <summary>The residual with that correlation taken out. A gap before or beside it enters at its conditional mean.</summary>
    public double Innovation { get; }
}
