using System.Globalization;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Reference;

/// <summary>
/// A small seeded problem for any model, both as the library takes it and as the dense reference does: asymmetric
/// weights with an island, unequal groups, parameters well away from zero, and three periods to forecast.
/// </summary>
internal sealed class MadeUpCase
{
    public const string Formula = "made_up_y ~ made_up_x1 + made_up_x2";
    public const int Units = 11;
    public const int Ahead = 3;
    private readonly Random random;

    /// <summary>Makes up a case.</summary>
    /// <param name="model">The model.</param>
    /// <param name="seed">Fixes everything.</param>
    /// <param name="weights">Which weights to bind.</param>
    /// <param name="gaps">How many responses within the sample to leave out.</param>
    public MadeUpCase(Model model, int seed, MadeUpWeights weights, int gaps)
    {
        (random, SamplePeriods) = (new(seed), PeriodsFor(model));
        var periods = SamplePeriods + (model.Has(TermKind.FixedPeriod) ? 0 : Ahead);
        var cells = Enumerable.Range(0, Units * periods).ToArray();
        var shared = DrawWeights(weights);
        var bound = model.WeightsNames.ToDictionary(
            name => name,
            _ => weights == MadeUpWeights.Separate ? DrawWeights(weights) : shared
        );
        Weights = bound.Aggregate(new WeightsSet(), (set, pair) => set.With(pair.Key, pair.Value));
        var groups = model.GroupEffects.ToDictionary(effect => effect.Group!, _ => DrawGroups());
        var parameters = model.Parameters.ToDictionary(parameter => parameter.Name, DrawParameter);
        if (!Plan.HasClosedForm(model) && seed % 3 == 0)
        {
            // Sums of processes often have a variance at zero.
            var vanishing = model.Parameters.Where(parameter => parameter.Range == ParameterRange.NonNegative).ToList();
            vanishing.Skip(random.Next(vanishing.Count)).Take(1).ToList().ForEach(parameter => parameters[parameter.Name] = 0);
        }

        double[] Draw(double mean) => Array.ConvertAll(cells, _ => mean + Between(-2, 2));
        double[] x1 = Draw(1),
            x2 = Draw(-3),
            y = Draw(5);
        y.AsSpan(Units * SamplePeriods).Fill(double.NaN);
        foreach (var cell in gaps > 0 && model.IsDynamic ? DynamicGaps(model, Units, SamplePeriods) : [])
        {
            y[cell] = double.NaN;
        }

        foreach (var gap in Enumerable.Range(0, model.IsDynamic ? 0 : gaps))
        {
            // In turn a unit's last period, and the same unit's first.
            y[(gap % 2 == 0 ? (SamplePeriods - 1) * Units : 0) + (3 * (gap / 2) % Units)] = double.NaN;
        }

        var table = groups
            .Aggregate(new Table(), (sofar, group) => sofar.With(group.Key, cells.Select(cell => group.Value[cell % Units])))
            .With("made_up_unit", cells.Select(cell => cell % Units))
            .With("made_up_time", cells.Select(cell => cell / Units))
            .With("made_up_y", y)
            .With("made_up_x1", x1)
            .With("made_up_x2", x2);
        var scales = model.Scaling is null ? null : Enumerable.Range(0, Units).Select(_ => Between(0.4, 2.5)).ToArray();
        Panel = new(WithScaleColumn(table, model, scales), "made_up_unit", "made_up_time");
        Dense = new(
            model,
            parameters,
            bound.ToDictionary(pair => pair.Key, pair => ToDense(pair.Value)),
            groups,
            Units,
            periods,
            Design(model, x1, x2),
            y
        )
        {
            Scales = scales,
            PeriodScales = model.HasPeriodScales
                ? model.ScaledShocks.ToDictionary(shock => shock.Name, _ => DrawPeriodScales())
                : null,
        };
    }

    public int SamplePeriods { get; }

    public Panel Panel { get; }

    public WeightsSet Weights { get; }

    public DenseProblem Dense { get; }

    /// <summary>Enough to tell the terms apart, also in a unit that has two gaps.</summary>
    public static int PeriodsFor(Model model) =>
        model.IsDynamic ? 7
        : Plan.HasClosedForm(model) ? 4
        : Math.Max(5, model.LeastPeriods + 2);

    /// <summary>The kinds of gap that a dynamic model allows: a late entry, an early exit and a break, or else a whole period.</summary>
    public static int[] DynamicGaps(Model model, int units, int periods) =>
        (Designs.PreviousResponses.HasIndependentUnits(model), model.RandomEffects.Count > 0) switch
        {
            _ when model.Has(TermKind.FixedPeriod) => [],
            (true, true) => [1, ((periods - 1) * units) + 2],
            (true, false) => [1, ((periods - 1) * units) + 2, (3 * units) + 3],
            (false, true) => [],
            (false, false) => [.. Enumerable.Range(3 * units, units)],
        };

