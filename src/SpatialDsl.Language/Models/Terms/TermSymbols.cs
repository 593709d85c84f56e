namespace SpatialDsl.Language.Models;

/// <summary>The pieces of which a term's equations are made. Those of the common path have a star.</summary>
internal sealed record TermSymbols(ModelTerm Term, Model Model)
{
    public string Star => Term.IsCommon ? "*" : "";

    public bool IsLeadingShock => Term == Model.LeadingShock(Term.IsCommon);

    /// <summary>A series so many periods ago.</summary>
    public string At(string letter, double lag = 0) => letter + Star + (lag == 0 ? "_t" : $"_{{t−{ModelPrinter.Number(lag)}}}");

    /// <summary>This period's innovation. That of the scope's leading shock is always e.</summary>
    public string Innovation(string letter) => At(IsLeadingShock ? "e" : letter);

    /// <summary>Says that a symbol is normal, with the term's variance.</summary>
    public string Normal(string symbol)
    {
        var label = Model.Parameters.First(parameter => parameter.Term == Term && parameter.IsVariance).Label;
        var inSpace =
            Term.IsCommon ? ""
            : Term.IsOfUnits && Model.Scaling is not null ? " V"
            : " I";
        var ofPeriod = Model.HasPeriodScales && Term.Role == TermRole.Shock ? "g_t " : "";
        return $"{symbol} ~ N(0, {ofPeriod}{label.Letter}²_{label.Subscript}{inSpace})";
    }
}
