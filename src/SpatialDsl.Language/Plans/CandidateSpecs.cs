namespace SpatialDsl.Language.Plans;

/// <summary>The specs that <c>auto</c> draws on. The generator compiles every one of them into the library.</summary>
internal static class CandidateSpecs
{
    /// <summary>How each unit moves about the shared path: with momentum, with a drift of its own, or partly back again.</summary>
    public static readonly string[] OfUnits = ["ARIMA(1,1,0,A) + A", "SLOPE(A) + RW(A) + A", "RW(A) + AR1(A) + A"];

    /// <summary>A lasting part that neighbours share, beside a part that is each unit's own.</summary>
    public static readonly string[] OfUnitsInTwoParts = ["ARIMA(1,1,0,A) + RW + IID", "RW(A) + AR1 + IID"];

    /// <summary>How the shared path goes on: its last move fades, its mean growth lasts, it stays, or it turns back.</summary>
    public static readonly string[] OfPath = ["ARIMA(1,1,0) + IID", "SLOPE + RW + IID", "RW + IID", "AR1 + IID"];

    /// <summary>One spec of each structure. A season's length is not part of that.</summary>
    public static IEnumerable<string> All =>
        from hasFilter in (bool[])[true, false]
        from text in (
            from season in (int[])[1, 2]
            from units in OfUnits.Concat(OfUnitsInTwoParts)
            from path in OfPath
            select Text(units, path, season, hasFilter)
        ).Distinct().Append(Least(hasFilter))
        select text;

    /// <summary>A season of 1 is none.</summary>
    public static string Text(string units, string path, int season, bool hasFilter)
    {
        var (own, shared) =
            season > 1
                ? (FormattableString.Invariant($"SEASON({season},A) + "), FormattableString.Invariant($"SEASON({season}) + "))
                : ("", "");
        return Filtered($"u = FE + {own}{units} + COMMON({shared}{path}); variance = UNIT", hasFilter);
    }

    /// <summary>For a panel that is too short for any other.</summary>
    public static string Least(bool hasFilter) => Filtered("u = FE + RW(A) + COMMON(RW)", hasFilter);

    private static string Filtered(string spec, bool hasFilter) =>
        hasFilter ? "A = SAR(W); " + spec : spec.Replace(",A)", ")").Replace("(A)", "").Replace("+ A +", "+ IID +");
}
