namespace SpatialDsl;

/// <summary>What became of a large shock.</summary>
public enum ShockOutcome
{
    /// <summary>The series came back, at once or by a later step.</summary>
    Passed,

    /// <summary>The series stayed shifted.</summary>
    Lasted,

    /// <summary>It reaches the sample's last period, so the data cannot tell.</summary>
    TooRecent,
}

/// <summary>A period in which one term of a model with <c>variance = PERIOD</c> has more than its usual variance.</summary>
public sealed record Shock
{
    internal Shock(string time, string term, double scale, ShockOutcome outcome, int episode) =>
        (Time, Term, Scale, Outcome, Episode) = (time, term, scale, outcome, episode);

    /// <summary>The period, as the data writes it.</summary>
    public string Time { get; }

    /// <summary>The term, named as its <see cref="Component"/> is.</summary>
    public string Term { get; }

    /// <summary>How many times its usual variance the term has in that period.</summary>
    public double Scale { get; }

    /// <summary>That of all the shocks around it together, so that a fall and its recovery have both passed.</summary>
    public ShockOutcome Outcome { get; }

    /// <summary>The same for shocks that were judged together.</summary>
    internal int Episode { get; }
}
