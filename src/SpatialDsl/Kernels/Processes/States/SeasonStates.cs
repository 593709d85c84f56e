namespace SpatialDsl.Kernels;

/// <summary>One effect for each season. If they evolve, each takes a step of a walk whenever its season comes.</summary>
internal sealed record SeasonStates(int Length, bool Evolves = false) : StateBlock
{
    /// <summary>Each period's season, or null where they simply follow one another. The sample sets it before the first use.</summary>
    public Func<int, int>? SeasonOf { get; set; }

    public override int Size => Length;

    public override int LoadedCount => 1;

    public override bool HasChangingLoadings => true;

    public override bool HasShocks => Evolves;

    public override StateBlock Shared => this with { Evolves = false };

    public override void Load(int t, Span<int> states, Span<double> loadings) =>
        (states[0], loadings[0]) = (SeasonOf is null ? t % Length : SeasonOf(t), 1);
}
