using System.Globalization;
using System.Text.RegularExpressions;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>A column that is the sum of independent parts, written like <c>unit_uniform(-7.5, 7.5) + uniform(-5, 5)</c>.</summary>
internal sealed partial class RegressorProcess
{
    private const int MostTrials = 10_000;
    private const int NerloveBurnIn = 10;
    private static readonly string[] Forms =
    [
        "normal(mean, sd)",
        "uniform(low, high)",
        "unit_normal(mean, sd)",
        "unit_uniform(low, high)",
        "binomial(trials, p)",
        "nerlove(trend, persistence)",
    ];

    private readonly Part[] parts;

    public RegressorProcess(string column, string text)
    {
        var sum = Sum().Match(text);
        if (!sum.Success)
        {
            throw Say.BadInput($"Regressor {column} cannot be '{text}'. Write one of {Say.List(Forms)}, or a sum of them.");
        }

        parts =
        [
            .. sum.Groups["name"]
                .Captures.Zip(sum.Groups["numbers"].Captures, (name, numbers) => Read(column, name.Value, numbers.Value)),
        ];
    }

    /// <summary>Adds to one unit's series.</summary>
    private delegate void Part(RandomStream random, Span<double> series);

    /// <summary>Unit i in period t is at i·T + t.</summary>
    public double[] Draw(RandomStream random, int units, int periods)
    {
        var values = new double[units * periods];
        for (var i = 0; i < units; i++)
        {
            foreach (var part in parts)
            {
                part(random, values.AsSpan(i * periods, periods));
            }
        }

        return values;
    }

    private static Part Read(string column, string name, string arguments)
    {
        var form = Array.Find(Forms, form => form.StartsWith(name + "(", StringComparison.Ordinal))
            ?? throw Say.BadInput(
                $"Regressor {column} has no part '{name}'.{Say.DidYouMean(name, Forms.Select(form => form.Split('(')[0]))} The parts are {Say.List(Forms)}."
            );
        InputException Refuse(string need) =>
            Say.BadInput($"Regressor {column} cannot have {name}({arguments}). Write {form} with {need}.");
        if (Array.ConvertAll(arguments.Split(','), Number) is not [{ } a, { } b])
        {
            throw Refuse("two numbers");
        }

        Func<Func<RandomStream, double>, Part> spread = name.StartsWith("unit_", StringComparison.Ordinal) ? EachUnit : EachCell;
        return name switch
        {
            "normal" or "unit_normal" => b >= 0 ? spread(random => a + (b * random.Normal())) : throw Refuse("an sd from 0 up"),
            "uniform" or "unit_uniform" => a <= b ? spread(random => random.Uniform(a, b)) : throw Refuse("the lower end first"),
            "binomial" => double.IsInteger(a) && a is >= 1 and <= MostTrials && b is >= 0 and <= 1
                ? spread(random => Binomial(random, (int)a, b))
                : throw Refuse(Say.Text($"1 to {MostTrials:N0} trials and p from 0 to 1")),
            _ => Math.Abs(b) <= 1
                ? (random, series) => Nerlove(random, series, a, b)
                : throw Refuse("a persistence from -1 to 1"),
        };
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    private static Part EachCell(Func<RandomStream, double> draw) =>
        (random, series) =>
        {
            foreach (ref var value in series)
            {
                value += draw(random);
            }
        };

    private static Part EachUnit(Func<RandomStream, double> draw) =>
        (random, series) => System.Numerics.Tensors.TensorPrimitives.Add(series, draw(random), series);

    private static int Binomial(RandomStream random, int trials, double probability)
    {
        var successes = 0;
        for (var k = 0; k < trials; k++)
        {
            successes += random.Uniform() < probability ? 1 : 0;
        }

        return successes;
    }

    /// <summary>x_t = trend·t + persistence·x_{t−1} + ω_t from x_0 = 40 + 20ω_0, with ω uniform on ±0.5, as in Baltagi and Pirotte.</summary>
    private static void Nerlove(RandomStream random, Span<double> series, double trend, double persistence)
    {
        var x = 40 + (20 * random.Uniform(-0.5, 0.5));
        for (var t = 1; t <= NerloveBurnIn + series.Length; t++)
        {
            x = (trend * t) + (persistence * x) + random.Uniform(-0.5, 0.5);
            if (t > NerloveBurnIn)
            {
                series[t - NerloveBurnIn - 1] += x;
            }
        }
    }

    [GeneratedRegex(@"^\s*(?:(?<name>\w+)\s*\((?<numbers>[^()]*)\)\s*(?:\+\s*(?=\w)|$))+$")]
    private static partial Regex Sum();
}
