using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>
/// Bounds the linear relations among rates without touching their denominators. A relation also holds
/// among the values and the gradients at any state, and gradients are as sparse as the network.
/// </summary>
internal sealed class SampledRates
{
    private readonly Scalars scalars;
    private readonly PrimeField field;
    private readonly Residue[] point;
    private readonly Residue[] inverses;

    // For each symbol s, s·∂f/∂s of the rate in hand.
    private readonly Residue[] slopes;
    private readonly List<int> touched = [];

    private SampledRates(Scalars scalars, Specialisation at)
    {
        (this.scalars, field, point) = (scalars, at.Field, at.Field.RandomPoint(at.Point.Length, at.Random));
        at.Point.AsSpan(scalars.Start..scalars.End).CopyTo(point.AsSpan(scalars.Start));
        (inverses, slopes) = (new Residue[point.Length], new Residue[point.Length]);
    }

    /// <summary>
    /// A kernel that holds the image of every relation. States are added until its dimension falls to
    /// <paramref name="least"/> or stops falling; then it holds nothing else, unless the states are unlucky.
    /// </summary>
    /// <exception cref="DivideByZeroException">A state is a pole.</exception>
    public static ModularKernel Kernel(VectorField field, Scalars scalars, Specialisation at, int least)
    {
        var samples = new List<Entry[][]>();
        for (int count = 1, previous = -1; ; count *= 2)
        {
            while (samples.Count < count)
                samples.Add([.. field.Rates.Select(new SampledRates(scalars, at).Column)]);
            var matrix = new ModularMatrix(at.Field);
            for (int variable = 0; variable < field.Dimension; variable++)
            {
                for (int sample = 0; sample < count; sample++)
                {
                    foreach ((int row, uint value) in samples[sample][variable])
                        matrix.Add((sample * (at.Point.Length + 1)) + row, value);
                }

                matrix.EndColumn();
            }

            var kernel = new ModularKernel(matrix);
            if (kernel.Nullity <= least || kernel.Nullity == previous)
                return kernel;
            previous = kernel.Nullity;
        }
    }

    // The slopes by symbol, and the value in the row after theirs.
    private Entry[] Column(FractionSum rate)
    {
        Residue total = default;
        foreach ((Polynomial numerator, Denominator denominator) in rate.Fractions)
        {
            Residue[] reciprocals = denominator.IsOne
                ? []
                : [.. denominator.Factors.Select(factor => Accumulate(factor.Base, default).Inverse)];
            Residue scale = field.One;
            for (int i = 0; i < reciprocals.Length; i++)
                scale = scale.TimesPower(reciprocals[i], denominator.Factors[i].Multiplicity);
            Residue value = Accumulate(numerator, scale) * scale;
            for (int i = 0; i < reciprocals.Length; i++)
                Accumulate(
                    denominator.Factors[i].Base,
                    -(value * reciprocals[i] * denominator.Factors[i].Multiplicity)
                );
            total += value;
        }

        var column = new List<Entry>(touched.Count + 1) { new(point.Length, total.Value) };
        foreach (int symbol in touched)
        {
            column.Add(new(symbol, slopes[symbol].Value));
            slopes[symbol] = default;
        }

        touched.Clear();
        return [.. column];
    }

    // Returns the polynomial's value, and adds its slopes times the weight.
    private Residue Accumulate(Polynomial polynomial, Residue weight)
    {
        Budget.Spend(50 + (polynomial.AllPowers.Length * 20L));
        Residue sum = default;
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            Residue value = field.Image(coefficient);
            foreach ((int symbol, int exponent) in monomial.Powers)
            {
                Residue factor =
                    exponent > 0 ? point[symbol]
                    : inverses[symbol].IsZero ? inverses[symbol] = point[symbol].Inverse
                    : inverses[symbol];
                value = exponent is 1 or -1 ? value * factor : value.TimesPower(factor, Math.Abs(exponent));
            }

            sum += value;
            if ((value *= weight).IsZero)
                continue;
            foreach ((int symbol, int exponent) in monomial.Powers)
            {
                if (scalars.Contains(symbol))
                    continue;
                if (slopes[symbol].IsZero)
                    touched.Add(symbol);
                slopes[symbol] += exponent == 1 ? value : value * exponent;
            }
        }

        return sum;
    }
}
