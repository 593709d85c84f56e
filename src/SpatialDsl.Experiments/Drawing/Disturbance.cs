using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>Turns Xβ into y_t = (I − γW)⁻¹(X_t β + Σ_j F_j Z_j μ_j + F ν_t). It holds factors, so each thread needs its own.</summary>
internal sealed class Disturbance
{
    private readonly Model model;
    private readonly EffectDistribution shape;
    private readonly Dictionary<string, double> values;
    private readonly Dictionary<SpatialFilter, (Filter? Sar, Filter? Sma)> filters;
    private readonly Filter? lag;
    private readonly int[] ownGroups;
    private readonly int[][] groups;

    public Disturbance(Simulation simulation, IReadOnlyDictionary<string, Weights> weights, int units)
    {
        (model, shape, ownGroups) = (simulation.Model.Model, simulation.Effects, [.. Enumerable.Range(0, units)]);
        var map = new Sample(
            new(units, 0),
            1,
            serial: false,
            weights.ToDictionary(pair => pair.Key, pair => pair.Value.Matrix),
            []
        );
        values = Complete(new(model, map, simulation.Parameters));
        Scalar Coefficient(string name) => new() { Value = values[name] };
        filters = model.Filters.ToDictionary(
            filter => filter,
            filter =>
                (
                    filter.SarWeights is { } w ? map.Sar(w, Coefficient(filter.LambdaName)) : null,
                    filter.SmaWeights is { } m ? map.Sma(m, Coefficient(filter.DeltaName)) : null
                )
        );
        lag = model.LagWeights is { } name ? map.Sar(name, Coefficient("gamma")) : null;
        groups = [.. model.RandomEffects.Select(effect => effect.Group is null ? ownGroups : GroupsIn(simulation, effect.Group))];
    }

    /// <summary>Every parameter's value, by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters => values;

    public double[] Respond(Block trend, RandomStream random)
    {
        using var scope = Workspace.Open();
        var lasting = model.HasFixedUnitEffects ? Effect(ownGroups, 1, random) : Workspace.Zeros(trend.Rows, 1);
        foreach (var (j, effect) in model.RandomEffects.Index())
        {
            lasting += Filtered(effect.Filter, Effect(groups[j], values[effect.VarianceName], random));
        }

        var sum = trend + Filtered(model.RemainderFilter, Remainder(trend.Rows, trend.Columns, random));
        for (var t = 0; t < sum.Columns; t++)
        {
            var common = model.HasFixedTimeEffects ? random.Normal() : 0;
            for (var i = 0; i < sum.Rows; i++)
            {
                sum[i, t] += lasting[i, 0] + common;
            }
        }

        return (lag?.Solve(sum) ?? sum).Values.ToArray();
    }

    private static Dictionary<string, double> Complete(ParameterLayout layout)
    {
        var lacking = layout
            .All.Where(
                (parameter, j) =>
                    layout.Fixed[j] is null
                    && parameter.Kind is not (ParameterKind.EffectVariance or ParameterKind.RemainderVariance)
            )
            .Select(parameter => parameter.Name)
            .ToList();
        return lacking.Count == 0
            ? layout.All.Zip(layout.Fixed).ToDictionary(pair => pair.First.Name, pair => pair.Second ?? 1)
            : throw Say.BadInput($"The true model needs a value for {Say.List(lacking)}. Set each, as in {lacking[0]}=0.5.");
    }

    private static int[] GroupsIn(Simulation simulation, string column) =>
        BlankPanel.GroupOfUnit(
            simulation.Groups.GetValueOrDefault(column)
                ?? throw Say.BadInput(
                    $"The true model has an effect by '{column}'. Give the sizes of those groups, as in {column}=10,20,20."
                )
        );

    /// <summary>Zμ. The groups ascend from 0.</summary>
    private Block Effect(int[] groupOfUnit, double variance, RandomStream random)
    {
        var effect = Workspace.Rent(groupOfUnit.Length, 1);
        for (var i = 0; i < effect.Rows; i++)
        {
            effect[i, 0] =
                i > 0 && groupOfUnit[i] == groupOfUnit[i - 1] ? effect[i - 1, 0] : Math.Sqrt(variance) * shape.Draw(random);
        }

        return effect;
    }

    /// <summary>ν_t = ρν_{t−1} + e_t, from the stationary ν_1 = e_1 / √(1 − ρ²).</summary>
    private Block Remainder(int units, int periods, RandomStream random)
    {
        var (remainder, rho, sd) = (
            Workspace.Rent(units, periods),
            values.GetValueOrDefault("rho"),
            Math.Sqrt(values["sigma2_e"])
        );
        for (var i = 0; i < units; i++)
        {
            var series = remainder.Row(i);
            series[0] = sd * random.Normal() / Math.Sqrt(1 - (rho * rho));
            for (var t = 1; t < periods; t++)
            {
                series[t] = (rho * series[t - 1]) + (sd * random.Normal());
            }
        }

        return remainder;
    }

    /// <summary>(I − λW)⁻¹(I + δM)x.</summary>
    private Block Filtered(SpatialFilter? filter, Block x)
    {
        var (sar, sma) = filter is null ? default : filters[filter];
        var averaged = sma is null ? x : sma * x;
        return sar?.Solve(averaged) ?? averaged;
    }
}
