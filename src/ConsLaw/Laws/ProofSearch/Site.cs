using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>An approximate, non-degenerate equilibrium, with what it takes to choose an ellipsoid around it.</summary>
internal sealed class Site
{
    // The radii of the first ellipsoid, relative to the variables: about one rounding error.
    private const double RoundingError = 1e-16;

    // A variable counts as zero below this share of the largest, or below this size.
    private const double NegligibleShare = 1e-9;
    private const double NegligibleSize = 1e-30;

    // No axis is shorter than this share of the largest variable's, so that the ellipsoid is not too flat.
    private const double ThinnestAxis = 1e-3;

    // Beyond this condition number, too few of a double's sixteen digits are left for an interval test.
    private const double WorstCondition = 1e11;

    // How many times the linear part should outweigh the rounding error on the ellipsoid's surface.
    private const double Margin = 4;

    private readonly Equilibrium tiny;
    private readonly Interval[] residual;
    private readonly RealMatrix jacobian;

    private Site(Equilibrium tiny, Enclosure enclosure)
    {
        this.tiny = tiny;
        residual = enclosure.Residual;
        jacobian = enclosure.Jacobian.Middle;
    }

    /// <summary>An ellipsoid for <see cref="Enclosure.HoldsZero"/>.</summary>
    public Equilibrium Ellipsoid => EllipsoidFor(jacobian.Inverse());

    /// <summary>
    /// The site at <paramref name="point"/>, on the level set of <paramref name="origin"/>; null if it is degenerate
    /// or nearly so.
    /// </summary>
    public static Site? At(ReducedSystem system, double[] origin, double[] point)
    {
        // The ellipsoid gets its shape here and its size later: this first enclosure only measures the rounding error.
        double largest = system.Size(point);
        double[] radii = [.. system.Kept.Select(variable => RoundingError * AxisScale(point[variable], largest))];
        double[] offset = [.. system.Kept.Select(variable => point[variable] - origin[variable])];
        var tiny = new Equilibrium(system.Parameters, origin[..system.Dimension], offset, radii);
        if (system.Enclose(tiny) is not { } enclosure)
            return null;

        double condition = enclosure.Jacobian.Norm * enclosure.Jacobian.Middle.Inverse().Norm;
        return condition < WorstCondition ? new(tiny, enclosure) : null;
    }

    /// <summary>A proof for all degrees, still to be checked, if the equilibrium seems to attract or repel.</summary>
    public AttractorProof? AsAttractor()
    {
        double trace = Enumerable.Range(0, jacobian.RowCount).Sum(i => jacobian[i][i]);
        bool repels = trace > 0;
        RealMatrix? form = LyapunovEquation.Solve(repels ? -jacobian : jacobian);
        return form is null ? null : new(EllipsoidFor(form), repels, form.CholeskyFactor());
    }

    /// <summary>A proof up to at most this degree, still to be checked.</summary>
    public SaddleProof? AsSaddle(int degree) =>
        Eigensystem.Of(jacobian) is { } spectrum ? new(Ellipsoid, spectrum, degree) : null;

    // The axes follow the variables, but for those near zero.
    private static double AxisScale(double value, double largest)
    {
        double size = Math.Abs(value);
        if (size > NegligibleShare * largest && size > NegligibleSize)
            return Math.Max(size, ThinnestAxis * largest);
        return Math.Max(largest, 1);
    }

    /// <summary>
    /// The smallest ellipsoid on whose surface, after this preconditioner, the linear part outweighs the rounding
    /// error.
    /// </summary>
    private Equilibrium EllipsoidFor(IntervalMatrix preconditioner)
    {
        double error = Interval.Norm(preconditioner.Times(residual));
        double factor = 1 + (Margin * error);
        return tiny with { Radii = Array.ConvertAll(tiny.Radii, radius => radius * factor) };
    }
}
