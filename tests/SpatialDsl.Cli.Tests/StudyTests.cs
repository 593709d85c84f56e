namespace SpatialDsl.Cli.Tests;

public class StudyTests : ToolTest
{
    private static readonly string[] Small = ["format: 1", "truth: Re", "units: 8", "periods: 3", "replications: 50"];

    [Fact]
    public void A_simulated_panel_can_be_fitted()
    {
        Save("map.gal", ExampleLines("states48.gal"));
        Assert.Empty(
            Run(
                "simulate ReSar --weights $/map.gal --periods 40 --set lambda=0.6 --set sigma2_e=4 --coefficient x=-2 --out $/data.csv"
            ).Text
        );

        var fit = Run("fit ReSar --data $/data.csv --unit unit --time time --weights $/map.gal --formula y~x --json");

        Assert.Equal(0.6, fit.Number("parameters", "lambda"), 0.07);
        Assert.Equal(4, fit.Number("parameters", "sigma2_e"), 0.4);
        Assert.Equal(-2, fit.Number("coefficients", "x", "estimate"), 0.15);
    }

    [Fact]
    public void Simulate_writes_no_spreadsheet_formula()
    {
        Save("map.gal", "2", "=A1 1", "b", "b 1", "=A1");

        Assert.StartsWith("unit,time,x,y\n'=A1,1,", Run("simulate Pooled --weights $/map.gal").Text);
        Assert.Equal("=A1", Run("simulate Pooled --weights $/map.gal --json").Items("rows")[0].GetProperty("unit").GetString());
    }

    /// <summary>Users keep such files, so neither this text nor its results may change.</summary>
    [Fact]
    public Task A_format_1_file_with_every_key_keeps_its_results()
    {
        Save("own.spatial", "y ~ x", "u = RE");
        Save(
            "all.study",
            """
            # Every key.
            format: 1
            truth: A = SAR(W); u = RE(A, by: group) + RE(A) + A
            Weights: ring,units=12,reach=2   # on a circle
            weights: M = lattice, rows=3, columns=4
            weights-style: row
            units: 12
            periods: 5
            set: lambda = 0.2, 0.6
            set: sigma2_mu = 2
            formula: y ~ x + slag(z, M)
            coefficient: x = 0.5
            regressor: x = unit_uniform(-7.5, 7.5) + uniform(-5, 5)
            group: group = 4, 4, 4
            effects: chi2(3)
            model: SpatialNested
            model: own.spatial
            model: u = FE
            horizons: 1, 2
            replications: 30
            seed: 5
            level: 0.9
            """
        );

        return Snapshot("Experiment", Run("experiment $/all.study").Text);
    }

    [Fact]
    public void Paths_start_from_the_study_files_folder()
    {
        Save("map.gal", "3", "a 1", "b", "b 2", "a c", "c 1", "b");
        Save("ids.txt", "a", "b", "c");
        Save(
            "s",
            "format: 1",
            "truth: u = SAR(W)",
            "weights: map.gal",
            "weights: M = ring,ids=ids.txt",
            "set: lambda = 0.3",
            "model: u = SMA(M)",
            "replications: 2"
        );

        Assert.Single(Run("experiment $/s --json").Items("results"));
        Run("experiment $/s --out $/ids.txt").AssertBadInput("an input of this command");
    }

    [Fact]
    public void Shards_merge_to_the_single_run_and_a_checkpoint_resumes()
    {
        Save("s", Small);
        var single = Run("experiment $/s --json --out $/single.csv --checkpoint $/whole");
        Assert.Empty(
            Run("experiment $/s --shard 1/2 --checkpoint $/1").Text + Run("experiment $/s --shard 2/2 --checkpoint $/2").Text
        );

        Assert.Equal(single.Text, Run("experiment $/s --merge $/2 $/1 --json --out $/merged.csv").Text);
        Assert.Equal(File.ReadAllText(In("single.csv")), File.ReadAllText(In("merged.csv")));
        Assert.Equal(50, single.Items("results").Single().GetProperty("scored").GetInt32());
        Assert.Contains("Resuming after 50 of 50", Run("experiment $/s --checkpoint $/whole").Error);
        Run("experiment $/s --merge $/1").AssertBadInput("lacks shard 2/2");
        Run("experiment $/s --merge $/1 $/2 --seed 2").AssertBadInput("different study");
    }

