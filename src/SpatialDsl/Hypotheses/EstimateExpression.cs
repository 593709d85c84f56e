using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Hypotheses;

/// <summary>A function of the estimates, with its gradient in them.</summary>
internal sealed record Combination(double Value, Vector<double> Gradient);

/// <summary>
/// Reads arithmetic on a fit's estimates. Their names hold brackets and operators themselves, so no grammar can find where one ends:
/// at each operand the longest name that fits is taken, however it is spaced.
/// </summary>
internal sealed partial class EstimateExpression(string text, IReadOnlyList<Estimate> estimates)
{
    private const int DeepestNesting = 50;

    private int at, depth;

    /// <summary>One sum.</summary>
    public Combination Whole() => Finished(Sum());

    /// <summary>What is zero under restrictions such as <c>a = b = 0, c + d = 1</c>. A sum on its own is set to zero.</summary>
    public List<Combination> Restrictions()
    {
        var all = new List<Combination>();
        do
        {
            List<Combination> sides = [Sum()];
            while (Takes("="))
            {
                sides.Add(Sum());
            }

            all.AddRange(
                sides.Count == 1
                    ? sides
                    : sides.Zip(sides.Skip(1), (a, b) => new Combination(a.Value - b.Value, a.Gradient - b.Gradient))
            );
        } while (Takes(",;"));
        return Finished(all);
    }

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[\w.]+(\([^=]*?\)+)?")]
    private static partial Regex Word();

    private T Finished<T>(T result) => Next() is { } extra ? throw Fault($"'{extra}' is out of place") : result;

    private Combination Sum()
    {
        var sum = Product();
        while (Next() is var sign && Takes("+-"))
        {
            var (next, factor) = (Product(), sign == '+' ? 1 : -1);
            sum = new(sum.Value + (factor * next.Value), sum.Gradient + (factor * next.Gradient));
        }

        return sum;
    }

    private Combination Product()
    {
        var a = Operand();
        while (Next() is var operation && Takes("*/"))
        {
            var b = Operand();
            b = operation == '*' ? b : new(1 / b.Value, -b.Gradient / (b.Value * b.Value));
            a = new(a.Value * b.Value, (a.Value * b.Gradient) + (b.Value * a.Gradient));
        }

        return a;
    }

    private Combination Operand()
    {
        if (Next() is not { } first || ++depth > DeepestNesting)
        {
            throw Fault(depth > DeepestNesting ? "it is nested too deeply" : "a name or a number is missing at the end");
        }

        var number = Number().Match(text, at);
        var operand =
            Name(longerThan: number.Length)
            ?? (
                number.Success ? Constant(number)
                : Takes("+-") ? Signed(first)
                : Parenthesised()
            );
        depth--;
        return operand;
    }

    private Combination Constant(Match number)
    {
        at += number.Length;
        return new(double.Parse(number.Value, CultureInfo.InvariantCulture), Vector<double>.Build.Dense(estimates.Count));
    }

    private Combination Signed(char sign) =>
        Operand() is var operand && sign == '-' ? new(-operand.Value, -operand.Gradient) : operand;

    private Combination Parenthesised()
    {
        if (Takes("("))
        {
            var inner = Sum();
            return Takes(")") ? inner : throw Fault("a ')' is missing");
        }

        var word = Word().Match(text, at) is { Success: true } found ? found.Value : text[at..];
        var names = estimates.Select(estimate => estimate.Name);
        throw Say.BadInput(
            $"In '{text}', '{word}' is not an estimate.{Say.DidYouMean(word, names)} There are {Say.List(names, 30)}."
        );
    }

    private Combination? Name(int longerThan)
    {
        var ends = estimates.Select(estimate => Math.Max(EndOf(estimate.Name), EndOf($"`{estimate.Name}`"))).ToList();
        var (end, index) = (ends.DefaultIfEmpty().Max(), ends.IndexOf(ends.DefaultIfEmpty().Max()));
        if (end <= at + longerThan)
        {
            return null;
        }

        at =
            index == ends.LastIndexOf(end)
                ? end
                : throw Fault($"'{estimates[index].Name}' is the name of two estimates, so rename its column");
        return new(estimates[index].Value, Vector<double>.Build.Dense(estimates.Count, j => j == index ? 1 : 0));
    }

    /// <summary>Where a name ends if the text goes on with it, and otherwise 0.</summary>
    private int EndOf(string name)
    {
        static bool Continues(char c) => char.IsLetterOrDigit(c) || c is '_' or '.';
        var end = at;
        foreach (var c in name.Where(c => !char.IsWhiteSpace(c)))
        {
            end = SkipSpaces(end);
            if (end == text.Length || text[end++] != c)
            {
                return 0;
            }
        }

        return
            end < text.Length && (text[end] is ':' or '[' || (Continues(name[^1]) && (Continues(text[end]) || text[end] == '(')))
            ? 0
            : end;
    }

    private int SkipSpaces(int from) => text.Length - text.AsSpan(from).TrimStart().Length;

    private char? Next() => (at = SkipSpaces(at)) < text.Length ? text[at] : null;

    private bool Takes(string symbols)
    {
        var isNext = Next() is { } c && symbols.Contains(c);
        at += isNext ? 1 : 0;
        return isNext;
    }

    private InputException Fault(string reason) =>
        Say.BadInput(
            $"Cannot read '{text}': {reason}. Join the names of estimates and numbers with + - * /, as in 'x + 2*z', or 'x = z' for a test."
        );
}