    /// <summary>How many responses to leave out in turn.</summary>
    public static int[] GapCounts(Model model) =>
        model.IsDynamic && DynamicGaps(model, Units, PeriodsFor(model)).Length == 0 ? [0] : [0, 3];

    /// <summary>Adds the column that <c>INVERSE</c> names, to a table whose rows run through the units.</summary>
    public static Table WithScaleColumn(Table table, Model model, double[]? scales) =>
        model.Scaling?.Column is { } column
            ? table.With(column, Enumerable.Range(0, table.RowCount).Select(row => Math.Pow(scales![row % scales.Length], -2)))
            : table;

    public static int Number(string? label) => int.Parse(label!, CultureInfo.InvariantCulture);

    private static string Label(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static double[,] ToDense(Weights weights)
    {
        var dense = new double[Units, Units];
        foreach (var link in weights.Links)
        {
            dense[Number(link.From), Number(link.To)] = link.Weight;
        }

        return dense;
    }

    private double[,] Design(Model model, double[] x1, double[] x2)
    {
        List<Func<int, double>> columns = model.Has(TermKind.FixedUnit) || model.Has(TermKind.FixedPeriod) ? [] : [_ => 1];
        columns.AddRange([cell => x1[cell], cell => x2[cell]]);
        if (model.Has(TermKind.FixedPeriod))
        {
            columns.AddRange(
                Enumerable
                    .Range(0, SamplePeriods)
                    .Skip(model.Has(TermKind.FixedUnit) ? 1 : 0)
                    .Select(t => (Func<int, double>)(cell => cell / Units == t ? 1 : 0))
            );
        }

        var x = new double[x1.Length, columns.Count];
        for (var cell = 0; cell < x1.Length; cell++)
        {
            for (var j = 0; j < columns.Count; j++)
            {
                x[cell, j] = columns[j](cell);
            }
        }

        return x;
    }

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private double DrawParameter(Parameter parameter) =>
        Math.Round(
            parameter.Range switch
            {
                ParameterRange.NonNegative or ParameterRange.Positive => Between(0.3, 2),
                ParameterRange.Unbounded => Between(0.1, 0.4) * (random.Next(3) == 0 ? -1 : 1),
                ParameterRange.Correlation => Between(0.15, 0.8) * (random.Next(3) == 0 ? -1 : 1),

                // Coefficients whose sizes add up to less than 1 are stationary and invertible.
                ParameterRange.Polynomial => Between(0.3, 0.9)
                    * (random.Next(3) == 0 ? -1 : 1)
                    / Math.Max(parameter.Term!.Order.P, parameter.Term.Order.Q),
            },
            2
        );

    private double[] DrawPeriodScales() =>
        [.. Enumerable.Range(0, SamplePeriods).Select(_ => random.Next(2) == 0 ? Between(2, 40) : 1)];

    private int[] DrawGroups()
    {
        int[] groups = [0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3];
        random.Shuffle(groups);
        return groups;
    }

    private Weights DrawWeights(MadeUpWeights kind)
    {
        var mutual = kind is MadeUpWeights.Contiguity or MadeUpWeights.Symmetric;
        var links = new List<Link>();

        // The last unit is an island, and a chain keeps the others connected.
        for (var i = 0; i < Units - 1; i++)
        {
            for (var j = mutual ? i + 1 : 0; j < Units - 1; j++)
            {
                if (i != j && (j == (i + 1) % (Units - 1) || random.Next(4) == 0))
                {
                    var link = new Link(Label(i), Label(j), Between(0.2, 2));
                    links.AddRange(mutual ? [link, link with { From = link.To, To = link.From }] : [link]);
                }
            }
        }

        return SpatialDsl.Weights.FromLinks(
            Enumerable.Range(0, Units).Select(Label),
            links,
            kind == MadeUpWeights.Symmetric ? WeightsStyle.Spectral : WeightsStyle.Row
        );
    }
}

/// <summary>The kinds of weights that take different paths through the algebra.</summary>
internal enum MadeUpWeights
{
    /// <summary>A different asymmetric matrix for each name.</summary>
    Separate,

    /// <summary>One asymmetric matrix for all names.</summary>
    Shared,

    /// <summary>One row-standardised matrix of mutual links, which has a symmetric twin.</summary>
    Contiguity,

    /// <summary>One symmetric matrix.</summary>
    Symmetric,
}
