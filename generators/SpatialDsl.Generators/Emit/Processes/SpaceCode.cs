using SpatialDsl.Language.Models;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.Processes;

/// <summary>C# for a covariance in space, S = FVF'. Without unit scales, V = diag(d²) leaves no trace.</summary>
internal sealed class SpaceCode(SpatialFilter? filter, bool isScaled)
{
    private readonly FilterCode f = new(filter);

    public string? B => f.B;

    public string? D => f.D;

    /// <summary>log det S.</summary>
    public string? LogDet => Sum(D is null ? null : $"2 * {D}.LogDet", B is null ? null : $"-2 * {B}.LogDet", LogDetV);

    public string? LogDetV => isScaled ? "V.LogDet" : null;

    /// <summary>Sx.</summary>
    public string Covariance(string x) => f.Covariance(x, isScaled ? half => Times("V", half) : null);

    /// <summary>S⁻¹x.</summary>
    public string Precision(string x) => f.UndoTransposed(isScaled ? Times("V.Inverse", f.Undo(x)) : f.Undo(x));

    /// <summary>A matrix times x, whose own cross product is x'S⁻¹x.</summary>
    public string Whiten(string x) => isScaled ? $"V.Whiten({f.Undo(x)})" : f.Undo(x);

    /// <summary>PVP', as a polynomial.</summary>
    public string Spread(string? p) => isScaled ? Product(p is null ? null : Enclosed(p), "V", Transposed(p))! : Outer(p);

    /// <summary>P'V⁻¹P, as a polynomial.</summary>
    public string Gather(string? p) => isScaled ? Product(Transposed(p), "V.Inverse", p is null ? null : Enclosed(p))! : Inner(p);

    /// <summary>The diagonal of A⁻¹SA⁻ᵀ, where A is null without a lag.</summary>
    public string Diagonal(string? a) =>
        (Product(B, a), D) switch
        {
            (null, null) => isScaled ? "V * Ones" : "Ones",
            (null, _) => $"({Spread(D)}).Diagonal()",
            (var both, null) => $"new Cholesky({Gather(both)}).InverseDiagonal()",
            var (both, _) => $"Cholesky.Saddle({Spread(D)}, {both}).InverseDiagonal()",
        };
}
