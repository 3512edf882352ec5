using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Points at which to take a model's rates: in turn near 1, where matrices are well conditioned, and near the model's
/// own values, where its functions are known to be defined. Later ones scatter more, to reach other pieces.
/// </summary>
internal sealed class Anchors(RealRates rates)
{
    private const int WidestSpread = 4;

    // The times at which inputs switch range from microseconds to years in seconds.
    private const int EarliestOctave = -8;
    private const int LatestOctave = 22;

    // The model's own values are moved by this share, since they often lie on the border of a piece.
    private const double Jitter = 1e-3;

    private readonly Draws draws = new(rates.Source.Symbols);
    private int count;

    public Rational[] Next()
    {
        (int round, int turn) = Math.DivRem(count++, 2);
        bool isGiven = turn == 1;
        bool keepsSigns = isGiven || round % 2 == 0;
        int octaves = 1 + (round % WidestSpread);
        return [.. Enumerable.Range(0, rates.InputCount).Select(input => Draws.Exactly(Draw(input)))];

        double Draw(int input)
        {
            if (IsTime(input) && round > 0)
                return AnyTime();
            if (isGiven && draws.Given(input) is { } given)
                return given * (round == 0 ? 1 + (Jitter * draws.NearOne(1)) : draws.NearOne(octaves - (octaves / 2)));
            return draws.NearOne(octaves) * (keepsSigns && rates.MayBeNegative(input) ? -1 : 1);
        }
    }

    /// <summary>Another state and time, with the same values of the symbols that coefficients may hold.</summary>
    public Rational[] Around(Rational[] anchor, int octaves)
    {
        return [.. anchor.Select((value, input) => rates.Scalars.Contains(input) ? value : Moved(value, input))];

        Rational Moved(Rational value, int input) =>
            Draws.Exactly(IsTime(input) && draws.Sign() > 0 ? AnyTime() : value.ToDouble() * draws.NearOne(octaves));
    }

    private double AnyTime() => Math.ScaleB(draws.NearOne(1), draws.Random.Next(EarliestOctave, LatestOctave));

    private bool IsTime(int input) =>
        input >= rates.Source.Symbols.Count
        && rates.Free[input - rates.Source.Symbols.Count].Operation is Builtin { Name: "time" };
}
