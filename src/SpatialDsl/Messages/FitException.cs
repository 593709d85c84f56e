namespace SpatialDsl;

/// <summary>The input was valid, but the model could not be estimated from it.</summary>
/// <param name="message">Why, and what to try.</param>
public sealed class FitException(string message) : Exception(message);
