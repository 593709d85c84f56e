using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO.Tests;

/// <summary>Samples/layers.py says what layers.gpkg holds.</summary>
public class GeoPackageTests : ScratchFolder
{
    private static readonly byte[] Layers = Sample.Bytes("layers.gpkg");

    [Fact]
    public void Every_way_to_store_a_square_gives_the_lattice()
    {
        var map = Layer("CELLS", "fid");

        Assert.Equal(Weights.Lattice(3, 6).Links, map.Rook().Links);
        Assert.Equal(Weights.Lattice(3, 6, queen: true).Links, map.Queen().Links);
        Assert.All(map.Geometries, shape => Assert.Equal(1, shape.Area, 1e-12));
        Assert.Equal(Coordinates.LongitudeLatitude, map.Coordinates);
        Assert.Empty(map.Warnings);
    }

    [Fact]
    public void Attributes_keep_their_names_and_values()
    {
        var (table, rows) = (Attributes(Layers, "cells"), Enumerable.Range(0, 18).ToList());

        Assert.Equal(["fid", "a \"b\", c", "size", "check", "added"], table.ColumnNames);
        Assert.Equal(rows.Select(n => $"é{n}"), table.Texts("a \"b\", c"));
        Assert.Equal(rows.Select(n => n + 0.5), table.Numbers("size"));
        Assert.Equal(rows.Select(n => Math.Pow(-7, n)), table.Numbers("check"));
        Assert.Equal(rows.Select(_ => -2.5), table.Numbers("added"));
        Assert.Equal(["7"], Attributes(Layers, "notes").Texts("id"));
    }

    [Fact]
    public void Empty_points_are_left_out_and_an_undefined_system_is_not_guessed()
    {
        var map = Layer("towns", "id");

        Assert.Equal([0, 1, 3], map.Geometries.Select(point => point.Coordinate.X));
        Assert.Equal(["10", "20", "300"], map.Ids);
        Assert.EndsWith("without geometry: 40 and 50.", Assert.Single(map.Warnings));
        Assert.Null(map.Coordinates);
    }

    [Fact]
    public void A_file_from_GDAL_is_read_even_when_packed()
    {
        var weights = WeightsSource.Parse(Save("m.gpkg.gz", Sample.Bytes("gdal.gpkg.gz")) + ",id=code").Load();

        Assert.Equal("Bern>Évry Köln>Évry Évry>Bern Évry>Köln", Read.Pairs(weights));
        Assert.Equal(Coordinates.Planar, Map.Read(In("m.gpkg.gz"), "code").Coordinates);
    }

    [Theory]
    [InlineData("", "more than one layer of polygons or points: cells, towns, round and seen")]
    [InlineData("cels", "Did you mean 'cells'?")]
    [InlineData("roads", "feature 1: it is a line")]
    [InlineData("round", "circular arcs")]
    [InlineData("seen", "is a view")]
    [InlineData("notes", "a table without shapes")]
    public void A_layer_that_gives_no_map_is_named_for_what_it_is(string layer, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Layer(layer is "" ? null : layer, "fid")));

    [Fact]
    public void Changes_that_are_not_in_the_file_yet_are_not_passed_over()
    {
        Save("m.gpkg-wal", "");
        Assert.Equal(18, Layer("cells", "fid").Ids.Count);
        Save("m.gpkg-wal", "changes");
        Assert.Contains("Close the program", Read.Refusal(() => Layer("cells", "fid")));
    }

    [Fact]
    public async Task A_damaged_file_is_read_or_refused()
    {
        static Features Cells(byte[] bytes) => GeoPackage.Read(Content(bytes), "cells", new());

        Damage.RefusesTruncations(Layers, Cells);
        await Damage.Survives(Layers, bytes => Cells(bytes), edits: 5_000, isBinary: true);
    }

    private static InputContent Content(byte[] bytes) => InputContent.Read(new MemoryStream(bytes), "m.gpkg", null);

    private static Table Attributes(byte[] bytes, string layer) =>
        GeoPackage.ReadAttributes(Content(bytes), new() { Sheet = layer });

    private Map Layer(string layer, string id) => Map.Read(Save("m.gpkg", Layers), id, new() { Layer = layer });
}
