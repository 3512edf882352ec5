using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>The cosine and sine of an angle, as polynomials in those of a basis of angles.</summary>
internal sealed record Angle(FractionSum Argument, Polynomial Cosine, Polynomial Sine);

/// <summary>Sines and cosines by the addition formulas, and arctangents.</summary>
internal sealed class Angles(GeneratorRing ring)
{
    private static readonly Polynomial One = new(1);

    private readonly Units units = new();
    private readonly Dictionary<Fraction, int> arctangents = [];

    /// <summary>The angles that were asked for, each once up to its sign.</summary>
    public List<Angle> Used { get; } = [];

    /// <summary>Announces an argument of <see cref="Of"/>.</summary>
    public void Expect(FractionSum argument)
    {
        foreach ((Summand summand, Rational number) in Summand.In(argument))
            units.Expect(summand, number);
    }

    public Angle Of(FractionSum argument)
    {
        (Polynomial cosine, Polynomial sine) = (One, Polynomial.Zero);
        foreach ((Summand summand, Rational number) in Summand.In(argument))
        {
            if (QuarterTurns(summand, number) is { } turns)
            {
                for (int turn = 0; turn < turns; turn++)
                    (cosine, sine) = (-sine, cosine);
                continue;
            }

            (int symbol, int multiple) = units.Measure(summand, number, unit => Create(summand.Times(unit)));
            (Polynomial c, Polynomial s) = (
                GeneratorRing.Of(symbol),
                GeneratorRing.Of(symbol + 1) * (Rational)Math.Sign(multiple)
            );
            for (int turn = 0; turn < Math.Abs(multiple); turn++)
                (cosine, sine) = ((cosine * c) - (sine * s), (sine * c) + (cosine * s));
        }

        var angle = new Angle(argument, ring.Reduced(cosine).AsPolynomial!, ring.Reduced(sine).AsPolynomial!);
        if (!Used.Exists(other => other.Cosine.Equals(angle.Cosine)))
            Used.Add(angle);
        return angle;
    }

    public FractionSum Arctangent(FractionSum argument)
    {
        Fraction key = argument.Combine();
        if (!arctangents.TryGetValue(key, out int symbol))
        {
            var formula = new Builtin("arctan", ring.Formulas.Sum(argument));
            FractionSum slope = (argument.Pow(2) + One).Inverse();
            symbol = arctangents[key] = ring.Add(GeneratorKind.Arctangent, formula, argument, _ => slope).Symbol;
        }

        return GeneratorRing.Of(symbol);
    }

    // Null unless it is a multiple of π/2.
    private int? QuarterTurns(Summand summand, Rational number)
    {
        const uint PerTurn = 4;
        bool isPi =
            summand.Denominator.IsOne
            && summand.Monomial.Powers is [(var symbol, 1)]
            && ring.GeneratorAt(symbol)?.Kind == GeneratorKind.Pi;
        return isPi && number * 2 is { IsInteger: true } turns ? (int)turns.Numerator.Mod(PerTurn) : null;
    }

    // The symbol of the cosine. That of the sine is the next.
    private int Create(FractionSum argument)
    {
        Expression formula = ring.Formulas.Sum(argument);
        int cosine = ring.Add(GeneratorKind.Cosine, new Builtin("cos", formula), argument, own =>
            -GeneratorRing.Of(own + 1)
        ).Symbol;
        ring.Add(
            GeneratorKind.Sine,
            new Builtin("sin", formula),
            argument,
            _ => GeneratorRing.Of(cosine),
            sine => sine with { Relation = (2, One - GeneratorRing.Of(cosine, 2)) }
        );
        return cosine;
    }
}
