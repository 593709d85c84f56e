namespace SpatialDsl.Language.Plans;

/// <summary>The specs that <c>auto</c> draws on. The generator compiles every one of them into the library.</summary>
internal static class CandidateSpecs
{
    /// <summary>How each unit moves about the shared path. Beside a drift, a walk and noise, it has momentum or partly turns back.</summary>
    public static readonly string[] OfUnits = ["SLOPE(A) + ARIMA(1,1,0,A) + RW(A) + A", "SLOPE(A) + RW(A) + AR1(A) + A"];

    /// <summary>
    /// How the shared path goes on: its growth returns to the mean, its last move fades, its mean growth lasts, it stays, or it
    /// turns back.
    /// </summary>
    public static readonly string[] OfPath =
    [
        "SLOPE + ARIMA(1,1,0) + IID",
        "ARIMA(1,1,0) + IID",
        "SLOPE + RW + IID",
        "RW + IID",
        "AR1 + IID",
    ];

    /// <summary>The only ones for a panel that is too short for any other.</summary>
    public static readonly string[] OfShortUnits = ["RW(A)"], OfShortPath = ["RW"];

    /// <summary>One spec of each structure. Lengths of seasons and cycles are not part of that.</summary>
    public static IEnumerable<string> All =>
        from hasFilter in (bool[])[true, false]
        from text in (
            from repeating in (string[][])[[], ["SEASON(2"], ["CYCLE(4,1"], ["SEASON(2", "CYCLE(4,1"]]
            from units in OfUnits
            from path in OfPath
            select Text(units, path, repeating, hasFilter)
        ).Append(Text(OfShortUnits[0], OfShortPath[0], [], hasFilter))
        select text;

    /// <summary>The members that an average of release 0.2 can hold, so that a saved one opens without a compiler.</summary>
    public static IEnumerable<string> Released =>
        (
            from hasFilter in (bool[])[true, false]
            from spec in (
                from seasons in ((string Own, string Shared)[])[("", ""), ("SEASON(2,A) + ", "SEASON(2) + ")]
                from units in (string[])
                    [
                        "ARIMA(1,1,0,A) + A",
                        "SLOPE(A) + RW(A) + A",
                        "RW(A) + AR1(A) + A",
                        "ARIMA(1,1,0,A) + RW + IID",
                        "RW(A) + AR1 + IID",
                    ]
                from path in OfPath.Skip(1)
                select $"u = FE + {seasons.Own}{units} + COMMON({seasons.Shared}{path}); variance = UNIT"
            ).Append("u = FE + RW(A) + COMMON(RW)")
            select Filtered(spec, hasFilter)
        ).Distinct();

    /// <summary>Each repeating term is its call without the closing bracket.</summary>
    public static string Text(string units, string path, IEnumerable<string> repeating, bool hasFilter)
    {
        var (own, shared) = (
            string.Concat(repeating.Select(term => term + ",A) + ")),
            string.Concat(repeating.Select(term => term + ") + "))
        );
        return Filtered($"u = FE + {own}{units} + COMMON({shared}{path}); variance = UNIT * PERIOD", hasFilter);
    }

    private static string Filtered(string spec, bool hasFilter) =>
        hasFilter ? "A = SAR(W); " + spec : spec.Replace(",A)", ")").Replace("(A)", "").Replace("+ A +", "+ IID +");
}
