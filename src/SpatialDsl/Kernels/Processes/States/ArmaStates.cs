using SpatialDsl.Numerics;

namespace SpatialDsl.Kernels;

/// <summary>A stationary ARMA, as w_t + Σ ψ_j w_{t−j} for the pure autoregression w. The states are its last values, oldest first.</summary>
internal sealed record ArmaStates(Scalar[] Ar, Scalar[] Ma) : StateBlock
{
    public override int Size => Math.Max(Ar.Length, Ma.Length + 1);

    public override int LoadedCount => Ma.Length + 1;

    public override bool HasShocks => true;

    public override bool Moves => true;

    public override IEnumerable<Scalar> Coefficients => Ar.Concat(Ma);

    public override void Motion(Span<double> transition, Span<double> start)
    {
        var size = Size;
        Span<double> phi = stackalloc double[Ar.Length], covariances = stackalloc double[size];
        for (var j = 0; j < phi.Length; j++)
        {
            transition[^(j + 1)] = phi[j] = Ar[j];
        }

        Autoregression.Autocovariances(phi, covariances);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                start[(i * size) + j] = covariances[Math.Abs(i - j)];
                transition[(i * size) + j] += j == i + 1 ? 1 : 0;
            }
        }
    }

    public override void Load(int t, Span<int> states, Span<double> loadings)
    {
        for (var j = 0; j <= Ma.Length; j++)
        {
            (states[j], loadings[j]) = (Size - 1 - j, j == 0 ? 1 : Ma[j - 1].Value);
        }
    }
}
