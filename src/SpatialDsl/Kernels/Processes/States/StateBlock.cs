namespace SpatialDsl.Kernels;

/// <summary>
/// The one definition of a process in time, at a variance of 1: x_t = Z_t a_t, and a_t = G a_{t−1} plus a shock to the first state in Z_t.
/// The Kalman filter, the product Kx, the draws and the components all follow from it. Equal blocks share their states in a filter.
/// </summary>
/// <remarks>The defaults are those of states that are drawn once, independently, and then stay.</remarks>
internal abstract record StateBlock
{
    /// <summary>The number of states. Without any, x_t is the shock itself.</summary>
    public abstract int Size { get; }

    /// <summary>How many of them a period loads on.</summary>
    public virtual int LoadedCount => Size;

    public virtual bool HasShocks => false;

    /// <summary>The block whose states it can share, which is itself unless it only adds shocks to another.</summary>
    public virtual StateBlock Shared => this;

    /// <summary>Whether it has a <see cref="Motion"/>.</summary>
    public virtual bool Moves => false;

    /// <summary>Whether Z_t differs between periods.</summary>
    public virtual bool HasChangingLoadings => false;

    /// <summary>The parameters that it follows, apart from its variance.</summary>
    public virtual IEnumerable<Scalar> Coefficients => [];

    /// <summary>Fills in G and Var(a_1), which come as zeros, each row after row.</summary>
    public virtual void Motion(Span<double> transition, Span<double> start) { }

    /// <summary>Fills in the states that period t loads on, and their loadings. Both count from 0.</summary>
    public abstract void Load(int t, Span<int> states, Span<double> loadings);
}

/// <summary>One number for all periods. It is a level, and its running sum is a slope.</summary>
internal sealed record ConstantState : StateBlock
{
    public override int Size => 1;

    public override void Load(int t, Span<int> states, Span<double> loadings) => (states[0], loadings[0]) = (0, 1);
}

/// <summary>A shock that leaves no state behind. Its running sum is a random walk.</summary>
internal sealed record WhiteNoise : StateBlock
{
    public override int Size => 0;

    public override bool HasShocks => true;

    public override void Load(int t, Span<int> states, Span<double> loadings) { }
}
