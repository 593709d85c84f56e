namespace SpatialDsl.Generators.Emit;

/// <summary>Builds C# expressions in which null stands for an identity factor or a zero term.</summary>
internal static class Code
{
    public static string Times(string? factor, string x) => factor is null ? x : $"{factor} * {Enclosed(x)}";

    public static string Solve(string? matrix, string x) => matrix is null ? x : $"{matrix}.Solve({x})";

    public static string? Transposed(string? matrix) => matrix is null ? null : $"{Enclosed(matrix)}.T";

    public static string? Product(params string?[] factors) =>
        factors.Any(factor => factor is not null) ? string.Join(" * ", factors.OfType<string>()) : null;

    /// <summary>PP'.</summary>
    public static string Outer(string? p) => p is null ? "I" : $"{Enclosed(p)} * {Transposed(p)}";

    /// <summary>P'P.</summary>
    public static string Inner(string? p) => p is null ? "I" : $"{Transposed(p)} * {Enclosed(p)}";

    /// <summary>A term that starts with a minus sign is subtracted.</summary>
    public static string? Sum(params string?[] terms) =>
        terms
            .OfType<string>()
            .Aggregate((string?)null, (sum, term) => sum is null ? term
                : term[0] == '-' ? $"{sum} - {term.Substring(1)}"
                : $"{sum} + {term}");

    public static string Call(string function, params string?[] arguments) =>
        $"{function}({string.Join(", ", arguments.OfType<string>())})";

    /// <summary>In parentheses, if it has an operator outside any of its own.</summary>
    public static string Enclosed(string expression)
    {
        var depth = 0;
        foreach (var c in expression)
        {
            depth +=
                c == '(' ? 1
                : c == ')' ? -1
                : 0;
            if (c == ' ' && depth == 0)
            {
                return $"({expression})";
            }
        }

        return expression;
    }
}
