using SpatialDsl.Cli.Output;

namespace SpatialDsl.Cli.Tests;

public class OutputGuardTests : ToolTest
{
    private const string Data = "id,y\na,1\nb,3\nc,4\nd,\n";
    private const string Predict = "predict Pooled --data - --unit id --formula y~1";

    [Fact]
    public void Every_option_that_writes_a_file_is_guarded()
    {
        var writers = Tool.Root()
            .Subcommands.SelectMany(command => command.Options.Select(option => (Command: command.Name, Option: option)))
            .Where(each =>
                each.Option.HelpName == "FILE" && each.Option.Description.StartsWith("Write", StringComparison.Ordinal)
            )
            .ToList();

        Assert.NotEmpty(writers);
        Assert.All(writers, each => Assert.NotNull(OutputOptions.ExtensionsOf(each.Command, each.Option.Name)));
    }

    [Theory]
    [InlineData(Predict + " --out $/o.xlsx", "End the name in .csv")]
    [InlineData(Predict + " --out $/o.csv --total --total-out $/t.json", "written as CSV")]
    [InlineData("fit Re --example cigarettes --residuals $/o.parquet", "stands for Parquet")]
    [InlineData("fit Re --example cigarettes --save $/o.csv", "written as JSON")]
    [InlineData("compare Re --example cigarettes --report $/o.pdf", "written as HTML")]
    [InlineData("simulate Re --units 3 --out $/o.dta", "a Stata file")]
    [InlineData("reproduce goulard --out $/o.csv.gz", "a packed file")]
    public void Nothing_is_written_under_the_name_of_another_format(string command, string expected)
    {
        Run(command, Data).AssertBadInput(expected);
        Assert.Empty(Directory.GetFiles(In("")));
    }

    [Theory]
    [InlineData(Predict + " --out $/in.csv")]
    [InlineData("weights ring,ids=data --data - --unit id --out $/in.csv")]
    public void The_file_behind_standard_input_is_not_replaced(string command)
    {
        File.WriteAllText(In("in.csv"), Data);

        Run(command, Data).AssertBadInput("it is an input");
        Assert.Equal(Data, File.ReadAllText(In("in.csv")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("id,y\n")]
    [InlineData("id,y\na,1\nb,3\nc,5\nd,\n")]
    [InlineData(Data + "e,5\n")]
    public void Any_other_file_is(string old)
    {
        File.WriteAllText(In("o.csv"), old);

        Assert.Contains("Wrote 1 prediction", Run(Predict + " --out $/o.csv", Data).Text);
        Assert.StartsWith("unit,", File.ReadAllText(In("o.csv")));
    }

    [Theory]
    [InlineData("weights $/w.gwt", ExitStatus.Done)]
    [InlineData("weights $/absent.gal", ExitStatus.BadInput)]
    public void A_failing_standard_error_changes_no_status(string command, int status)
    {
        Save("w.gwt", "2", "a b 3", "b a 3");
        var (output, error) = (new StringWriter(), new FullDisk());

        Assert.Equal(
            status,
            Tool.Run([.. command.Split(' ').Select(word => word.Replace("$/", In("") + "/"))], new(output, error))
        );
        Assert.True(error.WasTried);
        Assert.Equal(status == ExitStatus.Done, output.ToString().Length > 0);
    }

    private sealed class FullDisk : TextWriter
    {
        public bool WasTried { get; private set; }

        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value)
        {
            WasTried = true;
            throw new IOException("No space left on device");
        }
    }
}
