namespace SpatialDsl.Cli.Tests;

public class BadInputTests : ToolTest
{
    private const string Re = "fit Re --example productivity ";

    [Theory]
    [InlineData("fitt", "There is no command 'fitt'. Did you mean 'fit'?")]
    [InlineData("fit", "fit needs a SPEC.")]
    [InlineData("fit u = RE", "'=' was not expected. Put quotes")]
    [InlineData("fit --exampel columbus Re", "no option '--exampel'. Did you mean '--example'?")]
    [InlineData("fit Re --unit", "--unit needs a value")]
    [InlineData("fit Re --unit --time year", "--unit needs a value")]
    [InlineData("fit Re --unit a --unit b", "--unit is given more than once")]
    [InlineData("fit ReSaar", "There is no model or file 'ReSaar'. Did you mean 'ReSar'?")]
    [InlineData("fit $/Mien.spatial", "Did you mean '$/Mine.spatial'?")]
    [InlineData("fit $/Mine.spatial", "$/Mine.spatial(2,5): error SPD")]
    [InlineData("fit Re", "Name the data with --data")]
    [InlineData("fit Re --data $/p.csv", "Name the column of unit ids with --unit")]
    [InlineData("fit Re --data $/p.csv --unit state --time year", "as in --formula")]
    [InlineData("fit ReSar --data $/p.csv --unit state --time year --formula gsp~pc", "needs weights named W")]
    [InlineData("fit Re --example cigarets", "Did you mean 'cigarettes'?")]
    [InlineData("fit Pooled --example columbus --effects $/e.csv", "no effects to write")]
    [InlineData("predict Re --example productivity --level 95", "--level cannot be '95'")]
    [InlineData(Re + "--data -", "nothing to read in standard input")]
    [InlineData(Re + "--holdout many", "--holdout cannot be 'many'")]
    [InlineData(Re + "--fix sigma2_e=0,5", "with a decimal point")]
    [InlineData(Re + "--fix rho=0.5", "no parameter 'rho'")]
    [InlineData(Re + "--weights-style rows", "Give row, binary, spectral or given")]
    [InlineData(Re + "--encoding klingon", "--encoding cannot be 'klingon'")]
    [InlineData(Re + "--group regoin", "Did you mean 'region'?")]
    [InlineData(Re + "--unit \u001B[2J", @"no column '\u001B[2J'")]
    [InlineData(Re + "--data $/p.csv --residuals $/./p.csv", "it is an input of this command")]
    [InlineData(Re + "--residuals $/r.csv --effects $/r.csv", "another output of this command")]
    [InlineData(Re + "--residuals $/absent/r.csv", "its folder does not exist")]
    [InlineData(Re + "--formula gsp~unmep", "There is no column 'unmep' in productivity.csv. Did you mean 'unemp'?")]
    [InlineData(Re + "--formula \"gsp ~ log(unemp - 5)\"", "productivity.csv, line 2 (unit 'AL' in 1970)")]
    [InlineData(Re + "--formula \"gsp ~ pc + emp + I(pc + emp)\"", "pc and emp")]
    [InlineData(Re + "--formula \"I(2 * pc) ~ pc\"", "explained exactly")]
    [InlineData("fit Fe --example productivity --formula \"gsp ~ pc + region\"", "FE absorbs region")]
    [InlineData("fit ReAr1 --example productivity --holdout 15", "Too few periods: ReAr1 needs at least 3")]
    public void A_mistake_is_named(string commandLine, string expected)
    {
        Save("Mine.spatial", "# Mine", "u = SRA(W)");
        Save("p.csv", ExampleLines("productivity.csv"));

        Run(commandLine).AssertBadInput(expected);
    }

    [Theory]
    [InlineData("AL,", "XX,", "1 id in $/p.csv but not in states48.gal: XX.")]
    [InlineData("AL,", null, "1 id in states48.gal but not in $/p.csv: AL.")]
    [InlineData("AL,1971,", "AL,1970,", "$/p.csv, line 3: unit 'AL' in 1970 is repeated")]
    [InlineData(",1986,", ",2020,", "periods of $/p.csv jump from 1985 to 2020")]
    public void A_fault_in_the_panel_is_named(string old, string? replacement, string expected)
    {
        var lines = ExampleLines("productivity.csv");
        Save(
            "p.csv",
            replacement is null ? lines.Where(line => !line.Contains(old)) : lines.Select(line => line.Replace(old, replacement))
        );

        Run("fit ReSarAr1 --example productivity --data $/p.csv").AssertBadInput(expected);
    }

    [Theory]
    [InlineData(1_000)]
    [InlineData(100_000)]
    public void A_spec_past_the_limits_is_refused(int depth) =>
        Run($"explain \"u = {new string('(', depth)}IID{new string(')', depth)}\"").AssertBadInput("error SPD");

    [Fact]
    public void An_input_is_protected_through_a_link()
    {
        // Windows lets only administrators make links.
        if (!OperatingSystem.IsWindows())
        {
            Save("p.csv", ExampleLines("productivity.csv"));
            Directory.CreateSymbolicLink(In("link"), ".");

            Run(Re + "--data $/p.csv --residuals $/link/p.csv").AssertBadInput("it is an input");
        }
    }
}
