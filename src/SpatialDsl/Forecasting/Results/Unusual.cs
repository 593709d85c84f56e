namespace SpatialDsl;

/// <summary>What <see cref="Auto"/> made of something unusual in the data.</summary>
public enum Treatment
{
    /// <summary>A cell far from its unit's other values, or a last period that looks partly reported. It counts as a gap.</summary>
    SetAside,

    /// <summary>A period with a large shock that passed. It counts for little.</summary>
    PassingShock,

    /// <summary>A period with a large shock that lasted. The forecasts go on from the new level.</summary>
    LastingShift,

    /// <summary>A jump in the last period. The forecasts follow it in part, as only later periods can tell a mistake from a change.</summary>
    NotJudged,

    /// <summary>A unit that is constant, or lies on an exact line. That goes on, and the unit is left out of the estimates.</summary>
    Continued,

    /// <summary>A unit that hardly moves when the others do. It is forecast from its own history, and left out of the estimates.</summary>
    OwnHistory,

    /// <summary>A unit whose responses ended long ago. It is forecast, but totals leave it out.</summary>
    Ended,
}

/// <summary>A cell, a period or a unit that <see cref="Auto"/> did not take as it takes the rest.</summary>
public sealed record Unusual
{
    internal Unusual(string? unit, string? time, Treatment treatment) => (Unit, Time, Treatment) = (unit, time, treatment);

    /// <summary>The unit's id, or null for a whole period.</summary>
    public string? Unit { get; }

    /// <summary>The period, or null for a whole unit. For a unit that ended, it is its last.</summary>
    public string? Time { get; }

    /// <summary>What was done.</summary>
    public Treatment Treatment { get; }
}
