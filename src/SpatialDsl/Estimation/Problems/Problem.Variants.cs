using SpatialDsl.Designs;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

// Problems that differ from a checked one in some way. They share all the rest with it, and are not checked again.
internal sealed partial class Problem
{
    /// <summary>
    /// A dynamic problem as a static one: τ and η are held at 0, unless the user holds them, and their columns are the last regressors.
    /// </summary>
    public Problem WithPastAsRegressors()
    {
        if (!Model.IsDynamic)
        {
            return this;
        }

        var held = Parameters.All.Zip(Parameters.Fixed).Where(each => each.First.IsOfPast || each.Second is not null);
        var copy = Holding(held.ToDictionary(each => each.First.Name, each => each.Second ?? 0));
        copy.Design = Design.WithPastAsRegressors(Parameters.All, Parameters.Fixed);
        copy.Basis = new(copy.Design, Model.Has(TermKind.FixedUnit), Model.LagWeights is { } lag ? Sample.Weights[lag] : null);
        copy.Basis.RequireDisturbance();
        copy.Sample = Sample.With(copy.Basis.Data, Sample.Scales);
        return copy;
    }

    /// <summary>The same problem with the units at given scales. Null leaves it as it is.</summary>
    public Problem WithScales(double[]? scales) => scales is null ? this : With(sample => sample.Scales = scales);

    /// <summary>The same for the periods' scales.</summary>
    public Problem WithPeriodScales(IReadOnlyDictionary<string, double[]>? scales) =>
        scales is null ? this : With(sample => sample.ShockScales = scales);

    public Problem AtScalesOf(Estimates estimates) => WithScales(estimates.Scales).WithPeriodScales(estimates.PeriodScales);

    /// <summary>Scales of this problem's periods, moved to those of another. A period that this one lacks gets 1.</summary>
    public IReadOnlyDictionary<string, double[]>? MovedTo(Problem other, IReadOnlyDictionary<string, double[]>? scales) =>
        scales?.ToDictionary(shock => shock.Key, shock => Array.ConvertAll(PeriodsOf(other), t => t < 0 ? 1 : shock.Value[t]));

    /// <summary>Where each of another problem's periods is among these, or a negative number.</summary>
    public int[] PeriodsOf(Problem other)
    {
        var positions = Array.ConvertAll(Panel.Timeline, period => period.Position);
        return Array.ConvertAll(other.Panel.Timeline, period => Array.BinarySearch(positions, period.Position));
    }

    /// <summary>The same problem with other parameters fixed.</summary>
    public Problem Holding(IReadOnlyDictionary<string, double> held)
    {
        var copy = (Problem)MemberwiseClone();
        (copy.Options, copy.Parameters) = (Options with { Fixed = held }, new(Compiled.Parameters, Sample, held));
        return copy;
    }

    /// <summary>The same problem over fewer units, at the same scales. Null if they do not have the same regressors.</summary>
    public Problem? On(SubMap map)
    {
        var smaller = new Problem(
            Compiled,
            map.Panel,
            map.WeightsSet,
            Formula,
            Options with
            {
                Missing = MissingResponses.Exact,
            },
            Data
        );
        var scaleOf = Panel.Ids.Zip(Sample.Scales ?? []).ToDictionary();
        return smaller.RegressorNames.SequenceEqual(RegressorNames)
            ? smaller
                .WithScales(Sample.Scales is null ? null : Array.ConvertAll(map.Panel.Ids, id => scaleOf[id]))
                .WithPeriodScales(MovedTo(smaller, Sample.ShockScales))
            : null;
    }

    /// <summary>The same data under another static model with the same weights or none, the same effects, and nothing held.</summary>
    public Problem For(CompiledModel other)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Compiled = other;
        return copy.Holding(new Dictionary<string, double>());
    }

    /// <summary>The same problem with a change to its sample other than of the data.</summary>
    public Problem With(Action<Sample> change)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Sample = Sample.Changed(Sample.Data, change);
        return copy;
    }

    /// <summary>Some of the units, by their ascending positions, over all the periods. Some of their cells may become gaps.</summary>
    public Problem Among(int[] units, IReadOnlyCollection<(int Unit, int Period)> setAside)
    {
        var (copy, cells) = ((Problem)MemberwiseClone(), Design.ObservedCells);
        if (units.Length < Units)
        {
            var map = new SubMap(Panel, Weights, units);
            (copy.Panel, copy.Whole, copy.Given) = (map.Panel, Whole.Among(units), Given.Among(units));
            (copy.Weights, copy.GivenWeights, copy.WeightsSet) = (map.Weights, map.Weights, map.WeightsSet);
            cells = new(Model, Formula, copy.EvaluatorOn(copy.Panel));
        }
        else if (setAside.Count == 0)
        {
            return this;
        }

        var places = setAside
            .Select(cell => (Row: Array.BinarySearch(units, cell.Unit), cell.Period))
            .Where(cell => cell.Row >= 0);
        return copy.Rebuilt(cells.Without(places.Select(cell => (cell.Row * Periods) + cell.Period)));
    }

    /// <summary>
    /// Other series in place of the response, without regressors and with NaN in their gaps. They end with the sample, and there is one
    /// for each unit or one in all.
    /// </summary>
    public Problem OfSeries(CompiledModel other, double[] series, int periods)
    {
        var copy = (Problem)MemberwiseClone();
        (copy.Compiled, copy.Panel) = (
            other,
            (series.Length == periods ? Panel.Among([0]) : Panel).Slice(Periods - periods, periods)
        );
        copy.Options = Options with { Fixed = null };
        return copy.Rebuilt(new(series, periods));
    }

    private Problem Rebuilt(ObservedCells cells)
    {
        using var scope = Workspace.Open();
        Design = new(cells, EvaluatorOn(Panel), Compiled.Parameters);
        BuildSample([], () => null);
        return this;
    }
}
