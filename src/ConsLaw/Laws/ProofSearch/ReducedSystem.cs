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

    // A pivot is at least this share of the largest entry in its row.
    private const double PivotThreshold = 1e-3;

    private readonly VectorField exact;
    private readonly IReadOnlyList<Polynomial> laws;
    private readonly NumericField<double> field;
    private readonly (int Variable, double Slope)[][] directions;

    // For each variable, the kept ones that move it. For each kept one, the variables in its rate.
    private readonly (int Kept, double Slope)[][] movers;
    private readonly int[][] supports;

    private readonly SparseMatrix shifted;
    private readonly SparseLu factors;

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
        double[] point = [.. new double[exact.Dimension], .. parameters.Select(value => value.ToDouble())];
        field = exact.InDoubles(Kept.Select(variable => exact.Rates[variable]), point);
        directions = coordinates.DirectionsAs(static slope => slope.ToDouble());
        movers = Array.ConvertAll(Transposition.Of(coordinates.Directions, exact.Dimension), row =>
            row.Entries.Select(entry => (entry.Index, entry.Value.ToDouble())).ToArray()
        );
        supports = field.Supports();
        shifted = SparseMatrix.WithPattern([.. supports.Select(ColumnsOf)]);
        factors = new(shifted, PivotThreshold);

        int[] ColumnsOf(int[] support, int row) =>
            [
                .. support
                    .SelectMany(variable => movers[variable], (_, mover) => mover.Kept)
                    .Append(row)
                    .Distinct()
                    .Order(),
            ];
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
    public double Residual(double[] point) => RealMatrix.Length(field.Evaluate(point));

    /// <summary>The largest magnitude of a variable.</summary>
    public double Size(double[] point)
    {
        double largest = 0;
        foreach (double value in point.AsSpan(0, Dimension))
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>A function's derivatives along the level set, from those by all the variables.</summary>
    public double[] Along(double[] gradient) =>
        Array.ConvertAll(directions, direction => direction.Sum(entry => gradient[entry.Variable] * entry.Slope));

    /// <summary>The rates of the kept variables, and their derivatives along the level set.</summary>
    public (double[] Rates, SparseMatrix Jacobian) Linearise(double[] point)
    {
        double[] rates = new double[Kept.Length];
        double[] gradient = new double[Dimension];
        double[] along = new double[Kept.Length];
        NumericPoint<double> at = field.At(point);
        SparseMatrix jacobian = shifted.Blank();
        Budget.Spend(StepsPerJacobian + (StepsPerJacobianEntry * jacobian.Values.Length));
        for (int i = 0; i < Kept.Length; i++)
        {
            rates[i] = field.Evaluate(i, at, gradient);
            foreach (int variable in supports[i])
            {
                foreach ((int kept, double slope) in movers[variable])
                    along[kept] += gradient[variable] * slope;
                gradient[variable] = 0;
            }

            for (int entry = jacobian.Starts[i]; entry < jacobian.Starts[i + 1]; entry++)
                (jacobian.Values[entry], along[jacobian.Columns[entry]]) = (along[jacobian.Columns[entry]], 0);
        }

        return (rates, jacobian);
    }

    /// <summary>The solution of (shift·I − J)·x = rates; not finite if that matrix is singular.</summary>
    public double[] Step(double shift, SparseMatrix jacobian, double[] rates)
    {
        for (int entry = 0; entry < jacobian.Values.Length; entry++)
            shifted.Values[entry] = -jacobian.Values[entry];
        for (int i = 0; i < Kept.Length; i++)
            shifted[i, i] += shift;

        double[] step = [.. rates];
        if (factors.TryFactor())
            factors.Solve(step);
        else
            Array.Fill(step, double.NaN);
        return step;
    }
}
