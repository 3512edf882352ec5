using ConsLaw.Models;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>A law that eliminates no variable.</summary>
public sealed class UnusedLaw
{
    private readonly SymbolTable symbols;

    internal UnusedLaw(Law law, string reason, SymbolTable symbols) =>
        (Law, Reason, this.symbols) = (law, reason, symbols);

    /// <summary>The law.</summary>
    public Law Law { get; }

    /// <summary>A clause on why not.</summary>
    public string Reason { get; }

    /// <summary>
    /// A sentence on the law and the reason. A law that its parameters make very long is only described.
    /// </summary>
    public override string ToString() =>
        $"Not used: {FindSummary.Swollen(Law, symbols) ?? Law.Expression}, because {Reason}.";
}
