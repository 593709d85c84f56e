using SpatialDsl.Scripting;

namespace SpatialDsl.Benchmarks.Coverage;

/// <summary>The bias of the estimates and the coverage of their 95% intervals, for dynamic models and for robust standard errors.</summary>
public static class CoverageStudies
{
    private const string AllLags = "y = LAG(W) + PAST + PAST(W) + u; ", Lagged = "y = LAG(W) + u; ";

    private static IEnumerable<CoverageDesign> Dynamic =>
        from design in new[] { (Tau: 0.6, Periods: 5), (Tau: 0.8, Periods: 10) }
        from effects in (string[])["u = FE", "u = FE + FE(time)"]
        select new CoverageDesign(AllLags + effects, design.Periods)
        {
            Truth = new() { ["tau"] = design.Tau, ["gamma"] = 0.3, ["eta"] = -0.2 },
            Forecasts = true,
        };

    private static CoverageDesign[] Robust =>
        [
            Rough("u = FE + SAR(W)", ("lambda", 0.5)),
            Rough("u = FE + SMA(W)", ("delta", 0.5)),
            Rough("u = RE + SAR(W)", ("lambda", 0.5)),
            Rough("A = SAR(W); u = RE(A) + A", ("lambda", 0.5)),
            Rough("u = FE + AR1(SAR(W))", ("lambda", 0.5)),
            Rough(Lagged + "u = FE", ("gamma", 0.4)),
            Rough(Lagged + "u = FE + FE(time)", ("gamma", 0.4)),
            Rough(Lagged + "u = RE", ("gamma", 0.4)),
            Rough(Lagged + "u = FE + SAR(W)", ("gamma", 0.4), ("lambda", 0.3)),
            Rough(Lagged + "u = RE + SAR(W)", ("gamma", 0.4), ("lambda", 0.3)),
            Rough(Lagged + "u = FE; method = IV", ("gamma", 0.4)),
            Rough("u = FE + SAR(W)", ("lambda", 0.5)) with
            {
                Gaps = 0.15,
            },
            Rough(Lagged + "u = FE", ("gamma", 0.4)) with
            {
                Gaps = 0.15,
            },
            Rough(Lagged + "u = IID", ("gamma", 0.4)) with
            {
                Periods = 1,
                Errors = "cell",
                Side = 20,
            },
            Rough(Lagged + "u = FE", ("gamma", 0.4)) with
            {
                Periods = 100,
                Errors = "two-way",
                Side = 10,
            },
            Rough(Lagged + "u = FE", ("gamma", 0.4)) with
            {
                Periods = 200,
                Errors = "driscoll-kraay=8",
                Side = 7,
            },
            Rough(Lagged + "u = FE; method = IV", ("gamma", 0.4)) with
            {
                Periods = 600,
                Errors = "driscoll-kraay=12",
                Side = 7,
            },
            Rough(Lagged + "u = FE; variance = UNIT", ("gamma", 0.4)) with
            {
                Periods = 600,
                Errors = "driscoll-kraay=12",
                Side = 7,
            },
            Rough(Lagged + "u = FE", ("gamma", 0.4)) with
            {
                Periods = 600,
                Errors = "driscoll-kraay=12",
                Side = 7,
            },
            Rough(AllLags + "u = FE", ("tau", 0.6), ("gamma", 0.3), ("eta", -0.2)) with
            {
                SerialCorrelation = 0,
                Periods = 5,
            },
        ];

    /// <summary>Runs the designs whose kind of standard errors begins with some text.</summary>
    public static void Run(string study, int replications, string kind)
    {
        var designs = study == "dynamic" ? Dynamic : Robust;
        foreach (var chosen in designs.Where(each => each.Errors.StartsWith(kind, StringComparison.Ordinal)))
        {
            var design = study == "naive" ? chosen with { Errors = "model" } : chosen;
            Console.WriteLine(
                FormattableString.Invariant(
                    $"{design.Spec}; N = {design.Side * design.Side}, T = {design.Periods}, gaps {design.Gaps}, --se {design.Errors}"
                )
            );
            var scores = design.Run(SpecCompiler.Compile(design.Spec), replications);
            Console.WriteLine(
                "  "
                    + string.Join(
                        ", ",
                        scores.Select(each =>
                            FormattableString.Invariant($"{each.Key} {each.Value.Bias:F4} {100 * each.Value.Coverage:F1}")
                        )
                    )
            );
        }
    }

    private static CoverageDesign Rough(string spec, params (string Name, double Value)[] truth) =>
        new(spec, 10)
        {
            Truth = truth.ToDictionary(),
            Errors = "unit",
            IsHeteroskedastic = true,
            SerialCorrelation = 0.5,
        };
}
