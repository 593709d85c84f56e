using SpatialDsl.Data;
using SpatialDsl.Spatial;

namespace SpatialDsl.Tests.Data;

public class IdTests
{
    [Theory]
    [InlineData("ARAGON", "Aragón|Bern", 0)]
    [InlineData("Arago\u0301n", "Aragon|Aragón", 1)]
    [InlineData("ARAGON", "Aragon|Aragón", 0)]
    [InlineData("lodz", "Łódź", 0)]
    [InlineData("Ha\u0300 No\u0302\u0323i", "Ha Noi|Hà Nội", 1)]
    [InlineData("ΑΤΤΙΚΗ", "Αττική", 0)]
    [InlineData("ISTANBUL", "İstanbul", 0)]
    [InlineData("GIESSEN", "Gießen", 0)]
    [InlineData("\u1109\u1165\u110B\u116E\u11AF", "서울", 0)]
    [InlineData("\u304D\u3099\u3075", "きふ|ぎふ", 1)]
    [InlineData("aragon", "Aragon|ARAGON", -1)]
    [InlineData("Aragòn", "Aragon|Aragón", -1)]
    [InlineData("Berne", "Bern", -1)]
    public void An_id_meets_the_only_one_that_is_like_it(string id, string known, int position) =>
        Assert.Equal(position, new IdIndex(known.Split('|')).Find(id));

    [Fact]
    public void Weights_whose_ids_sort_differently_are_joined_by_id()
    {
        var weights = Weights.FromLinks(
            ["Évora", "Faro", "beja"],
            [new("Évora", "Faro", 2), new("Faro", "beja", 3)],
            WeightsStyle.AsGiven
        );
        var panel = new Panel(new Table().With("id", ["EVORA", "FARO", "BEJA"]), "id");

        var aligned = WeightsJoin.Align(weights, panel);

        Assert.Equal([new("EVORA", "FARO", 2), new Link("FARO", "BEJA", 3)], aligned.Links);
        Assert.Same(aligned, WeightsJoin.Align(weights, panel));
        Assert.Contains("'Faro' in the weights is 'FARO'", WeightsJoin.Check(aligned, panel).First());
        Assert.Contains("sorted differently", Assert.Throws<InputException>(() => WeightsJoin.Check(weights, panel)).Message);
    }
}
