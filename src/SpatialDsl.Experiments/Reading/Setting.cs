using System.Text.RegularExpressions;

namespace SpatialDsl.Experiments.Reading;

/// <summary>A line of a study file, or the option of <c>simulate</c> that has the same name.</summary>
/// <param name="Key">In lower case.</param>
/// <param name="Value">Without the spaces around it.</param>
/// <param name="Where">What messages call it, such as "study.txt, line 3: periods" or "--periods".</param>
internal sealed partial record Setting(string Key, string Value, string Where)
{
    public InputException Refuse(string wanted) => Say.BadInput($"{Where} cannot be '{Value}'. Give {wanted}.");

    public int Whole(int least) => WholeFrom(least, Value) ?? throw Refuse(Say.Text($"a whole number from {least} up"));

    public int[] Counts() =>
        Array.ConvertAll(Items(), item =>
            WholeFrom(1, item) ?? throw Refuse("whole numbers from 1 up, with commas between them")
        );

    public double Number() => InvariantNumber.Finite(Value) ?? throw Refuse("one number, with a decimal point");

    /// <summary>1,5 could be one number or two, so a comma between digits is refused.</summary>
    public double[] Numbers() =>
        Array.ConvertAll(Items(), item =>
            InvariantNumber.Finite(item) is { } number && !CommaInNumber().IsMatch(Value)
                ? number
                : throw Refuse("numbers with decimal points, and a comma and a space between them")
        );

    /// <summary>Splits NAME=VALUE.</summary>
    public (string Name, Setting Value) Named(string example) =>
        Value.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, new(Key, value, $"{Where} {name}"))
            : throw Refuse($"a name and a value, as in {example}");

    /// <summary>Says where a fault lies that the reader of the value cannot place.</summary>
    public T Read<T>(Func<string, T> read)
    {
        try
        {
            return read(Value);
        }
        catch (InputException error) when (error is not SpecException)
        {
            throw new InputException($"{Where}: {error.Message}", error);
        }
    }

    private static int? WholeFrom(int least, string text) =>
        InvariantNumber.Whole(text) is { } value && value >= least ? value : null;

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex CommaInNumber();

    private string[] Items() => Value.Split(',', StringSplitOptions.TrimEntries);
}