    [Theory]
    [InlineData("perods: 3", "s, line 6: perods is not a key. Did you mean 'periods'?")]
    [InlineData("periods: 4", "s, line 6: periods is given twice")]
    [InlineData("seed 4", "s, line 6 is not a setting")]
    [InlineData("set: sigma2_e = 1,5", "s, line 6: set sigma2_e cannot be '1,5'")]
    [InlineData("set: sigma2_e = -1", "s: sigma2_e cannot be -1")]
    [InlineData("set: 4", "a name and a value")]
    [InlineData("level: 95", "s, line 6: level cannot be '95'")]
    [InlineData("horizons: 0", "s, line 6: horizons cannot be '0'")]
    [InlineData("effects: chi2(0)", "s, line 6: effects: Chi-squared")]
    [InlineData("model: ReSra", "s, line 6: model: There is no model")]
    [InlineData("model: u = SRA(W)", "s, line 6: model(1,5)")]
    [InlineData("weights: absent.gal", "s, line 6: weights W: There is no file")]
    [InlineData("weights: V = ring,units=8,reach=1", "No model uses the weights named V")]
    public void A_bad_line_is_named(string line, string expected)
    {
        Save("s", [.. Small, line]);

        Run("experiment $/s").AssertBadInput(expected);
    }

    [Theory]
    [InlineData("truth: Re", "does not give its format")]
    [InlineData("novelty: 1\nformat: 2", "newer than this release")]
    [InlineData("format: 1", "names no true model")]
    public void A_file_needs_a_known_format_and_a_truth(string text, string expected)
    {
        Save("s", text);

        Run("experiment $/s").AssertBadInput(expected);
    }

    [Theory]
    [InlineData("experiment $/s --shard 3/2 --checkpoint $/c", "--shard cannot be '3/2'")]
    [InlineData("experiment $/s --shard 1/2", "Add --checkpoint")]
    [InlineData("experiment $/s --shard 1/2 --checkpoint $/c --json", "no figures of its own")]
    [InlineData("experiment $/s --merge $/a --checkpoint $/c", "runs nothing")]
    [InlineData("experiment $/s --out $/s", "an input of this command")]
    [InlineData("simulate ReAr1 --units 5", "needs a value for rho")]
    [InlineData("simulate ReAr1 --units 5 --set rho=0,5", "--set rho cannot be '0,5'")]
    [InlineData("reproduce baltagi-lu", "Did you mean 'baltagi-liu'?")]
    [InlineData("reproduce baltagi-pirotte --table 1", "Choose from 2 and 3")]
    [InlineData("reproduce goulard --replications 0", "replications cannot be 0")]
    public void A_bad_option_is_named(string commandLine, string expected)
    {
        Save("s", Small);

        Run(commandLine).AssertBadInput(expected);
    }

    [Fact]
    public void Reproduce_prints_both_figures_and_saves_ours_in_the_papers_columns()
    {
        var run = Run("reproduce baltagi-pirotte --table 3 --replications 2 --out $/ours.csv");
        var csv = File.ReadAllLines(In("ours.csv"));

        Assert.Equal(
            ("table,lambda,pattern,gamma1,gamma2,horizon,Pooled,Fe,ReFgls,NestedFgls,SpatialNested", 136),
            (csv[0], csv.Length)
        );
        Assert.Contains(Say.Text($"{Options.TextOption.ParseNumber(csv[1].Split(',')[6]):F3} (3.980)"), run.Text);
        Assert.Contains("(misprint)", run.Text);
        Assert.Matches(@"All comparable tables: \d+ of 672 cells", run.Text);
        Assert.Contains("450 fits: 0 failed", run.Text);
        Assert.StartsWith("Elapsed: ", run.Error);
    }

    [Fact]
    public void Every_form_of_Goulards_tables_says_that_TS1_is_rescaled()
    {
        const string Command = "reproduce goulard --table 4 --replications 1";
        const string Note = "TS1 is rescaled";

        Assert.Contains(Note, Run(Command + " --out $/ours.csv").Text);
        Assert.StartsWith(Note, IO.TableFile.Read(In("ours.csv")).Texts("note")[0]);
        Assert.StartsWith(Note, Run(Command + " --json").Json.GetProperty("note").GetString());
    }

    [Fact]
    public void A_made_up_map_is_announced_and_has_no_comparable_cells()
    {
        const string Command = "reproduce baltagi-bresson-pirotte --table 9 --replications 1";

        Assert.Contains("made-up irregular one, so only the rankings compare", Run(Command).Text);
        Assert.Equal(0, Run(Command + " --json").Number("comparableCells"));
    }
}
