using SpatialDsl.Cli.Output;
using SpatialDsl.Formatting;

namespace SpatialDsl.Cli.Tests;

public class OutputTests
{
    [Theory]
    [InlineData(0, "0")]
    [InlineData(1e-9, "1.000e-09")]
    [InlineData(-0.00012346, "-0.0001235")]
    [InlineData(9.99996, "10.00")]
    [InlineData(123456.7, "123457")]
    [InlineData(1.5e9, "1.500e+09")]
    [InlineData(double.NaN, "")]
    public void Numbers_are_readable_at_any_scale(double value, string expected) =>
        Assert.Equal(expected, Figures.Significant(value, 4));

    [Fact]
    public void Progress_shows_only_after_a_second_and_is_wiped()
    {
        var (screen, clock) = (new StringWriter(), new Clock());
        using (var progress = new ProgressLine(screen, clock))
        {
            progress.Report(new(1, 0));
            Assert.Empty(screen.ToString());
            clock.Seconds = 2;
            progress.Report(new(40, -1.5));
        }

        Assert.Matches("^\rFitting: 2 s, 40 evaluations, log-likelihood -1.500\r {51}\r$", screen.ToString());
    }

    [Fact]
    public void A_fit_that_did_not_converge_is_flagged()
    {
        var fit = Catalogue
            .Get("Pooled")
            .Fit(new(new Table().With("id", [1, 2, 3]).With("y", [1, 2, 4]), "id"), formula: "y ~ 1");

        Assert.StartsWith(
            "NOT CONVERGED",
            FitText.Lines(new(fit.Estimator, fit.Problem, fit.Estimates with { Converged = false }))[^1]
        );
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
