using System.CommandLine;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Commands;

/// <summary>A command of the tool. Each one takes <c>--json</c>.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines for the help, without the tool's name.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    protected Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object, at full precision." };

    /// <summary>Returns the exit status, or throws an <see cref="InputException"/> or a <see cref="FitException"/>.</summary>
    public abstract int Run(ParseResult parsed, Terminal terminal);

    /// <summary>Null stands for an option that was not given.</summary>
    protected static void Save(string? path, Action<TextWriter> write)
    {
        if (path is not null)
        {
            OutputFile.Write(path, write);
        }
    }

    protected void Print(IReport report, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(Json))
        {
            report.WriteJson(terminal.Output);
        }
        else
        {
            report.WriteText(terminal.Output);
        }
    }

    protected void AddOptions(IEnumerable<Option> options)
    {
        foreach (var option in options.Append(Json))
        {
            Add(option);
        }
    }
}
