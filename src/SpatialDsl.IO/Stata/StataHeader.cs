using System.Globalization;
using System.Text;

namespace SpatialDsl.IO.Stata;

internal enum StataType
{
    Text,

    /// <summary>A strL: a reference to text that follows the data.</summary>
    LongText,

    /// <summary>A view of a variable in another frame, which holds no data.</summary>
    Alias,
    Whole,
    Real,
}

/// <summary>A variable: its name, its type, its bytes in each observation, and its display format.</summary>
internal sealed record StataVariable(ArraySegment<byte> Name, StataType Type, int Width, string Format);

/// <summary>All that precedes the observations. Formats up to 115 are fixed fields, and later ones put tags around them.</summary>
internal sealed record StataHeader(int Release, long Observations, StataVariable[] Variables)
{
    public const string Opening = "<stata_dta>";
    private const int Oldest = 113;
    private const int Newest = 121;

    public bool IsTagged => Release >= 117;

    public bool IsUnicode => Release >= 118;

    /// <summary>Whether it has room for more than 32,767 variables.</summary>
    public bool IsLarge => Release is 119 or 121;

    public static StataHeader Read(StataBytes file, string name) => file.Skip(Opening) ? Tagged(file, name) : Fixed(file, name);

    private static StataHeader Fixed(StataBytes file, string name)
    {
        var start = file.Take(4);
        var release = Supported(start[0], name);
        file.IsBigEndian = start[1] == 1;
        var (count, observations) = ((int)file.Unsigned(2), file.Unsigned(4));

        // The label and the time stamp.
        file.Take(81 + 18);
        var (types, names) = (file.Take(count), file.Texts(count, 33));

        // The sort order; and after the formats, the names of the value labels and the variables' labels.
        file.Take(2 * (count + 1));
        var formats = file.Texts(count, release == Oldest ? 12 : 49);
        file.Take((33 + 81) * count);

        // Characteristics, each with a kind and a length. Kind 0 ends them.
        for (var kind = 1L; kind != 0;)
        {
            kind = file.Unsigned(1);
            file.Take(file.Unsigned(4));
        }

        (StataType, int) Stored(int code) =>
            code switch
            {
                >= 1 and <= 244 => (StataType.Text, code),
                >= 251 and <= 253 => (StataType.Whole, 1 << (code - 251)),
                254 or 255 => (StataType.Real, 4 << (code - 254)),
                _ => throw file.Damage($"a variable has the unknown type {code}"),
            };
        return new(release, observations, Describe(names, [.. types.Select(code => Stored(code))], formats));
    }

    private static StataHeader Tagged(StataBytes file, string name)
    {
        file.Expect("<header><release>");
        var header = new StataHeader(
            int.TryParse(file.Take(3), NumberStyles.None, CultureInfo.InvariantCulture, out var release) && release >= 117
                ? Supported(release, name)
                : throw file.Damage($"it does not say which format it has"),
            0,
            []
        );
        var (countSize, nameSize) = (header.IsLarge ? 4 : 2, header.IsUnicode ? 129 : 33);
        file.Expect("</release><byteorder>");
        file.IsBigEndian = file.Skip("MSF");
        file.Expect(file.IsBigEndian ? "</byteorder>" : "LSF</byteorder>");
        var count = (int)Math.Min(Section(file, "K", () => file.Unsigned(countSize)), int.MaxValue - 1);
        var observations = Section(file, "N", () => file.Unsigned(header.IsUnicode ? 8 : 4));
        Section(file, "label", () => file.Take(file.Unsigned(header.IsUnicode ? 2 : 1)));
        Section(file, "timestamp", () => file.Take(file.Unsigned(1)));
        file.Expect("</header>");
        Section(file, "map", () => file.Take(14 * 8));
        var types = Section(file, "variable_types", () => file.Take(2L * count));
        var names = Section(file, "varnames", () => file.Texts(count, nameSize));
        Section(file, "sortlist", () => file.Take((count + 1L) * countSize));
        var formats = Section(file, "formats", () => file.Texts(count, header.IsUnicode ? 57 : 49));
        Section(file, "value_label_names", () => file.Take((long)count * nameSize));
        Section(file, "variable_labels", () => file.Take(count * (header.IsUnicode ? 321L : 81L)));
        file.Expect("<characteristics>");
        while (file.Skip("<ch>"))
        {
            file.Take(file.Unsigned(4));
            file.Expect("</ch>");
        }

        file.Expect("</characteristics><data>");
        (StataType, int) Stored(int code) =>
            code switch
            {
                >= 1 and <= 2045 => (StataType.Text, code),
                32768 => (StataType.LongText, 8),
                65525 => (StataType.Alias, 0),
                65526 or 65527 => (StataType.Real, 8 >> (code - 65526)),
                >= 65528 and <= 65530 => (StataType.Whole, 4 >> (code - 65528)),
                _ => throw file.Damage($"a variable has the unknown type {code}"),
            };
        return header with
        {
            Observations = observations,
            Variables = Describe(names, [.. types.Chunk(2).Select(code => Stored((int)file.Unsigned(code)))], formats),
        };
    }

    private static T Section<T>(StataBytes file, string tag, Func<T> read)
    {
        file.Expect($"<{tag}>");
        var content = read();
        file.Expect($"</{tag}>");
        return content;
    }

    private static StataVariable[] Describe(
        ArraySegment<byte>[] names,
        (StataType Type, int Width)[] types,
        ArraySegment<byte>[] formats
    ) =>
        [
            .. names.Select(
                (name, j) => new StataVariable(name, types[j].Type, types[j].Width, Encoding.ASCII.GetString(formats[j]))
            ),
        ];

    private static int Supported(int release, string name) =>
        release is >= Oldest and <= Newest
            ? release
            : throw Say.BadInput(
                $"{name} is a Stata file of format {release}, and formats {Oldest} to {Newest} are read. Save it again in one of them, or export it as CSV."
            );
}
