namespace SpatialDsl.Language.Models;

/// <summary>One way to write a term: its keyword, so many numbers, and then a filter or none.</summary>
/// <param name="Keyword">Never reserved, unless it is among the keywords of summands.</param>
/// <param name="Takes">What the numbers are, for a message.</param>
/// <param name="Example">Some that would do.</param>
/// <param name="Create">The term, from the numbers.</param>
internal sealed record TermForm(string Keyword, string Takes, double[] Example, Func<double[], ModelTerm> Create)
{
    /// <summary>How many of the first numbers need not be whole.</summary>
    public int Fractions { get; init; }

    public static TermForm Plain(string keyword, TermKind kind) => new(keyword, "one filter or none", [], _ => new(kind));
}

/// <summary>A term in the notation of the papers. Null stands for a line that it does not have.</summary>
/// <param name="Summand">What it adds to u_t, without its filter.</param>
/// <param name="Recursion">How that follows from earlier periods.</param>
/// <param name="Distribution">What is drawn.</param>
internal sealed record TermEquations(string? Summand, string? Recursion, string? Distribution)
{
    /// <summary>What stands before the filter in the summand.</summary>
    public string Factor { get; init; } = "";

    /// <summary>Its own symbol and what that stands for, where the papers do not have it.</summary>
    public (string Symbol, string Meaning)? Legend { get; init; }
}

/// <summary>All that the language, the search and the reports know of one kind of term. Its covariance is the library's <c>Process</c>.</summary>
internal abstract class TermDefinition
{
    public abstract TermRole Role { get; }

    /// <summary>Whether the papers' closed forms allow it among the units' terms.</summary>
    public virtual bool HasClosedForm => false;

    /// <summary>Whether its covariance depends on how far apart two periods are.</summary>
    public virtual bool NeedsSpacing => true;

    /// <summary>Empty for a term with a binder of its own.</summary>
    public virtual TermForm[] Forms => [];

    /// <summary>What a unit's path of it is called in a sentence, for an effect that changes over time.</summary>
    public virtual string? Noun => null;

    /// <summary>Why the numbers of a term will not do, and the mend.</summary>
    public virtual string? Objection(ModelTerm term) => null;

    /// <summary>How many periods it takes, beyond the first, to tell it from white noise.</summary>
    public virtual int ExtraPeriods(ModelTerm term) => 1;

    /// <summary>How many random numbers set the path of an effect.</summary>
    public virtual double Coefficients(ModelTerm term) => 1;

    /// <summary>Its text, with the given text for its filter.</summary>
    public virtual string Print(ModelTerm term, string? filter) =>
        ModelPrinter.Call(Forms[0].Keyword, [.. term.Numbers.Select(ModelPrinter.Number), filter]);

    /// <summary>Any serial coefficients, and its variance.</summary>
    public abstract Parameter[] Parameters(ModelTerm term, Model model);

    public abstract TermEquations Equations(TermSymbols symbols);

    /// <summary>
    /// For the search, where it shows best: a frequency, and its spectrum there over so many periods at a variance of 1. A shock
    /// has none of its own here, as its coefficients decide.
    /// </summary>
    public virtual (double Frequency, double Spectrum)? Peak(ModelTerm term, double periods) => null;
}
