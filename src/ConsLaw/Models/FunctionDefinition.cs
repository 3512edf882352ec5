namespace ConsLaw.Models;

/// <summary>A function that a model defines. Its body names its parameters by <see cref="Argument"/>.</summary>
internal sealed record FunctionDefinition(
    string Name,
    IReadOnlyList<string> Parameters,
    Expression Body,
    SourcePlace Place
);
