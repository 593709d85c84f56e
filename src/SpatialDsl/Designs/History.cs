using SpatialDsl.Data;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Designs;

/// <summary>
/// The panels from which <c>lag</c> and <c>diff</c> read: the data, and then any later ones. Cells are found by id and by their
/// distance in time, so an absent period gives a missing value, and never an older one.
/// </summary>
internal sealed class History(IReadOnlyList<Panel> panels, string[] ids, IReadOnlyDictionary<string, Weights> weights)
{
    private TimeAxis Axis => field ??= new(panels[0].Timeline, panels[0].Origin.Source);

    private FormulaEvaluator[] Sources =>
        field ??= [.. panels.Select(panel => new FormulaEvaluator(OverUnits(panel), weights, this))];

    /// <summary>For each cell of a panel over these units, a value so many periods earlier, or NaN.</summary>
    public double[] Earlier(Variable variable, int lag, Panel target)
    {
        RequireSteps(variable.Name);
        var (values, periods) = (new double[target.CellCount], target.Timeline.Length);
        Array.Fill(values, double.NaN);
        var wanted = target.Timeline.Index().ToLookup(period => Axis.IndexOf(period.Item) - lag, period => period.Index);
        var columns = variable.Value.Reads().Where(read => read.Lag == 0).Select(read => read.Column).ToList();
        foreach (var source in Sources.Where(source => source == Sources[0] || columns.TrueForAll(source.HasColumn)))
        {
            var timeline = source.Panel.Timeline;
            for (var from = 0; from < timeline.Length; from++)
            {
                foreach (var to in Axis.IndexOf(timeline[from]) is { } step ? wanted[step] : [])
                {
                    var found = source.Numbers(variable);
                    for (var i = 0; i < ids.Length; i++)
                    {
                        ref var value = ref values[(i * periods) + to];
                        value = double.IsNaN(value) ? found[(i * timeline.Length) + from] : value;
                    }
                }
            }
        }

        return values;
    }

    private Panel OverUnits(Panel panel) =>
        panel.Ids.AsSpan().SequenceEqual(ids) ? panel : panel.Over(ids, Array.ConvertAll(ids, new IdIndex(panel.Ids).Find));

    private void RequireSteps(string term)
    {
        if (panels[0].TimeColumn is null || Axis.Fault is not null)
        {
            throw panels[0].TimeColumn is null
                ? Say.BadInput(
                    $"{term} needs earlier periods, and the data is one cross-section. Name the column of periods with --time."
                )
                : Say.BadInput($"{term} needs to know how far apart the periods are. {Axis.Fault}");
        }
    }
}
