using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>Looks for the weights of a <see cref="Closure"/>. The caller bounds the work.</summary>
internal static class ClosureSearch
{
    // Small weights go up to this. With few variables all are tried, and otherwise some that are drawn.
    private const int GreatestSmallWeight = 4;
    private const int MostVariablesToExhaust = 4;
    private const int Draws = 32;

    public static Closure? Find(IReadOnlyList<Polynomial> linear, IReadOnlyList<Polynomial> nonlinear, int dimension)
    {
        if (AdaptedLaws.Of(linear, nonlinear, dimension) is not { } adapted)
            return null;

        int[] variables = adapted.KeptIn(adapted.Laws);
        List<Polynomial[]> tried = [];
        foreach (int[] weights in Weightings(adapted.Laws, variables))
        {
            Budget.Spend(200 + (10L * dimension) + (20L * tried.Count));
            var closure = new Closure([.. Enumerable.Repeat(1, dimension)]);
            foreach ((int variable, int weight) in variables.Zip(weights))
                closure.Weights[variable] = weight;

            Polynomial[] forms = closure.LeadingForms(adapted);
            if (tried.Exists(earlier => earlier.SequenceEqual(forms)))
                continue;
            if (closure.Holds(adapted))
                return closure;
            tried.Add(forms);
        }

        return null;
    }

    // Weights for the given variables, the likeliest first.
    private static IEnumerable<int[]> Weightings(Polynomial[] laws, int[] variables)
    {
        yield return Array.ConvertAll(variables, static _ => 1);
        yield return Balanced(laws, variables);
        foreach (int[] weights in variables.Length <= MostVariablesToExhaust ? All(variables.Length) : Drawn(variables))
            yield return weights;
    }

    // The highest powers of all variables weigh the same, so that p² + x³ + x² leads with p² + x³.
    private static int[] Balanced(Polynomial[] laws, int[] variables)
    {
        Budget.Spend(variables.Length * laws.Sum(law => (long)law.AllPowers.Length));
        int[] degrees = Array.ConvertAll(variables, variable => laws.Max(law => law.DegreeIn(variable)));
        int top = 1;
        foreach (int degree in degrees)
        {
            Integer multiple = top / Integer.Gcd(top, degree) * degree;
            top = multiple.TryGetInt32(out int next) && next <= Closure.GreatestWeight ? next : top;
        }

        return Array.ConvertAll(degrees, degree => Math.Max(top / degree, 1));
    }

    private static IEnumerable<int[]> All(int count)
    {
        if (count == 0)
            return
            [
                [],
            ];
        return from others in All(count - 1)
            from weight in Enumerable.Range(1, GreatestSmallWeight)
            select (int[])[.. others, weight];
    }

    private static IEnumerable<int[]> Drawn(int[] variables)
    {
        var random = new SeededRandom(0);
        for (int draw = 0; draw < Draws; draw++)
            yield return Array.ConvertAll(variables, _ => random.Next(1, GreatestSmallWeight));
    }
}
