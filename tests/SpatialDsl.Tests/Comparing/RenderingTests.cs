using System.Globalization;
using System.Text.Json;
using SpatialDsl.Formatting;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Comparing;

public class RenderingTests
{
    private const string Awkward = "=a|b_<i>&{50%}\\,\"#\n";

    private static readonly Comparison Small = Comparison.Run(
        [Pooled.Estimator, SpecCompiler.Compile("u = FE", Awkward), ReSar.Estimator],
        Productivity,
        null,
        "log(gsp) ~ I(unemp^2)",
        new() { Holdout = 1 }
    );

    [Theory]
    [InlineData(ReportFormat.Markdown)]
    [InlineData(ReportFormat.Latex)]
    [InlineData(ReportFormat.Csv)]
    public Task Each_format_escapes_users_text(ReportFormat format) =>
        Verify(Small.Render(format)).UseDirectory("Snapshots").UseFileName(format.ToString());

    [Fact]
    public void Json_is_rounded_unless_all_digits_are_asked_for()
    {
        JsonElement Model(int digits) => JsonElement.Parse(Small.Render(ReportFormat.Json, digits)).GetProperty("models")[1];
        var rmse = Small[Awkward].Forecasts.Accuracy.Rmse;
        Assert.Equal((Awkward, rmse), (Model(17).GetProperty("model").GetString(), Model(17).GetProperty("rmse").GetDouble()));
        Assert.Equal(Math.Round(rmse, 3), Model(3).GetProperty("rmse").GetDouble());
        Assert.Throws<InputException>(() => Model(0));
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        string[] Texts() =>
            [
                .. Enum.GetValues<ReportFormat>()
                    .Select(format =>
                        Small.Render(format) + SpecificationTests.Run(Productivity, States48, Output).Render(format)
                    ),
            ];
        var (expected, before) = (Texts(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new("")
        {
            NumberFormat = new()
            {
                NumberDecimalSeparator = ",",
                NumberGroupSeparator = ".",
                NegativeSign = "−",
            },
        };
        try
        {
            Assert.Equal(expected, Texts());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Zero_has_no_sign_and_rounding_error_no_digits()
    {
        Assert.Equal("0.00", Figures.Decimals(-0.001, 2));
        Assert.False(double.IsNegative(Rounding.Decimals(-0.001, 4).Value));
        Assert.Equal(0, Rounding.Settled(new Estimate("x", -3e-17, 1)));
    }
}
