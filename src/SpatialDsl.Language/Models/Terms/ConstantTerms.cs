namespace SpatialDsl.Language.Models;

/// <summary><c>FE</c>.</summary>
internal sealed class FixedUnitTerm : TermDefinition
{
    public override TermRole Role => TermRole.Fixed;

    public override bool HasClosedForm => true;

    public override bool NeedsSpacing => false;

    public override string Print(ModelTerm term, string? filter) => "FE";

    public override Parameter[] Parameters(ModelTerm term, Model model) => [];

    public override TermEquations Equations(TermSymbols symbols) => new("μ", null, "μ is fixed, one value for each unit");
}

/// <summary><c>FE(time)</c>, whose effects are among the coefficients.</summary>
internal sealed class FixedPeriodTerm : TermDefinition
{
    public override TermRole Role => TermRole.Fixed;

    public override bool HasClosedForm => true;

    public override bool NeedsSpacing => false;

    public override int ExtraPeriods(ModelTerm term) => 0;

    public override string Print(ModelTerm term, string? filter) => "FE(time)";

    public override Parameter[] Parameters(ModelTerm term, Model model) => [];

    public override TermEquations Equations(TermSymbols symbols) => new(null, null, null);
}

/// <summary><c>RE</c>: drawn once for each unit or group, and the same in every period.</summary>
internal sealed class EffectTerm : TermDefinition
{
    public override TermRole Role => TermRole.Effect;

    public override bool HasClosedForm => true;

    public override bool NeedsSpacing => false;

    public override int ExtraPeriods(ModelTerm term) => term.Group is null ? 1 : 0;

    public override string Print(ModelTerm term, string? filter) =>
        ModelPrinter.Call("RE", filter, term.Group is null ? null : "by: " + ModelPrinter.Column(term.Group));

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [ModelParameters.EffectVariance(term, term.Group ?? "mu", $"{term.Group ?? "unit"} effects")];

    public override TermEquations Equations(TermSymbols symbols) =>
        symbols.Term.Group is { } group
            ? new($"Z_{group} α_{group}", null, symbols.Normal($"α_{group}") + ", one for each group")
            : new("μ", null, symbols.Normal("μ"));

    public override (double, double)? Peak(ModelTerm term, double periods) => (Math.PI / periods / 2, periods);
}
