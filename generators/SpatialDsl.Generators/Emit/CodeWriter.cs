using System.Text;

namespace SpatialDsl.Generators.Emit;

/// <summary>Writes indented C#, with line feeds on every platform.</summary>
internal sealed class CodeWriter
{
    private const int Width = 130;
    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;

    public CodeWriter Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = false;
        return this;
    }

    public CodeWriter Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Line(line);
        }

        return this;
    }

    /// <summary>A blank line, except straight after an opening brace.</summary>
    public CodeWriter Gap()
    {
        if (!atBlockStart)
        {
            text.Append('\n');
        }

        atBlockStart = true;
        return this;
    }

    public CodeWriter Block(string header, Action body)
    {
        Line(header).Line("{");
        (depth, atBlockStart) = (depth + 1, true);
        body();
        depth--;
        return Line("}");
    }

    /// <summary>Private fields of one type, on as few lines as they fit. Null names are left out.</summary>
    public void Fields(string type, IEnumerable<string?> names)
    {
        var line = "";
        foreach (var name in names.OfType<string>())
        {
            if (line.Length > 0 && (4 * depth) + line.Length + name.Length + 3 > Width)
            {
                Line(line + ";");
                line = "";
            }

            line += line.Length == 0 ? $"private {type} {name}" : ", " + name;
        }

        Lines(line.Length == 0 ? [] : [line + ";"]);
    }

    /// <summary>An expression-bodied member under a comment that gives its formula.</summary>
    public CodeWriter Member(string comment, string signature, string expression) =>
        Gap().Line($"// {comment}").Arrow(signature, expression);

    public CodeWriter Arrow(string signature, string expression) =>
        (4 * depth) + signature.Length + expression.Length + 5 <= Width
            ? Line($"{signature} => {expression};")
            : Line($"{signature} =>").Line($"    {expression};");

    public override string ToString() => text.ToString();
}
