using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>A term with its place in the text, before filters have numbers.</summary>
internal sealed record WrittenTerm(Node Syntax, ModelTerm Term, WrittenFilter? Filter = null);
