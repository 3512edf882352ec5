using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>Looks for a <see cref="SampleProof"/>: draws states until their rows have the rank that it needs.</summary>
internal static class SampleSearch
{
    // Choices of the parameters, and for each the batches of states, which scatter ever more widely.
    private const int ParameterChoices = 4;
    private const int Batches = 4;
    private const int OctavesPerBatch = 3;

    // Above degree 1 a state gives one row.
    private const int StatesPerMonomial = 2;

    // At degree 1 it gives a row for each variable, so the anchor alone is tried first, and then so many.
    private const int StatesForLinearLaws = 3;

    /// <summary>A proof that has passed its check, or null.</summary>
    public static SampleProof? Of(RealRates rates, int degree)
    {
        if (SampleProof.Monomials(rates, degree) is not { } monomials)
            return null;
        Budget.Foresee(Math.Pow(monomials.Count, 3));
        int rank = SampleProof.FullRank(rates, monomials, degree);
        var anchors = new Anchors(rates);
        for (int choice = 0; choice < ParameterChoices; choice++)
        {
            Rational[] anchor = anchors.Next();
            if (degree == 1 && Checked([anchor]) is { } single)
                return single;

            var rows = new List<(Rational[] Sample, Interval[] Row)>();
            int states = degree == 1 ? StatesForLinearLaws : (StatesPerMonomial * rank) + 1;
            for (int batch = 0; batch < Batches; batch++)
            {
                for (int state = 0; state < states << (degree == 1 ? batch : 0); state++)
                {
                    Rational[] sample =
                        rows.Count == 0 && state == 0 ? anchor : anchors.Around(anchor, 1 + (OctavesPerBatch * batch));
                    rows.AddRange(SampleProof.RowsAt(sample, rates, monomials, degree).Select(row => (sample, row)));
                }

                if (rows.Count == 0)
                    break;
                if (IntervalRank.IndependentRows([.. rows.Select(row => row.Row)], rank) is not { } chosen)
                    continue;
                if (Checked([.. chosen.DefaultIfEmpty(0).Select(i => rows[i].Sample).Distinct()]) is { } proof)
                    return proof;
            }
        }

        return null;

        SampleProof? Checked(Rational[][] samples)
        {
            var proof = new SampleProof(degree, samples);
            return proof.Check(rates) == degree ? proof : null;
        }
    }
}
