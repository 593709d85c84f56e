using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Tests.Data;

public class WeightsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_spectral_radius_matches_a_dense_eigenvalue(bool mutual)
    {
        var random = new Random(4);
        for (var trial = 0; trial < 20; trial++)
        {
            var dense = Matrix<double>.Build.Dense(30, 30, (i, j) => i != j && random.Next(9) == 0 ? random.NextDouble() * 5 : 0);
            dense = mutual ? dense + dense.Transpose() : dense;
            var links = dense.EnumerateIndexed().Select(entry => new Link(Id(entry.Item1), Id(entry.Item2), entry.Item3));

            var weights = Weights.FromLinks(Enumerable.Range(0, 30).Select(Id), links, WeightsStyle.AsGiven);

            Near.Relative(dense.Evd().EigenValues.Max(value => value.Magnitude), weights.Matrix.Radius, 1e-9);
        }
    }

    [Fact]
    public void A_lattice_has_its_known_radius() =>
        Near.Relative(
            (2 * Math.Cos(Math.PI / 61)) + (2 * Math.Cos(Math.PI / 41)),
            Weights.Lattice(60, 40, style: WeightsStyle.Binary).Matrix.Radius,
            1e-11
        );

    [Fact]
    public void Rings_and_lattices_tie_the_right_units()
    {
        static IEnumerable<string> Neighbours(Weights weights, string id) =>
            weights.Links.Where(link => link.From == id).Select(link => link.To);

        Assert.Equal(["2", "3", "9", "10"], Neighbours(Weights.Ring(10, 2), "1"));
        Assert.Equal(["3", "8"], Neighbours(Weights.Lattice(3, 4), "4"));
        Assert.Equal(["3", "7", "8"], Neighbours(Weights.Lattice(3, 4, queen: true), "4"));
    }

    [Fact]
    public void A_subset_is_standardised_again() =>
        Assert.Equal(
            [new("1", "2", 1), new("2", "1", 0.5), new("2", "3", 0.5), new Link("3", "2", 1)],
            Weights.Ring(6).Subset(["3", "1", "2"]).Links
        );

    [Theory]
    [InlineData("a", "a", 1, "its own neighbour")]
    [InlineData("a", "z", 1, "names 'z'")]
    [InlineData("b", "a", -1, "not negative")]
    [InlineData("a", "b", 2, "given twice")]
    public void A_bad_link_is_refused(string from, string to, double weight, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Weights.FromLinks(["a", "b"], [new("a", "b"), new(from, to, weight)])).Message
        );

    [Fact]
    public void Ids_meet_across_leading_zeros_with_a_note()
    {
        var columbus = Example.Columbus;
        static string Padded(string id) => id.PadLeft(5, '0');
        var links = columbus.W.Links.Select(link => new Link(Padded(link.From), Padded(link.To)));

        var fit = (columbus with { W = Weights.FromLinks(columbus.W.Ids.Select(Padded), links) }).Fit(Lag.Estimator);

        Assert.Equal(columbus.Fit(Lag.Estimator).FittedValues(), fit.FittedValues());
        Assert.Contains("'00001' in the weights is '1'", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void Ids_that_leading_zeros_tell_apart_are_not_guessed()
    {
        var panel = new Panel(new Table().With("id", ["1", "001", "2", "3"]).With("y", [1, 4, 2, 8]), "id");

        var error = Assert.Throws<InputException>(() =>
            PooledSar.Fit(panel, Weights.FromLinks(["01", "1", "2", "3"], [new("2", "3")]), "y ~ 1")
        );

        Assert.Contains("not in the weights: 001", error.Message);
    }

    private static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);
}
