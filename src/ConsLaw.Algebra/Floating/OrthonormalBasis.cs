namespace ConsLaw.Algebra.Floating;

/// <summary>A growing set of orthonormal vectors, by Gram–Schmidt.</summary>
internal sealed class OrthonormalBasis
{
    public List<double[]> Vectors { get; } = [];

    /// <summary>Adds what is new in the vector, unless that is a tiny part of <paramref name="scale"/>.</summary>
    public bool Add(IEnumerable<double> vector, double scale)
    {
        double[] rest = [.. vector];
        foreach (double[] known in Vectors)
            RealMatrix.AddMultiple(rest, -rest.Zip(known, (a, b) => a * b).Sum(), known);
        double length = RealMatrix.Length(rest);
        if (!(length > 1e-5 * scale && length > 1e-12))
            return false;
        Vectors.Add(Array.ConvertAll(rest, entry => entry / length));
        return true;
    }
}
