namespace SpatialDsl.IO.Tests;

public sealed class DatasetTests : ScratchFolder
{
    [Theory]
    [InlineData("cigarettes", 46, 30, true)]
    [InlineData("Productivity", 48, 17, true)]
    [InlineData("columbus", 49, 0, false)]
    public void An_example_has_weights_and_shapes_for_its_units(string name, int units, int periods, bool hasMap)
    {
        var example = Example.Get(name);
        var panel = example.ReadPanel();

        Assert.Equal((units, periods), (panel.Units.Count, panel.Periods.Count));
        Assert.Equal(panel.Units, example.ReadWeights().Ids);
        Assert.Equal(hasMap ? 0 : null, example.ReadMap()?.Lacking(panel.Units).Count);
    }

    [Fact]
    public void An_example_stands_in_for_the_formula_groups_and_weights()
    {
        var (example, model) = (Example.Get("productivity"), SpatialNested.Estimator);

        var data = Dataset.Load(new() { Example = example, Holdout = 2 }, [model]);

        Assert.Equal(["1985", "1986"], data.HeldOut.Periods);
        Assert.Equal(example.Formula, data.FormulaFor(model));
        Assert.Equal(48 * 15, model.Fit(data.Sample, data.Weights, data.FormulaFor(model)).CellsUsed);
        Assert.Empty(data.Files);
    }

    [Fact]
    public void A_dataset_keeps_its_files_and_warnings_and_reads_the_future_as_it_read_the_past()
    {
        var past = Save("past.csv", "id,day,y\na,30/01/2001,1\nA,31/01/2001,2");
        var future = Save("future.csv", "id,day,y\nA,01/02/2001,");
        var told = new List<string>();
        var options = new DatasetOptions
        {
            Data = past,
            Unit = "id",
            Time = "day",
            Format = new() { Warn = told.Add },
        };

        var data = Dataset.Load(options, []);

        Assert.Equal(["2001-02-01"], data.ReadFuture(future).Periods);
        Assert.Equal([past, future], data.Files);
        Assert.Contains("are taken as one", Assert.Single(data.Warnings));
        Assert.Equal(data.Warnings, told);
    }

    [Fact]
    public void A_source_may_take_its_points_from_the_data()
    {
        var source = WeightsSource.Parse("data,x=x,y=y,planar,knn=1");
        var options = new WeightsSourceOptions { Data = Read.Table("id,x,y\na,0,0\nb,1,0\nc,3,0"), Unit = "id" };

        Assert.Equal("a>b b>a c>b", Read.Pairs(source.Load(options)));
        Assert.Equal(["z"], source.LoadMap(options).Lacking(["a", "z"]));
        Assert.Contains("this needs the data", Read.Refusal(() => source.Load()));
    }

    [Fact]
    public void A_source_is_checked_against_the_data_or_cut_down_to_it()
    {
        var source = WeightsSource.Parse("ring,units=5");
        var options = new WeightsSourceOptions { Data = Read.Table("id,y\n1,0\n2,0"), Unit = "id" };

        Assert.Contains("3 ids", Read.Refusal(() => source.Load(options)));
        Assert.Equal("1>2 2>1", Read.Pairs(source.Load(options with { Subset = true })));
        Assert.Contains("not a map", Read.Refusal(() => source.LoadMap()));
    }

    [Fact]
    public void A_file_without_ids_is_numbered_only_on_request()
    {
        var path = Save("w.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 4");
        var source = WeightsSource.Parse(path);

        var weights = source.Load(new() { NumberUnits = true, Style = WeightsStyle.AsGiven });

        Assert.Equal([new("1", "2", 4)], weights.Links);
        Assert.Single(weights.Warnings);
        Assert.Equal([path], source.Files);
        Assert.Throws<InputException>(() => source.Load());
    }

    [Fact]
    public void A_spec_file_is_named_after_itself()
    {
        var path = Save("Demand.spatial", "u = RE");

        var source = SpecLookup.Find(path);

        Assert.Equal(("u = RE", "Demand", path, path), (source.Text, source.Name, source.Path, source.Origin));
    }

    [Fact]
    public void An_output_neither_replaces_an_input_nor_is_left_half_written()
    {
        var path = Save("kept.txt", "old");

        Assert.Contains("it is an input", Assert.Throws<InputException>(() => OutputFile.Check([null, path], [path])).Message);
        Assert.Throws<FormatException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write("new");
            throw new FormatException();
        }));
        Assert.Equal(["old"], Directory.GetFiles(In("")).Select(File.ReadAllText));
    }
}
