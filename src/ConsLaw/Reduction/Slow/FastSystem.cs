using System.Numerics;

namespace ConsLaw.Reduction.Slow;

internal enum Stability
{
    Attracting,
    Repelling,

    /// <summary>The fast system has a law that the pools lack, so its steady state is not isolated.</summary>
    Singular,
}

/// <summary>
/// Judges the fast system along the original's trajectory, by the eigenvalues of the fast variables' rates while all
/// pools and other variables are held.
/// </summary>
internal static class FastSystem
{
    // As a share of a variable's size: how far it is moved for a difference quotient.
    private const double Nudge = 1e-6;

    // An eigenvalue counts as zero if it would take this many times the whole duration to act, and is lost in the
    // error of the largest.
    private const double Never = 1e6;

    /// <summary>What holds at most of the probes.</summary>
    public static Stability StabilityOf(Workspace workspace, Chart chart)
    {
        if (chart.Fast.Count == 0)
            return Stability.Attracting;
        double least = 1 / (Never * workspace.Yardstick.Options.Duration);
        return workspace.Probes.Select(Judge).CountBy(stability => stability).MaxBy(votes => votes.Value).Key;

        Stability Judge(double[] probe)
        {
            if (SchurForm.Of(JacobianAt(probe, workspace, chart)) is not { } schur)
                return Stability.Singular;
            Complex[] values = [.. Enumerable.Range(0, chart.Fast.Count).Select(schur.Eigenvalue)];
            double negligible = Math.Min(least, Nudge * values.Max(value => value.Magnitude));
            if (values.Any(value => value.Magnitude <= negligible))
                return Stability.Singular;
            return values.All(value => value.Real < 0) ? Stability.Attracting : Stability.Repelling;
        }
    }

    private static RealMatrix JacobianAt(double[] probe, Workspace workspace, Chart chart)
    {
        double[] state = [.. probe];
        Array.Resize(ref state, workspace.Field.AllUnknowns.SymbolCount);
        foreach (Pool pool in chart.Pools)
            state[pool.Symbol] = Workspace.ValuesOf(pool.Law, [probe])[0];

        // The state itself, and then one with each fast variable moved.
        int[] fast = [.. chart.Fast.Select(variable => variable.Variable)];
        double[] steps = Array.ConvertAll(fast, variable => Nudge * workspace.Yardstick.Sizes[variable]);
        double[][] states = [.. Enumerable.Range(0, fast.Length + 1).Select(_ => (double[])[.. state])];
        for (int j = 0; j < fast.Length; j++)
            states[j + 1][fast[j]] += steps[j];
        foreach ((int variable, FractionSum image) in chart.Images)
        {
            foreach ((double[] moved, double value) in states.Zip(Workspace.ValuesOf(image, states)))
                moved[variable] = value;
        }

        Array.ForEach(states, workspace.UpdateFunctions);
        double[][] rates = Array.ConvertAll(fast, variable =>
            Workspace.ValuesOf(workspace.Field.Rates[variable], states)
        );
        return new(fast.Length, fast.Length, (i, j) => (rates[i][j + 1] - rates[i][0]) / steps[j]);
    }
}
