namespace ConsLaw.Laws.Proofs;

/// <summary>Which laws are shown to be functions of the listed ones.</summary>
internal enum Covered
{
    Nothing,
    Polynomials,

    /// <summary>All that are analytic where the variables and parameters have the signs of the anchor.</summary>
    AnalyticLaws,
}

/// <summary>Data from which it follows, with no search, that every law depends functionally on the listed ones.</summary>
/// <param name="Anchor">The point near which the rates are taken.</param>
/// <param name="LawCount">How many of the listed laws, from the first on, the proof uses.</param>
internal abstract record DependenceProof(Rational[] Anchor, int LawCount)
{
    /// <summary>One sentence on the argument.</summary>
    public abstract string Summary(RealRates rates);

    public Covered Check(RealRates rates) =>
        rates.WithFirstLaws(Anchor, LawCount) is { } local ? Check(local) : Covered.Nothing;

    /// <summary>The same, given the model near the anchor.</summary>
    public abstract Covered Check(LocalModel local);
}
