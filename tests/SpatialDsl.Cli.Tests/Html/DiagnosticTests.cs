using System.Globalization;

namespace SpatialDsl.Cli.Tests.Html;

public sealed class DiagnosticTests : ReportTest
{
    [Theory]
    [InlineData("ReSarAr1 --example productivity", "lambda")]
    [InlineData("Sac --example columbus", "lambda gamma")]
    [InlineData("Sac --example columbus --fix lambda=0.3 --weights-style spectral", "gamma")]
    [InlineData("PooledSar --example columbus --weights-style binary", "lambda")]
    [InlineData("ReSma --example productivity --fix sigma2_mu=0.02", "delta")]
    [InlineData("ReSar --example productivity --data $/gaps.csv", "lambda")]
    [InlineData("ReSar --example productivity --data $/gaps.csv --missing em", "lambda")]
    [InlineData("ReSar --example productivity --data $/gaps.csv --missing drop", "lambda")]
    public void The_profile_is_that_of_refits_with_the_parameter_fixed(string model, string names)
    {
        SaveWithGaps();
        var maximum = Report($"fit {model} --json").Number("logLikelihood");
        var profiles = FiguresOf("profiles")[0].GetProperty("profiles").EnumerateArray().ToList();
        Assert.Equal(names.Split(' '), profiles.Select(profile => profile.GetProperty("name").GetString()));
        foreach (var profile in profiles)
        {
            double Refit(double value) =>
                Run(FormattableString.Invariant($"fit {model} --fix {profile.GetProperty("name")}={value} --json"))
                    .Number("logLikelihood") - maximum;
            var (values, changes) = (Numbers(profile, "values"), Numbers(profile, "changes"));
            Assert.Equal(0, changes.Max(), 1e-5);
            Assert.Equal(Refit(values[0]), changes[0], 1e-3);
            Assert.Equal(Refit(values[^3]), changes[^3], 1e-3);
            Assert.Equal(-1.9207, Refit(profile.GetProperty("lower").GetDouble()), 3e-3);
            Assert.Equal(-1.9207, Refit(profile.GetProperty("upper").GetDouble()), 3e-3);
        }
    }

    [Fact]
    public void A_saved_fit_that_dropped_units_has_the_same_profile()
    {
        SaveWithGaps();
        Report("fit ReSar --example productivity --data $/gaps.csv --missing drop --save $/fit.json");
        var before = FiguresOf("profiles")[0].ToString();
        Report("predict --model $/fit.json");
        Assert.Equal(before, FiguresOf("profiles")[0].ToString());
    }

    [Theory]
    [InlineData("SarReGm", "There is no profile likelihood, as generalised moments")]
    [InlineData("MeanSar", "There is no profile likelihood, as the mean over periods")]
    [InlineData("ReSar --fix lambda=0.5", "There is no profile of what was held fixed: lambda.")]
    public void A_sentence_stands_in_for_a_profile_that_does_not_exist(string model, string sentence)
    {
        Report($"fit {model} --example productivity");
        Assert.Contains(sentence, Words);
        Assert.Empty(FiguresOf("profiles"));
    }

    [Theory]
    [InlineData("Pooled", "columbus", "columbus.gal")]
    [InlineData("ReSarAr1", "productivity", "states48.gal")]
    [InlineData("FeSma", "productivity", "states48.gal")]
    public void The_slopes_are_Morans_I_of_the_residuals_and_of_the_innovations(string model, string example, string gal)
    {
        var parameters = Report($"fit {model} --example {example} --residuals $/residuals.csv --json")
            .Json.GetProperty("parameters");
        double Parameter(string name) => parameters.TryGetProperty(name, out var value) ? value.GetDouble() : 0;
        var neighbours = ExampleLines(gal)
            .Skip(1)
            .Chunk(2)
            .ToDictionary(pair => pair[0].Split(' ')[0], pair => pair[1].Trim().Split(' '));
        var periods = File.ReadLines(In("residuals.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Chunk(neighbours.Count)
            .Select(rows => rows.ToDictionary(row => row[0], row => double.Parse(row[^1], CultureInfo.InvariantCulture)))
            .ToList();
        double Lag(Dictionary<string, double> z, string id) => neighbours[id].Average(other => z[other]);
        double MoransI(IEnumerable<Dictionary<string, double>> all)
        {
            var mean = all.SelectMany(z => z.Values).Average();
            var centred = all.Select(z => z.ToDictionary(cell => cell.Key, cell => cell.Value - mean)).ToList();
            return centred.Sum(z => z.Sum(cell => cell.Value * Lag(z, cell.Key)))
                / centred.Sum(z => z.Values.Sum(value => value * value));
        }

        // ν = (I − λW)r − δWν, by iteration.
        var filtered = periods.ConvertAll(r =>
            Enumerable
                .Range(0, 200)
                .Aggregate(r, (nu, _) =>
                    r.ToDictionary(
                        cell => cell.Key,
                        cell => cell.Value - (Parameter("lambda") * Lag(r, cell.Key)) - (Parameter("delta") * Lag(nu, cell.Key))
                    )
                )
        );
        var rho = Parameter("rho");
        var innovations = filtered.Select(
            (nu, t) =>
                nu.ToDictionary(
                    cell => cell.Key,
                    cell => t == 0 ? Math.Sqrt(1 - (rho * rho)) * cell.Value : cell.Value - (rho * filtered[t - 1][cell.Key])
                )
        );

        var plots = FiguresOf("moran")[0].GetProperty("plots").EnumerateArray().ToList();
        double[] expected = model == "Pooled" ? [MoransI(periods)] : [MoransI(periods), MoransI(innovations)];
        Assert.Equal(expected, plots.Select(plot => plot.GetProperty("slope").GetDouble()), (a, b) => Math.Abs(a - b) < 1e-9);
        var (own, lagged) = (Numbers(plots[0], "own"), Numbers(plots[0], "neighbours"));
        Assert.Equal(expected[0], own.Zip(lagged, (x, y) => x * y).Average(), 1e-3);
    }

    [Fact]
    public void A_gap_is_neither_a_dot_nor_a_neighbour()
    {
        // On a ring of four without the last, z is −2, −1 and 3, and the neighbours' means are −1, 0.5 and −1.
        var scatter = MoranScatter.Of([1, 2, 6, double.NaN], ["1", "2", "3", "4"], Weights.Ring(4));
        Assert.Equal(3, scatter.Points.Count);
        Assert.Equal(-1.5 / 14, scatter.Slope, 1e-12);
    }
}
