namespace ConsLaw.Algebra.Floating;

/// <summary>A growing set of orthonormal vectors, by Gram–Schmidt.</summary>
internal sealed class OrthonormalBasis
{
    // What is new must pass both: a part of the scale that rounding cannot reach, and a length that is not noise
    // itself.
    private const double LeastShare = 1e-5;
    private const double LeastLength = 1e-12;

    public List<double[]> Vectors { get; } = [];

    /// <summary>Adds the vector's <see cref="NewDirection"/>, if it has one.</summary>
    public bool Add(IEnumerable<double> vector, double scale)
    {
        if (NewDirection(vector, scale) is not { } direction)
            return false;
        Vectors.Add(direction);
        return true;
    }

    /// <summary>
    /// The unit vector along what is new in the vector; null if that is a tiny part of <paramref name="scale"/>.
    /// </summary>
    public double[]? NewDirection(IEnumerable<double> vector, double scale)
    {
        double[] rest = [.. vector];
        foreach (double[] known in Vectors)
            RealMatrix.AddMultiple(rest, -rest.Zip(known, (a, b) => a * b).Sum(), known);
        double length = RealMatrix.Length(rest);
        bool isNew = length > LeastShare * scale && length > LeastLength;
        return isNew ? Array.ConvertAll(rest, entry => entry / length) : null;
    }
}
