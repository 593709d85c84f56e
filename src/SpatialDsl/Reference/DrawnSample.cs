using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// A seeded panel that is drawn from a model's own equation, and is large enough to estimate it. Its weights are asymmetric and
/// its groups unequal. Where the model allows one, a regressor is constant in time, as the within regression must then skip it.
/// </summary>
internal sealed class DrawnSample
{
    private readonly Random random;
    private readonly int groupCount;
    private readonly int periods;

    public DrawnSample(Model model, int seed, int gaps)
    {
        // A search on one period alone needs more units to end inside its bounds, and a long sample can afford fewer.
        (random, periods) = (new(seed), MadeUpCase.PeriodsFor(model));
        groupCount =
            model.Method is { MeanOverTime: true, Kind: MethodKind.MaximumLikelihood } ? 12
            : periods > 6 ? 4
            : 7;
        var cells = Enumerable.Range(0, Units * periods).ToArray();
        var weights = model.WeightsNames.ToDictionary(name => name, _ => DrawWeights());
        var groups = model.GroupEffects.ToDictionary(effect => effect.Group!, _ => DrawGroups());
        var regressors = ((string[])["made_up_x1", "made_up_x2"]).ToDictionary(name => name, _ => Draw(cells.Length));
        if (!model.Has(TermKind.FixedUnit))
        {
            var ofUnit = Draw(Units);
            regressors["made_up_x3"] = Array.ConvertAll(cells, cell => ofUnit[cell % Units]);
        }

        var y = new double[cells.Length];
        var truth = new MadeUpCase(model, seed, MadeUpWeights.Shared, gaps: 0).Dense;
        Dense = new(model, truth.Parameters, weights, groups, Units, periods, Design(model, regressors.Values), y)
        {
            Scales = model.Scaling is null ? null : Array.ConvertAll(Draw(Units), draw => Math.Exp(draw / 2)),
            PeriodScales = truth.PeriodScales,
        };
        DrawResponse().CopyTo(y, 0);
        var missing =
            gaps > 0 && model.IsDynamic
                ? MadeUpCase.DynamicGaps(model, Units, periods)
                : Enumerable.Range(0, gaps).Select(gap => (gap % periods * Units) + (5 * gap % Units));
        foreach (var cell in missing)
        {
            y[cell] = double.NaN;
        }

        var table = new Table()
            .With("made_up_unit", cells.Select(cell => cell % Units))
            .With("made_up_time", cells.Select(cell => cell / Units))
            .With("made_up_y", y);
        table = regressors.Aggregate(table, (sofar, x) => sofar.With(x.Key, x.Value));
        table = groups.Aggregate(table, (sofar, group) => sofar.With(group.Key, cells.Select(cell => group.Value[cell % Units])));
        Formula = "made_up_y ~ " + string.Join(" + ", regressors.Keys);
        if (model.Method.Kind == MethodKind.Instruments)
        {
            Instruments =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(_ => Draw(cells.Length).Zip(regressors["made_up_x1"], (noise, x) => noise + x).ToArray()),
            ];
            table = table.With("made_up_z1", Instruments[0]).With("made_up_z2", Instruments[1]);
            Formula += " | made_up_z1 + made_up_z2 + " + string.Join(" + ", regressors.Keys.Skip(1));
        }

        Panel = new(MadeUpCase.WithScaleColumn(table, model, Dense.Scales), "made_up_unit", "made_up_time");
        string[] ids = [.. Enumerable.Range(0, Units).Select(unit => Say.Text($"{unit}"))];
        Weights = weights.Aggregate(new WeightsSet(), (set, w) =>
            set.With(w.Key, SpatialDsl.Weights.FromMatrix(ids, Matrix<double>.Build.DenseOfArray(w.Value)))
        );
    }

    public Panel Panel { get; }

    public WeightsSet Weights { get; }

    public string Formula { get; }

    /// <summary>Under <c>IV</c>, those of the first regressor.</summary>
    public double[][] Instruments { get; } = [];

    /// <summary>With the true parameters.</summary>
    public DenseProblem Dense { get; }

    private int Units => groupCount * (groupCount + 1) / 2;

    /// <summary>One period as a cross-section.</summary>
    public DenseProblem Period(int period) =>
        Dense with
        {
            Periods = 1,
            X = Matrix<double>.Build.DenseOfArray(Dense.X).SubMatrix(period * Units, Units, 0, Dense.X.GetLength(1)).ToArray(),
            Y = Dense.Y[(period * Units)..((period + 1) * Units)],
        };

    /// <summary>The constant unless fixed effects absorb it, the regressors, and then any period dummies.</summary>
    private double[,] Design(Model model, IEnumerable<double[]> regressors)
    {
        var (byUnit, byPeriod) = (model.Has(TermKind.FixedUnit), model.Has(TermKind.FixedPeriod));
        double[] Dummy(Func<int, bool> holds) => [.. Enumerable.Range(0, Units * periods).Select(cell => holds(cell) ? 1.0 : 0)];
        var constant = byUnit || byPeriod ? [] : new[] { Dummy(_ => true) };
        var dated = Enumerable.Range(0, byPeriod ? periods : 0).Skip(byUnit ? 1 : 0);
        var dummies = dated.Select(t => Dummy(cell => cell / Units == t));
        return Matrix<double>.Build.DenseOfColumnArrays([.. constant, .. regressors, .. dummies]).ToArray();
    }

    private double[] Draw(int count) => [.. Normal.Samples(random, 0, 1).Take(count)];

    /// <summary>Every coefficient is 1, and every fixed unit effect 0.</summary>
    private double[] DrawResponse()
    {
        var equation = new ModelEquation(Dense);
        var shocks = Vector<double>.Build.Dense(Draw(Dense.Y.Length));
        var y = equation.ReducedRegressors().RowSums() + (equation.ResponseCovariance().Cholesky().Factor * shocks);
        for (var start = Units; start < y.Count && Dense.Model.IsDynamic; start += Units)
        {
            y.SetSubVector(start, Units, y.SubVector(start, Units) + (equation.Transition * y.SubVector(start - Units, Units)));
        }

        return [.. y];
    }

    /// <summary>Groups of 1, 2, 3 and so on units.</summary>
    private int[] DrawGroups()
    {
        int[] groups = [.. Enumerable.Range(0, groupCount).SelectMany(group => Enumerable.Repeat(group, group + 1))];
        random.Shuffle(groups);
        return groups;
    }

    /// <summary>Unequal links both ways round a shuffled ring, and one more from each unit. Rows sum to 1.</summary>
    private double[,] DrawWeights()
    {
        var ring = Enumerable.Range(0, Units).ToArray();
        random.Shuffle(ring);
        var w = Matrix<double>.Build.Dense(Units, Units);
        for (var i = 0; i < Units; i++)
        {
            foreach (var step in (int[])[1, Units - 1, random.Next(2, 5)])
            {
                w[ring[i], ring[(i + step) % Units]] = 0.5 + random.NextDouble();
            }
        }

        return w.NormalizeRows(1).ToArray();
    }
}
