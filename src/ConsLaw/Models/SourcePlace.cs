namespace ConsLaw.Models;

/// <summary>Where something was written: a file or an option, and a line and column from 1, or 0 if unknown.</summary>
internal readonly record struct SourcePlace(string? Source, int Line = 0, int Column = 0)
{
    public override string ToString() =>
        (Line, Column) switch
        {
            (0, _) => $"{Source}",
            (_, 0) => $"{Source}:{Line}",
            _ => $"{Source}:{Line}:{Column}",
        };
}
