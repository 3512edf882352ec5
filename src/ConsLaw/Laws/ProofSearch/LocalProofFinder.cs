using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Looks for a <see cref="LocalProof"/>: chooses special values and a piece that add no linear law, and hands the rates
/// there to a <see cref="ProofFinder"/>.
/// </summary>
/// <param name="rates">The rates, whose listed polynomial laws are all linear.</param>
/// <param name="degree">The degree that is asked for.</param>
internal sealed class LocalProofFinder(RealRates rates, int degree)
{
    // Anchors for one choice of special values: to find where the functions are defined, or a piece that serves.
    private const int AnchorsIfSmooth = 4;
    private const int AnchorsIfInPieces = 16;

    private readonly Queue<Dictionary<int, Rational>> untried = new(SpecialValues.For(rates));
    private readonly List<Route> routes = [];

    /// <summary>The strongest proof so far.</summary>
    public LocalProof? Proof { get; private set; }

    /// <summary>The degree that it reaches, or 0.</summary>
    public int Reach { get; private set; }

    private bool IsDone => Reach == Proofs.Proof.AllDegrees;

    /// <inheritdoc cref="ProofFinder.TryQuickly"/>
    public void TryQuickly(long steps)
    {
        while (!IsDone && untried.TryDequeue(out Dictionary<int, Rational>? special))
        {
            if (Budget.TryWithin(Effort.RealRates.Localise, () => RouteFor(special)) is not { } route)
                continue;
            routes.Add(route);
            if (route.Field.RealFunctions.Count == 0)
                Consider(route, inner: null, reach: 1);
            route.Finder.TryQuickly(steps);
            Consider(route, route.Finder.Proof, route.Finder.Reach);
        }
    }

    /// <summary>The harder search, with the work shared among the choices of special values.</summary>
    public void TryHarder(long steps)
    {
        foreach (Route route in routes.TakeWhile(_ => !IsDone))
        {
            route.Finder.TryHarder(steps / routes.Count);
            Consider(route, route.Finder.Proof, route.Finder.Reach);
        }
    }

    /// <summary>Where the rates have become rational, settles one degree after another by elimination.</summary>
    public void SqueezeUpTo(int last)
    {
        foreach (Route route in routes.TakeWhile(_ => Reach < last))
        {
            try
            {
                route.Finder.SqueezeUpTo(last);
            }
            finally
            {
                Consider(route, route.Finder.Proof, route.Finder.Reach);
            }
        }
    }

    private Route? RouteFor(Dictionary<int, Rational> values)
    {
        var anchors = new Anchors(rates);
        int[] special = [.. values.Keys.Order()];
        bool isInPieces = rates.Functions.Any(Decisions.AreNeededBy);
        for (int attempt = 0; attempt < (isInPieces ? AnchorsIfInPieces : AnchorsIfSmooth); attempt++)
        {
            Rational[] anchor = [.. anchors.Next().Select((value, input) => values.GetValueOrDefault(input, value))];
            if (rates.WithLinearLaws(anchor, special) is not { } local)
                continue;
            if (!HasMoreLaws(local) && LocalProof.InnerLaws(local, rates) is { } laws)
                return new(anchor, special, local.Field, new(local.Field, laws, degree));
            if (!isInPieces)
                return null;
        }

        return null;
    }

    private bool HasMoreLaws(LocalModel local)
    {
        int count = local.Linear.Count + local.Others.Count;
        return local.Field.RealFunctions.Count > 0 && LocalProof.LinearBound(local.Field, rates.Scalars, count) > count;
    }

    private void Consider(Route route, Proof? inner, int reach)
    {
        if (reach > Reach)
            (Proof, Reach) = (new(route.Anchor, route.Special, inner), reach);
    }

    private sealed record Route(Rational[] Anchor, int[] Special, VectorField Field, ProofFinder Finder);
}
