namespace ConsLaw.Algebra.Floating;

/// <summary>A growing set of orthonormal vectors, by Gram–Schmidt.</summary>
internal sealed class OrthonormalBasis
{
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
        return length > 1e-5 * scale && length > 1e-12 ? Array.ConvertAll(rest, entry => entry / length) : null;
    }
}
