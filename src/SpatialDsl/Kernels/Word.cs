using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>A product of weights matrices and their transposes, such as W'W. The empty word is the identity.</summary>
internal sealed class Word : IEquatable<Word>
{
    private readonly (WeightsMatrix Weights, bool Transposed)[] letters;

    private Word((WeightsMatrix, bool)[] letters) => this.letters = letters;

    public static Word Empty { get; } = new([]);

    public IEnumerable<WeightsMatrix> Letters => letters.Select(letter => letter.Weights);

    public static Word Of(WeightsMatrix weights) => new([(weights, false)]);

    public Word Times(Word other) => new([.. letters, .. other.letters]);

    public Word Transpose()
    {
        var reversed = new (WeightsMatrix, bool)[letters.Length];
        for (var i = 0; i < letters.Length; i++)
        {
            var (weights, transposed) = letters[^(i + 1)];
            reversed[i] = (weights, !transposed && !weights.IsSymmetric);
        }

        return new(reversed);
    }

    /// <summary>Multiplies the word out, reusing the products of its beginnings.</summary>
    public SparseMatrix Evaluate(int size, Dictionary<Word, SparseMatrix> known)
    {
        if (!known.TryGetValue(this, out var product))
        {
            known[this] = product =
                letters.Length == 0 ? SparseMatrix.Identity(size)
                : letters.Length == 1 ? Last()
                : known.TryGetValue(Transpose(), out var mirror) ? mirror.Transpose()
                : SparseAlgebra.Product(new Word(letters[..^1]).Evaluate(size, known), Last());
        }

        return product;
    }

    public bool Equals(Word? other) => other is not null && letters.AsSpan().SequenceEqual(other.letters);

    public override bool Equals(object? obj) => Equals(obj as Word);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var (weights, transposed) in letters)
        {
            hash = unchecked((hash * 31) + weights.GetHashCode() + (transposed ? 1 : 0));
        }

        return hash;
    }

    private SparseMatrix Last() => letters[^1].Transposed ? letters[^1].Weights.Transposed : letters[^1].Weights.Entries;
}
