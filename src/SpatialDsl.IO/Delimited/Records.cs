using Sylvan.Data.Csv;

namespace SpatialDsl.IO.Delimited;

/// <summary>Steps through the rows that are not blank, and knows the line on which each begins.</summary>
internal sealed class Records(DelimitedText source) : IDisposable
{
    private const int LongestRow = 1 << 24;
    private const string Invisible = "\uFEFF\u200B";

    private CsvDataReader? reader;
    private int position;
    private int nextLine = 1;

    public int Line { get; private set; }

    public int Count => reader!.RowFieldCount;

    public bool BeginsWithQuote => reader!.GetRawRecordSpan() is ['"', ..];

    /// <summary>A cell, without the spaces around it.</summary>
    public ReadOnlySpan<char> this[int index] => reader!.GetFieldSpan(index).Trim().Trim(Invisible);

    public bool Next()
    {
        while (Advance())
        {
            for (var j = 0; j < Count; j++)
            {
                if (!this[j].IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(j => this[j].ToString())];

    public void Dispose() => reader?.Dispose();

    private bool Advance()
    {
        try
        {
            reader ??= CsvDataReader.Create(
                new StringReader(source.Text),
                new()
                {
                    HasHeaders = false,
                    Delimiter = source.Delimiter,
                    MaxBufferSize = LongestRow,
                }
            );
            if (!reader.Read())
            {
                return false;
            }
        }
        catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException)
        {
            var fault = error is CsvFormatException ? "is malformed" : Say.Text($"is longer than {LongestRow:N0} characters");
            throw new InputException(
                Say.Text($"{source.Name}, line {nextLine}: the row {fault}. Check its quotes and line ends."),
                error
            );
        }

        // The parser counts rows, which are not lines when some are empty or a cell spans several.
        var raw = reader.GetRawRecordSpan();
        for (; raw is not ['\n', ..] && position < source.Text.Length && source.Text[position] == '\n'; position++)
        {
            nextLine++;
        }

        (Line, nextLine, position) = (nextLine, nextLine + raw.Count('\n'), position + raw.Length);
        return true;
    }
}
