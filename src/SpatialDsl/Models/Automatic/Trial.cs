using SpatialDsl.Estimation;

namespace SpatialDsl.Automatic;

/// <summary>Some terms, of the units or of the shared path, fitted in a window beside the pilot's terms for the other part.</summary>
internal sealed record Trial(Window Window, string Terms, Problem Problem, Estimates Estimates)
{
    public double Aic => 2 * (Estimates.Parameters.Length - Estimates.LogLikelihood!.Value);

    public double ValueOf(string name) => Estimates.Parameters[PositionOf(name)];

    public double VarianceOf(string name)
    {
        var k = Estimates.Coefficients.Length + PositionOf(name);
        return Estimates.Covariance[k][k];
    }

    private int PositionOf(string name) => Array.FindIndex(Problem.Parameters.All, parameter => parameter.Name == name);
}
