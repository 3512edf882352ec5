using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>An approximate, non-degenerate equilibrium, with what it takes to choose an ellipsoid around it.</summary>
internal sealed class Site
{
    private readonly Equilibrium tiny;
    private readonly Interval[] residual;
    private readonly RealMatrix jacobian;

    private Site(Equilibrium tiny, Enclosure enclosure) =>
        (this.tiny, residual, jacobian) = (tiny, enclosure.Residual, enclosure.Jacobian.Middle);

    /// <summary>An ellipsoid for <see cref="Enclosure.HoldsZero"/>.</summary>
    public Equilibrium Ellipsoid => EllipsoidFor(jacobian.Inverse());

    /// <summary>The site at <paramref name="point"/>, on the level set of <paramref name="origin"/>; null if it is degenerate or nearly so.</summary>
    public static Site? At(ReducedSystem system, double[] origin, double[] point)
    {
        // The radii follow the variables, but for those near zero. Their size comes later: this first
        // enclosure only measures the rounding error.
        double largest = system.Size(point);
        double[] radii =
        [
            .. system.Kept.Select(variable =>
                1e-16
                * (
                    Math.Abs(point[variable]) is var size && size > 1e-9 * largest && size > 1e-30
                        ? Math.Max(size, 1e-3 * largest)
                        : Math.Max(largest, 1)
                )
            ),
        ];
        var tiny = new Equilibrium(
            system.Parameters,
            origin[..system.Dimension],
            [.. system.Kept.Select(variable => point[variable] - origin[variable])],
            radii
        );
        return
            system.Enclose(tiny) is { } enclosure
            && enclosure.Jacobian.Norm * enclosure.Jacobian.Middle.Inverse().Norm < 1e11
            ? new(tiny, enclosure)
            : null;
    }

    /// <summary>A proof for all degrees, still to be checked, if the equilibrium seems to attract or repel.</summary>
    public AttractorProof? AsAttractor()
    {
        bool repels = Enumerable.Range(0, jacobian.RowCount).Sum(i => jacobian[i][i]) > 0;
        return LyapunovEquation.Solve(repels ? -jacobian : jacobian) is { } form
            ? new(EllipsoidFor(form), repels, form.CholeskyFactor())
            : null;
    }

    /// <summary>A proof up to at most this degree, still to be checked.</summary>
    public SaddleProof? AsSaddle(int degree) =>
        Eigensystem.Of(jacobian) is { } spectrum ? new(Ellipsoid, spectrum, degree) : null;

    /// <summary>The smallest ellipsoid on whose surface, after this preconditioner, the linear part outweighs the rounding error.</summary>
    private Equilibrium EllipsoidFor(IntervalMatrix preconditioner)
    {
        double factor = 1 + (4 * Interval.Norm(preconditioner.Times(residual)));
        return tiny with { Radii = Array.ConvertAll(tiny.Radii, radius => radius * factor) };
    }
}
