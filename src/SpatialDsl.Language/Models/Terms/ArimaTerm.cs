namespace SpatialDsl.Language.Models;

/// <summary>A stationary ARMA(p, q), or with d = 1 its running sum from t = 1.</summary>
internal readonly record struct ArimaOrder(int P, int D, int Q);

/// <summary><c>AR(p)</c>, <c>MA(q)</c> or <c>ARIMA(p, d, q)</c>.</summary>
internal class ArimaTerm : TermDefinition
{
    public override TermRole Role => TermRole.Shock;

    public override TermForm[] Forms { get; } =
    [
        new("AR", "its order", [2], n => Of(n[0], 0, 0)),
        new("MA", "its order", [1], n => Of(0, 0, n[0])),
        new("ARIMA", "the orders p, d and q", [1, 1, 0], n => Of(n[0], n[1], n[2])),
    ];

    public override string? Objection(ModelTerm term) =>
        term.Order switch
        {
            (0, 0, 0) => "With all its orders 0 this is white noise. Write 'IID', or a filter alone.",
            { D: > 1 } => "d is 0 or 1. For a trend as well, add 'SLOPE'.",
            { P: > Limits.SerialOrder } or { Q: > Limits.SerialOrder } =>
                $"The orders p and q are at most {Limits.SerialOrder}. For a longer cycle, add 'SEASON(m)'.",
            _ => null,
        };

    public override int ExtraPeriods(ModelTerm term) => Math.Max(1, term.Order.P + term.Order.Q);

    public override string Print(ModelTerm term, string? filter) =>
        term.Order switch
        {
            (var p, 0, 0) => ModelPrinter.Call("AR", ModelPrinter.Number(p), filter),
            (0, 0, var q) => ModelPrinter.Call("MA", ModelPrinter.Number(q), filter),
            var (p, d, q) => ModelPrinter.Call(
                "ARIMA",
                ModelPrinter.Number(p),
                ModelPrinter.Number(d),
                ModelPrinter.Number(q),
                filter
            ),
        };

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [
            .. Enumerable.Range(1, term.Order.P).Select(lag => Serial(term, ParameterKind.Rho, lag, term.Order.P)),
            .. Enumerable.Range(1, term.Order.Q).Select(lag => Serial(term, ParameterKind.Psi, lag, term.Order.Q)),
            ModelParameters.ShockVariance(term, model, "e", "innovations"),
        ];

    public override TermEquations Equations(TermSymbols symbols)
    {
        var series = symbols.Term.Order.D == 0 ? "ν" : "Δν";
        IEnumerable<string> Lags(ParameterKind kind, string letter) =>
            from parameter in symbols.Model.Parameters
            where parameter.Term == symbols.Term && parameter.Kind == kind
            select $"{parameter.Label.Letter}{parameter.Label.Subscript} {symbols.At(letter, parameter.Lag)}";
        string[] right = [.. Lags(ParameterKind.Rho, series), symbols.At("e"), .. Lags(ParameterKind.Psi, "e")];
        return new(symbols.At("ν"), $"{symbols.At(series)} = {string.Join(" + ", right)}", symbols.Normal(symbols.At("e")))
        {
            Legend = ("ν_t", "a serially correlated process"),
        };
    }

    private static ModelTerm Of(double p, double d, double q) => new(TermKind.Arima) { Order = new((int)p, (int)d, (int)q) };

    private static Parameter Serial(ModelTerm term, ParameterKind kind, int lag, int order)
    {
        var number = term.Kind == TermKind.Ar1 ? "" : ModelPrinter.Number(lag);
        var (name, letter, what) = kind == ParameterKind.Rho ? ("rho", "ρ", "autoregression") : ("psi", "ψ", "moving average");
        var label = new ParameterLabel(letter, number, number.Length == 0 ? "serial correlation" : $"{what} at lag {number}");
        return new(name + number, kind, order == 1 ? ParameterRange.Correlation : ParameterRange.Polynomial, label)
        {
            Term = term,
            Lag = lag,
        };
    }
}

/// <summary><c>AR1</c>, the papers' remainder. Its coefficient has no number.</summary>
internal sealed class Ar1Term : ArimaTerm
{
    public override bool HasClosedForm => true;

    public override TermForm[] Forms { get; } = [TermForm.Plain("AR1", TermKind.Ar1)];

    public override string Print(ModelTerm term, string? filter) => ModelPrinter.Call("AR1", filter);
}
