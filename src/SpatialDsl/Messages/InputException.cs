namespace SpatialDsl;

/// <summary>A spec, data, weights or options that cannot be used. The message names the cause and the mend.</summary>
/// <param name="message">What is wrong, where, and what to change.</param>
/// <param name="innerException">The failure that revealed it, if any.</param>
public class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
