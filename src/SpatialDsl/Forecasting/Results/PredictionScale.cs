namespace SpatialDsl;

/// <summary>The scale on which to predict.</summary>
public enum PredictionScale
{
    /// <summary>That of the formula's left side, such as <c>log(sales)</c>.</summary>
    Model,

    /// <summary>With the response's outer <c>log</c> or <c>sqrt</c> undone. A prediction is then a median, and not a mean.</summary>
    Original,
}
