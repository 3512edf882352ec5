using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// A field on the level sets of its linear laws, in floating point. A point holds the variables, then the parameters.
/// </summary>
internal sealed class ReducedSystem
{
    private const long StepsPerJacobian = 500;
    private const long StepsPerJacobianEntry = 5;

    private readonly VectorField exact;
    private readonly IReadOnlyList<Polynomial> laws;
    private readonly NumericField<double> field;
    private readonly (int Variable, double Slope)[][] directions;

    private ReducedSystem(
        VectorField exact,
        IReadOnlyList<Polynomial> laws,
        Rational[] parameters,
        ClassCoordinates coordinates
    )
    {
        this.exact = exact;
        this.laws = laws;
        Parameters = parameters;
        Kept = coordinates.Kept;
        field = exact.InDoubles(exact.Rates);
        directions = coordinates.DirectionsAs(static slope => slope.ToDouble());
    }

    public Rational[] Parameters { get; }

    public int Dimension => exact.Dimension;

    public int[] Kept { get; }

    /// <summary>Null if the laws are dependent at these parameter values.</summary>
    public static ReducedSystem? Of(VectorField exact, IReadOnlyList<Polynomial> laws, Rational[] parameters) =>
        ClassCoordinates.Of(laws, exact.Dimension, parameters) is { } coordinates
            ? new(exact, laws, parameters, coordinates)
            : null;

    public Enclosure? Enclose(Equilibrium equilibrium) => equilibrium.Enclose(exact, laws);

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

    /// <summary>The length of the vector of the kept variables' rates.</summary>
    public double Residual(double[] point)
    {
        NumericPoint<double> at = field.At(point);
        return RealMatrix.Length(Array.ConvertAll(Kept, variable => field.Evaluate(variable, at, [])));
    }

    /// <summary>The largest magnitude of a variable.</summary>
    public double Size(double[] point) =>
        point.Take(Dimension).Aggregate(0.0, (largest, value) => Math.Max(largest, Math.Abs(value)));

    /// <summary>A function's derivatives along the level set, from those by all the variables.</summary>
    public double[] Along(double[] gradient) =>
        Array.ConvertAll(directions, direction => direction.Sum(entry => gradient[entry.Variable] * entry.Slope));

    /// <summary>The rates of the kept variables, and their derivatives along the level set.</summary>
    public (double[] Rates, RealMatrix Jacobian) Linearise(double[] point)
    {
        double[] rates = new double[Kept.Length];
        double[] gradient = new double[Dimension];
        NumericPoint<double> at = field.At(point);
        var jacobian = new RealMatrix(Kept.Length, Kept.Length);
        Budget.Spend(StepsPerJacobian + (StepsPerJacobianEntry * Kept.Length * Dimension));
        for (int i = 0; i < Kept.Length; i++)
        {
            Array.Clear(gradient);
            rates[i] = field.Evaluate(Kept[i], at, gradient);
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
