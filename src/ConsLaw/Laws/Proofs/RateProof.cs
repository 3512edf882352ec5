namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Data from which it follows, with no search, that the listed laws generate all polynomial laws of rates that are not
/// rational.
/// </summary>
internal abstract record RateProof
{
    /// <summary>One or two sentences on the argument.</summary>
    public abstract string Summary { get; }

    /// <summary>The degree up to which the data prove it, <see cref="Proof.AllDegrees"/>, or 0.</summary>
    public abstract int Check(RealRates rates);
}
