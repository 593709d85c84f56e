namespace SpatialDsl.Language.Diagnostics;

/// <summary>The catalogue of diagnostics. The reader raises those below SPD100, and the generator the rest.</summary>
internal static class DiagnosticKinds
{
    private static readonly List<DiagnosticKind> Catalogue = [];

    public static readonly DiagnosticKind Syntax = Add("SPD001", "The text does not parse");
    public static readonly DiagnosticKind Unclosed = Add("SPD002", "A parenthesis or backtick has no partner");
    public static readonly DiagnosticKind LimitExceeded = Add("SPD003", "The text is past a limit");
    public static readonly DiagnosticKind UnknownFilter = Add("SPD004", "Not a filter");
    public static readonly DiagnosticKind UnknownSummand = Add("SPD005", "Not an effect or a remainder");
    public static readonly DiagnosticKind BadArguments = Add("SPD006", "Wrong arguments");
    public static readonly DiagnosticKind BadWeights = Add("SPD007", "Not a name of weights");
    public static readonly DiagnosticKind MissingStatement = Add("SPD008", "A required statement is missing");
    public static readonly DiagnosticKind RepeatedStatement = Add("SPD009", "A statement is repeated");
    public static readonly DiagnosticKind UnknownStatement = Add("SPD010", "Not a statement");
    public static readonly DiagnosticKind ReservedName = Add("SPD011", "The name is reserved");
    public static readonly DiagnosticKind DuplicateName = Add("SPD012", "A name is defined twice");
    public static readonly DiagnosticKind CircularName = Add("SPD013", "A name is defined by itself");
    public static readonly DiagnosticKind UnusedName = Add("SPD014", "A name is never used");
    public static readonly DiagnosticKind TwoRemainders = Add("SPD015", "Two shocks of one kind");
    public static readonly DiagnosticKind FixedWithRandom = Add("SPD016", "Fixed and random effects together");
    public static readonly DiagnosticKind RepeatedEffect = Add("SPD017", "An effect is repeated");
    public static readonly DiagnosticKind BadGroup = Add("SPD018", "Not a usable group column");
    public static readonly DiagnosticKind BadLag = Add("SPD019", "Not a statement of the response's lags");
    public static readonly DiagnosticKind UnknownMethod = Add("SPD020", "Not an estimation method");
    public static readonly DiagnosticKind UnsuitableMethod = Add("SPD021", "The method does not suit the model");
    public static readonly DiagnosticKind BadResponse = Add("SPD022", "Not a usable response");
    public static readonly DiagnosticKind BadTerm = Add("SPD023", "Not a formula term");
    public static readonly DiagnosticKind UnknownFunction = Add("SPD024", "Not a function");
    public static readonly DiagnosticKind BadArithmetic = Add("SPD025", "Not valid in arithmetic");
    public static readonly DiagnosticKind ResponseAsTerm = Add("SPD026", "The response is among the terms");
    public static readonly DiagnosticKind BadOrder = Add("SPD027", "Not a usable order or season length");
    public static readonly DiagnosticKind BadCommon = Add("SPD028", "Not a usable common term");
    public static readonly DiagnosticKind TooManyFilters = Add("SPD029", "More than two filters among the units' terms");
    public static readonly DiagnosticKind BadVariance = Add("SPD030", "Not a variance statement");
    public static readonly DiagnosticKind UnsuitablePast = Add("SPD031", "PAST does not suit the disturbance");

    public static readonly DiagnosticKind BadClassName = Add("SPD101", "The file's name cannot be a class name");
    public static readonly DiagnosticKind DuplicateClassName = Add("SPD102", "Two specs have the same class name");
    public static readonly DiagnosticKind BadAttributeTarget = Add("SPD103", "The class cannot hold a spec");
    public static readonly DiagnosticKind UnreadableFile = Add("SPD104", "The spec file cannot be read");

    public static IReadOnlyList<DiagnosticKind> All => Catalogue;

    private static DiagnosticKind Add(string id, string title)
    {
        var kind = new DiagnosticKind(id, title);
        Catalogue.Add(kind);
        return kind;
    }
}
