namespace ConsLaw;

/// <summary>
/// A model, or a request about it, is at fault. The message gives the place, the cause and the remedy.
/// </summary>
public sealed class ModelException : Exception
{
    internal ModelException(Models.SourcePlace place, string cause, string remedy)
        : base($"{(place.Source is null ? "" : $"{place}: ")}{cause}. {remedy}.") =>
        (Line, Column) = (place.Line > 0 ? place.Line : null, place.Column > 0 ? place.Column : null);

    /// <summary>The line of the fault, from 1, if it has one.</summary>
    public int? Line { get; }

    /// <summary>The column of the fault, from 1, if it has one.</summary>
    public int? Column { get; }

    /// <summary>If an integration failed, how far it got.</summary>
    internal double? TimeReached { get; init; }
}
