using System.Text;
using System.Text.RegularExpressions;
using SpatialDsl.Formatting;

namespace SpatialDsl.Tests.Comparing;

public class LatexTests
{
    [Theory]
    [InlineData("β₁²", @"$\beta$$_1$$^2$")]
    [InlineData("Łódź", @"\L{}\'{o}d\'{z}")]
    [InlineData("Cafe\u0301 í", @"Caf\'{e} \'{\i}")]
    [InlineData("ά", @"$\acute{\mbox{$\alpha$}}$")]
    [InlineData("Ж人😀", @"\unicodeor{Ж}{Zh}\unicodeor{人}{[U+4EBA]}\unicodeor{😀}{[U+1F600]}")]
    [InlineData("--fix (-0.5) 1e-05", "-{}-fix ($-$0.5) 1e-05")]
    [InlineData("", "")]
    public void Text_is_written_as_pdflatex_can_set_it(string text, string expected) =>
        Assert.Equal(expected, LatexText.Escape(text, 30));

    [Fact]
    public void Nothing_beyond_ascii_reaches_pdflatex()
    {
        var text = string.Concat(Enumerable.Range(0, 0x3000).Select(code => (char)code));
        var latex = Render(new(text) { Notes = [text] });
        Assert.StartsWith(@"\providecommand{\unicodeor}", latex.Split('\n')[1]);
        Assert.True(Ascii.IsValid(Regex.Replace(latex, @"\\unicodeor\{.\}", "")));
    }

    [Fact]
    public void A_long_word_may_break_at_its_punctuation_or_else_anywhere()
    {
        Assert.Equal(@"log(\allowbreak{}price/\allowbreak{}cpi) is", LatexText.Escape("log(price/cpi) is", 4));
        Assert.Equal(@"m\allowbreak{}m\allowbreak{}m", LatexText.Escape("mmm", 2));
    }

    [Fact]
    public void Headings_wrap_before_the_type_shrinks()
    {
        var latex = Render(
            new(
                "T",
                "Model",
                "Coverage of the intervals at the level that was asked for",
                "Score of the intervals over all horizons"
            )
            {
                Rows = [["Re", "1", "2"]],
            }
        );
        Assert.Contains(@"\parbox[b]", latex);
        Assert.DoesNotMatch(@"\\small\b|footnotesize", latex);
    }

    [Fact]
    public void A_large_table_goes_on_in_parts_that_lose_no_cell()
    {
        string[] Row(string label, int i) => [label, .. Enumerable.Range(0, 20).Select(j => Say.Text($"{i}.{j:00000}"))];
        string[][] rows = [.. Enumerable.Range(10, 80).Select(i => Row(i % 2 == 0 ? "Model" : "", i))];

        var parts = Render(new("T", Row("Name", 0)) { Rows = rows }).Split(@"\begin{tabular}")[1..];

        Assert.Equal(
            rows.SelectMany(row => row[1..]).Order(),
            parts.SelectMany(part => Regex.Matches(part, @"\d\d\.\d{5}")).Select(match => match.Value).Order()
        );
        Assert.All(parts, part =>
        {
            var lines = part.Split('\n').Where(line => line.Contains('&')).ToList();
            Assert.Equal(["Name", "Model", ""], new[] { lines[0], lines[1], lines[^1] }.Select(line => line.Split(" &")[0]));

            // At 10 points the line is 40 em of the smallest type, and a cell with its margins is 4.5.
            Assert.InRange(lines[0].Count(c => c == '&'), 1, 8);
            Assert.InRange(lines.Count, 3, 32);
        });
    }

    private static string Render(Section section) => new Report([section]).Text(ReportFormat.Latex);
}
