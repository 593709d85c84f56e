using System.Globalization;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Language.Tests;

public class FormulaBindingTests
{
    [Theory]
    [InlineData("log(price/cpi) + slag(inc,  W)", "log(price/cpi)|slag(inc,  W)")]
    [InlineData("`two words` + größe + 人口 + gdp.pc + .x + e5 + RE", "two words|größe|人口|gdp.pc|.x|e5|RE")]
    [InlineData("a*b*c + d", "a|b|c|a:b|a:c|b:c|a:b:c|d")]
    [InlineData("a*b:c", "a|b:c|a:b:c")]
    [InlineData("(a + b):factor(c)", "a:factor(c)|b:factor(c)")]
    [InlineData("a:b + b:a + a:a + `a` + I(a)", "a:b|a")]
    [InlineData("log(a/b) + log( (a) / b ) + log(b/a)", "log(a/b)|log(b/a)")]
    [InlineData("c + factor(c)", "c|factor(c)")]
    [InlineData("1", "")]
    public void Terms_are_expanded_named_as_written_and_not_repeated(string terms, string names) =>
        Assert.Equal(names, string.Join("|", Read.Formula("y ~ " + terms).Terms.Select(term => term.Name)));

    [Theory]
    [InlineData("y ~ x", true)]
    [InlineData("y ~ 1 + x", true)]
    [InlineData("y ~ x - 1", false)]
    [InlineData("y ~ -1 + x", false)]
    [InlineData("y ~ x + 0", false)]
    [InlineData("y ~ 0 + x + 1", true)]
    public void The_constant_can_be_dropped(string text, bool hasIntercept) =>
        Assert.Equal(hasIntercept, Read.Formula(text).HasIntercept);

    [Theory]
    [InlineData("a - b - c", "((a - b) - c)")]
    [InlineData("a + b/c*d", "(a + ((b / c) * d))")]
    [InlineData("-a^2", "-(a ^ 2)")]
    [InlineData("(-a)^2", "(-a ^ 2)")]
    [InlineData("a^-b^c", "(a ^ -(b ^ c))")]
    [InlineData("a*1e3 + .5 - 2.5E-1*+2.", "(((a * 1000) + 0.5) - (0.25 * 2))")]
    [InlineData("sqrt(abs(a)) / slag(exp(b), K)", "(sqrt[abs[a]] / K[exp[b]])")]
    public void Arithmetic_groups_as_in_mathematics(string text, string grouped) =>
        Assert.Equal(grouped, Show(Read.Formula($"y ~ I({text})").Terms[0].Variables[0].Value));

    [Theory]
    [InlineData("sin(2*pi*t) + cos(sqrt(pi)*t)", "y|t")]
    [InlineData("sin(`pi`)", "y|pi")]
    [InlineData("I(cos(t)*pi)", "y|t|pi")]
    [InlineData("sin(cos(t)*pi)", "y|t")]
    [InlineData("sin + cos + pi", "y|sin|cos|pi")]
    public void Pi_is_a_number_only_within_an_angle(string terms, string columns) =>
        Assert.Equal(columns.Split('|').Order(), Read.Formula("y ~ " + terms).ColumnNames.Order());

    [Fact]
    public void A_factor_is_its_column() =>
        Assert.Equal(
            new("factor(`a b`)", new ColumnReference("a b"), true),
            Read.Formula("y ~ factor(`a b`)").Terms[0].Variables[0]
        );

    [Fact]
    public void Numbers_ignore_the_culture()
    {
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            Assert.Equal("(y * 1.5)", Show(Read.Formula("I(y*1.5) ~ x").Response.Value));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static string Show(Expression expression) =>
        expression switch
        {
            Constant constant => constant.Value.ToString(CultureInfo.InvariantCulture),
            Negation negation => "-" + Show(negation.Operand),
            Arithmetic arithmetic => $"({Show(arithmetic.Left)} {arithmetic.Operator} {Show(arithmetic.Right)})",
            FunctionCall call => $"{call.Function}[{Show(call.Argument)}]",
            SpatialLag lag => $"{lag.Weights}[{Show(lag.Argument)}]",
            _ => ((ColumnReference)expression).Name,
        };
}
