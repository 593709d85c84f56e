using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>Later panels that are forecast together, and how far ahead each of their periods lies.</summary>
internal sealed record Future(IReadOnlyList<Panel> Panels, Horizons Horizons)
{
    /// <summary>What was assumed in filling in regressors.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static Future None { get; } = new([], new());

    public static Future Of(Problem problem, params IReadOnlyList<Panel> panels)
    {
        panels = [.. panels.Select(problem.Panel.OnSameClock)];
        return new(panels, new(problem, panels));
    }

    /// <summary>
    /// The data's own later rows, then the given panels, then whatever they lack of so many periods after the sample. Null if there is
    /// none of these.
    /// </summary>
    public static Future? Including(Problem problem, IReadOnlyList<Panel> given, int horizon)
    {
        given = [.. given.Select(problem.Panel.OnSameClock)];
        var later = problem.Whole.Timeline.Length - problem.Periods;
        List<Panel> panels = later == 0 ? [.. given] : [problem.Whole.Slice(problem.Periods, later), .. given];
        var filled = HorizonPanel.Of(problem, horizon, panels);
        panels.AddRange(filled is null ? [] : [filled]);
        return panels.Count == 0 ? null : Of(problem, panels) with { Warnings = filled?.Origin.Warnings ?? [] };
    }

    /// <summary>The same without the rows of some units.</summary>
    public Future Without(string[] ids)
    {
        var index = new IdIndex(ids, loosely: false);
        Panel Kept(Panel panel) =>
            panel.Among([.. Enumerable.Range(0, panel.Ids.Length).Where(i => index.Find(panel.Ids[i]) < 0)]);
        return ids.Length == 0 ? this : this with { Panels = [.. Panels.Select(Kept)] };
    }

    /// <summary>The data as it was given, and then any later panels over its units.</summary>
    public static IEnumerable<Panel> AfterData(Problem problem, Future? future) =>
        (future?.Panels ?? []).Select(panel => FutureDesign.Join(problem.Given, panel)).Prepend(problem.Given);
}
