using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>
/// Bounds the linear relations among rates without touching their denominators. A relation also holds
/// among the values and the gradients at any state, and gradients are as sparse as the network.
/// </summary>
internal sealed class SampledRates
{
    private const long StepsPerPolynomial = 50;
    private const long StepsPerPower = 20;

    private readonly Scalars scalars;
    private readonly PrimeField field;
    private readonly Residue[] point;
    private readonly Residue[] inverses;

    // For each symbol s, s·∂f/∂s of the rate in hand.
    private readonly Residue[] slopes;
    private readonly List<int> touched = [];

    private SampledRates(Scalars scalars, Specialisation at)
    {
        this.scalars = scalars;
        field = at.Field;

        // The state is fresh, and the scalars keep the values of the specialisation.
        point = field.RandomPoint(at.Point.Length, at.Random);
        at.Point.AsSpan(scalars.Start..scalars.End).CopyTo(point.AsSpan(scalars.Start));
        inverses = new Residue[point.Length];
        slopes = new Residue[point.Length];
    }

    /// <summary>
    /// A kernel that holds the image of every relation. States are added until its dimension falls to
    /// <paramref name="least"/> or stops falling; then it holds nothing else, unless the states are unlucky.
    /// </summary>
    /// <exception cref="DivideByZeroException">A state is a pole.</exception>
    public static ModularKernel Kernel(VectorField field, Scalars scalars, Specialisation at, int least)
    {
        var samples = new List<Entry[][]>();
        int? previousNullity = null;
        for (int count = 1; ; count *= 2)
        {
            while (samples.Count < count)
            {
                var state = new SampledRates(scalars, at);
                samples.Add([.. field.Rates.Select(state.Column)]);
            }

            var kernel = new ModularKernel(Stacked(samples, field.Dimension, at));
            if (kernel.Nullity <= least || kernel.Nullity == previousNullity)
                return kernel;
            previousNullity = kernel.Nullity;
        }
    }

    // A column for each variable, with the rows of one sample below those of another.
    private static ModularMatrix Stacked(List<Entry[][]> samples, int dimension, Specialisation at)
    {
        int rowsPerSample = at.Point.Length + 1;
        var matrix = new ModularMatrix(at.Field);
        for (int variable = 0; variable < dimension; variable++)
        {
            for (int sample = 0; sample < samples.Count; sample++)
            {
                foreach ((int row, uint value) in samples[sample][variable])
                    matrix.Add((sample * rowsPerSample) + row, value);
            }

            matrix.EndColumn();
        }

        return matrix;
    }

    // The slopes by symbol, and the value in the row after theirs.
    private Entry[] Column(FractionSum rate)
    {
        Residue total = default;
        foreach (Fraction fraction in rate.Fractions)
            total += Accumulate(fraction);

        var column = new List<Entry>(touched.Count + 1) { new(point.Length, total.Value) };
        foreach (int symbol in touched)
        {
            column.Add(new(symbol, slopes[symbol].Value));
            slopes[symbol] = default;
        }

        touched.Clear();
        return [.. column];
    }

    // Returns the fraction's value, and adds its slopes by the quotient rule.
    private Residue Accumulate(Fraction fraction)
    {
        (Polynomial numerator, Denominator denominator) = fraction;
        Residue[] reciprocals = denominator.IsOne
            ? []
            : [.. denominator.Factors.Select(factor => Accumulate(factor.Base, weight: default).Inverse)];
        Residue scale = field.One;
        for (int i = 0; i < reciprocals.Length; i++)
            scale = scale.TimesPower(reciprocals[i], denominator.Factors[i].Multiplicity);

        Residue value = Accumulate(numerator, scale) * scale;
        for (int i = 0; i < reciprocals.Length; i++)
        {
            (Polynomial factor, int multiplicity) = denominator.Factors[i];
            Accumulate(factor, -(value * reciprocals[i] * multiplicity));
        }

        return value;
    }

    // Returns the polynomial's value, and adds its slopes times the weight.
    private Residue Accumulate(Polynomial polynomial, Residue weight)
    {
        Budget.Spend(StepsPerPolynomial + (StepsPerPower * polynomial.AllPowers.Length));
        Residue sum = default;
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            Residue value = field.Image(coefficient);
            foreach ((int symbol, int exponent) in monomial.Powers)
            {
                Residue factor = exponent > 0 ? point[symbol] : InverseAt(symbol);
                value = exponent is 1 or -1 ? value * factor : value.TimesPower(factor, Math.Abs(exponent));
            }

            sum += value;
            value *= weight;
            if (value.IsZero)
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

    private Residue InverseAt(int symbol)
    {
        if (inverses[symbol].IsZero)
            inverses[symbol] = point[symbol].Inverse;
        return inverses[symbol];
    }
}
