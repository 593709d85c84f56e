namespace SpatialDsl.Language.Models;

/// <summary><c>IID</c>, or a filter on its own.</summary>
internal sealed class NoiseTerm : TermDefinition
{
    public override TermRole Role => TermRole.Shock;

    public override bool HasClosedForm => true;

    public override bool NeedsSpacing => false;

    public override int ExtraPeriods(ModelTerm term) => 0;

    public override string Print(ModelTerm term, string? filter) => filter ?? "IID";

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [ModelParameters.ShockVariance(term, model, "noise", "white noise")];

    public override TermEquations Equations(TermSymbols symbols) =>
        new(symbols.Innovation("ε"), null, symbols.Normal(symbols.Innovation("ε")))
        {
            Legend = symbols.IsLeadingShock ? null : ("ε_t", "white noise"),
        };
}

/// <summary><c>RW</c>.</summary>
internal sealed class WalkTerm : TermDefinition
{
    public override TermRole Role => TermRole.Shock;

    public override TermForm[] Forms { get; } = [TermForm.Plain("RW", TermKind.Walk)];

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [ModelParameters.ShockVariance(term, model, "walk", "random walk's steps")];

    public override TermEquations Equations(TermSymbols symbols) =>
        new(
            symbols.At("w"),
            $"{symbols.At("w")} = {symbols.At("w", 1)} + {symbols.Innovation("ζ")}",
            symbols.Normal(symbols.Innovation("ζ"))
        )
        {
            Legend = ("w_t", "a random walk, which starts from 0"),
        };
}
