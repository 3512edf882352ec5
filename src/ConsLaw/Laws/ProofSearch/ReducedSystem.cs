using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>A field on the level sets of its linear laws, in floating point. A point holds the variables, then the parameters.</summary>
internal sealed class ReducedSystem
{
    private readonly IReadOnlyList<FractionSum> exactRates;
    private readonly IReadOnlyList<Polynomial> laws;
    private readonly NumericFunctions<double> field;
    private readonly (int Variable, double Slope)[][] directions;

    private ReducedSystem(
        IReadOnlyList<FractionSum> rates,
        IReadOnlyList<Polynomial> laws,
        Rational[] parameters,
        ClassCoordinates coordinates
    )
    {
        (exactRates, this.laws, Parameters, Kept) = (rates, laws, parameters, coordinates.Kept);
        field = new(rates, static value => value.ToDouble());
        directions =
        [
            .. coordinates.Directions.Select(direction =>
                direction.Entries.Select(entry => (entry.Index, entry.Value.ToDouble())).ToArray()
            ),
        ];
    }

    public Rational[] Parameters { get; }

    public int Dimension => exactRates.Count;

    public int[] Kept { get; }

    /// <summary>Null if the laws are dependent at these parameter values.</summary>
    public static ReducedSystem? Of(
        IReadOnlyList<FractionSum> rates,
        IReadOnlyList<Polynomial> laws,
        Rational[] parameters
    ) =>
        ClassCoordinates.Of(laws, rates.Count, parameters) is { } coordinates
            ? new(rates, laws, parameters, coordinates)
            : null;

    public Enclosure? Enclose(Equilibrium equilibrium) => equilibrium.Enclose(exactRates, laws);

    /// <summary>The point on the same level set whose kept variables differ by the offset.</summary>
    public double[] Moved(double[] point, double[] offset)
    {
        double[] moved = [.. point];
        for (int j = 0; j < offset.Length; j++)
        {
            foreach ((int variable, double slope) in directions[j])
                moved[variable] += offset[j] * slope;
        }

        return moved;
    }

    /// <summary>
    /// Pseudo-transient continuation: implicit Euler steps that lengthen until they are Newton's. It moves the
    /// point, and says whether it came to rest.
    /// </summary>
    /// <param name="point">The start.</param>
    /// <param name="step">The first step, in units of the fastest time scale. A negative one runs time backwards.</param>
    /// <param name="staysPositive">Whether steps that leave the positive orthant are refused.</param>
    public bool Settle(double[] point, double step, bool staysPositive)
    {
        (double[] rates, RealMatrix jacobian) = Linearise(point);
        double scale = Size(point);
        step /= jacobian.Norm + 1e-300;
        for (int iteration = 0; iteration < 80; iteration++)
        {
            double[] change = Moved(new double[Dimension], StiffIntegrator.EulerMatrix(jacobian, step).Solve(rates));
            double relative = 0;
            for (int i = 0; i < Dimension; i++)
                relative = Math.Max(
                    relative,
                    staysPositive && point[i] + change[i] < -1e-3 * scale
                        ? 10
                        : Math.Abs(change[i]) / (Math.Abs(point[i]) + (0.1 * scale))
                );
            if (!(relative < 2))
            {
                step /= 4;
                continue;
            }

            RealMatrix.AddMultiple(point.AsSpan(0, Dimension), 1, change);
            if (relative < 1e-10 && Math.Abs(step) * (jacobian.Norm + 1e-300) > 1e9)
                return true;
            if (!(Size(point) < 1e5 * scale))
                return false;
            (rates, jacobian) = Linearise(point);
            step *= Math.Clamp(0.7 / relative, 0.7, relative < 0.01 ? 100 : 4);
        }

        return false;
    }

    /// <summary>Newton's method, each step halved until it lowers the rates. It moves the point, and says whether it came to rest.</summary>
    public bool Solve(double[] point)
    {
        double scale = Size(point);
        for (int iteration = 0; iteration < 100 && Size(point) < 1e5 * scale; iteration++)
        {
            (double[] rates, RealMatrix jacobian) = Linearise(point);
            double[] step = (-jacobian).Solve(rates),
                next = Moved(point, step);
            double length = RealMatrix.Length(step),
                residual = RealMatrix.Length(rates);
            for (double share = 1; length > 1e-6 * scale && !(Residual(next) < (1 - (share / 2)) * residual); )
            {
                if ((share /= 2) < 1e-4)
                    return false;
                next = Moved(point, Array.ConvertAll(step, move => move * share));
            }

            next.CopyTo(point, 0);
            if (length < 1e-10 * scale)
                return true;
        }

        return false;

        double Residual(double[] at) =>
            RealMatrix.Length(Array.ConvertAll(Kept, variable => field.Evaluate(variable, at, [])));
    }

    /// <summary>The largest magnitude of a variable.</summary>
    public double Size(double[] point) =>
        point.Take(Dimension).Aggregate(0.0, (largest, value) => Math.Max(largest, Math.Abs(value)));

    private (double[] Rates, RealMatrix Jacobian) Linearise(double[] point)
    {
        double[] rates = new double[Kept.Length],
            gradient = new double[Dimension];
        var jacobian = new RealMatrix(Kept.Length, Kept.Length);
        Budget.Spend(500 + (5L * Kept.Length * Dimension));
        for (int i = 0; i < Kept.Length; i++)
        {
            Array.Clear(gradient);
            rates[i] = field.Evaluate(Kept[i], point, gradient);
            Span<double> row = jacobian[i];
            for (int j = 0; j < row.Length; j++)
            {
                foreach ((int variable, double slope) in directions[j])
                    row[j] += gradient[variable] * slope;
            }
        }

        return (rates, jacobian);
    }
}
