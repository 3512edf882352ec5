namespace ConsLaw.Tests.Support;

/// <summary>A random system in x0, x1, … and the parameter k, with a known law.</summary>
internal sealed record PlantedSystem(string Text, Polynomial Law)
{
    /// <summary>
    /// The field A·∇φ conserves φ for every skew matrix A. Shears x_i → x_i + c·x_j + d then mix the coordinates.
    /// </summary>
    public static PlantedSystem Of(
        SeededRandom random,
        int dimension,
        int degree,
        Func<Polynomial> coefficient,
        int shears = 3
    )
    {
        Polynomial Variable(int index) => new(1, Monomial.Of(index));
        Polynomial Term(int size) =>
            Enumerable
                .Range(0, size)
                .Aggregate(coefficient(), (term, _) => term * Variable(random.Next(0, dimension - 1)));
        Polynomial law = Term(degree) + Term(random.Next(1, degree - 1)) + Term(random.Next(1, degree - 1));
        Polynomial[] rates = [.. Enumerable.Repeat(Polynomial.Zero, dimension)];
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j < i; j++)
            {
                Polynomial skew = Term(random.Next(0, 1));
                (rates[i], rates[j]) = (rates[i] + (skew * law.Derivative(j)), rates[j] - (skew * law.Derivative(i)));
            }
        }

        while (shears-- > 0)
        {
            int i = random.Next(0, dimension - 1),
                j = (i + random.Next(1, dimension - 1)) % dimension;
            Rational slope = random.Next(1, 3);
            Polynomial image = Variable(i) + (Variable(j) * slope) + new Polynomial(random.Next(-1, 1));
            rates[i] -= rates[j] * slope;
            rates = [.. rates.Select(rate => rate.Substitute(symbol => symbol == i ? image : null))];
            law = law.Substitute(symbol => symbol == i ? image : null);
        }

        return new(Write(rates), law.Restrict(monomial => monomial.DegreeBelow(dimension) > 0));
    }

    /// <summary>The equations; the symbol after the variables is k.</summary>
    public static string Write(IReadOnlyList<Polynomial> rates) =>
        "k = 1\n"
        + string.Concat(
            rates.Select(
                (rate, i) =>
                    $"x{i}' = 0"
                    + string.Concat(
                        rate.Select(term =>
                            $" + ({term.Coefficient})"
                            + string.Concat(
                                term.Monomial.Powers.ToArray()
                                    .Select(power =>
                                        $"*{(power.Symbol < rates.Count ? $"x{power.Symbol}" : "k")}^{power.Exponent}"
                                    )
                            )
                        )
                    )
                    + "\n"
            )
        );
}
