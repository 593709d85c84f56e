using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.IO.Maps.Sqlite;

/// <summary>The stored columns of a table, which SQLite records only as the text of its CREATE TABLE.</summary>
internal sealed partial class TableDefinition
{
    private static readonly string[] Constraints = ["CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN"];

    private readonly object?[] defaults;
    private readonly int idColumn;

    private TableDefinition(List<List<string>> clauses)
    {
        // A generated column is worked out when it is read, unless it says that it is stored.
        var columns = clauses.FindAll(clause =>
            !Constraints.Any(word => Is(clause[0], word))
            && (After(clause, "AS") is null || clause.Exists(word => Is(word, "STORED")))
        );
        Names = [.. columns.Select(column => Unquoted(column[0]))];
        defaults = [.. columns.Select(column => Literal(After(column, "DEFAULT")))];

        // A lone primary key of type INTEGER is the row's own id, and is not stored again.
        var key = clauses.Find(clause => Is(After(clause, "PRIMARY"), "KEY"));
        var keyName =
            key is null ? null
            : columns.Contains(key) ? Is(After(key, "KEY"), "DESC") ? null : key[0]
            : After(key, "KEY") is ['(', .. var list] && Words(list) is [var only, ..] words && !words.Contains(",") ? only
            : null;
        idColumn = columns.FindIndex(column =>
            keyName is not null
            && Is(Unquoted(column[0]), Unquoted(keyName))
            && column is [_, var type, ..]
            && Is(Unquoted(type), "INTEGER")
        );
    }

    public string[] Names { get; }

    /// <summary>Null unless it is an ordinary table, with an id for each row.</summary>
    public static TableDefinition? Parse(string sql)
    {
        var (clauses, depth) = (new List<List<string>> { new() }, 0);
        var (words, inner) = (Words(sql).SkipWhile(word => word != "(").ToList(), new List<string>());
        foreach (var (at, word) in words.Index())
        {
            depth -= word == ")" ? 1 : 0;
            if (depth == 0 && at > 0)
            {
                var isOrdinary = clauses.TrueForAll(clause => clause.Count > 0) && !words[at..].Exists(rest => Is(rest, "ROWID"));
                return isOrdinary ? new(clauses) : null;
            }

            // What is within further brackets becomes one word.
            if (depth > 1 || (depth == 1 && word == "("))
            {
                inner.Add(word);
            }
            else if (depth == 1 && word == ",")
            {
                clauses.Add([]);
            }
            else if (depth == 1)
            {
                clauses[^1].Add(word == ")" ? string.Join(' ', inner) : word);
                inner.Clear();
            }

            depth += word == "(" ? 1 : 0;
        }

        return null;
    }

    /// <summary>A row that is older than a column has that column's default. Null if the row has too many values.</summary>
    public object?[]? Row(long id, object?[] stored)
    {
        if (stored.Length > Names.Length)
        {
            return null;
        }

        object?[] row = [.. stored, .. defaults.AsSpan(stored.Length)];
        if (idColumn >= 0)
        {
            row[idColumn] = id;
        }

        return row;
    }

    private static bool Is(string? word, string keyword) => keyword.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static string? After(List<string> clause, string keyword) =>
        clause.FindIndex(word => Is(word, keyword)) is >= 0 and var at ? clause.ElementAtOrDefault(at + 1) : null;

    private static List<string> Words(string sql) =>
        [.. Word().Matches(sql).Select(match => match.Value).Where(word => word is not (['-', '-', ..] or ['/', '*', ..]))];

    private static string Unquoted(string word) =>
        word switch
        {
            ['[', .. var text, ']'] => text,
            [('"' or '\'' or '`') and var quote, .. var text, _] => text.Replace($"{quote}{quote}", $"{quote}"),
            _ => word,
        };

    private static object? Literal(string? word) =>
        word switch
        {
            ['(', ' ', .. var inner] => Literal(inner.TrimStart('(', ' ').TrimEnd(')', ' ')),
            ['\'' or '"', ..] => Unquoted(word),
            _ when long.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole) => whole,
            _ when double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
            _ => Is(word, "TRUE") ? 1L
            : Is(word, "FALSE") ? 0L
            : null,
        };

    /// <summary>A comment, a quoted text or name, a number, a plain word, or one other character.</summary>
    [GeneratedRegex(
        """
        --[^\n]* | /\*[\s\S]*?(?:\*/|\z)
        | (?:'[^']*')+ | (?:"[^"]*")+ | (?:`[^`]*`)+ | \[[^\]]*\]
        | [+-]?\.?\d[\d.]*(?:[eE][+-]?\d+)?
        | [\w$\u0080-\uFFFF]+
        | \S
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Word();
}
