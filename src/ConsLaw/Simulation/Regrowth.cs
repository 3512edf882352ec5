namespace ConsLaw.Simulation;

/// <summary>
/// Finds the variables that multiply while they are too small to have correct digits, as a tumour does after a
/// treatment. Their errors multiply with them, so an absolute tolerance does not bound what becomes of those.
/// </summary>
/// <param name="negligible">For each variable, the size below which its error no longer shrinks with it.</param>
/// <param name="start">The state at time 0.</param>
internal sealed class Regrowth(double[] negligible, double[] start)
{
    // Below this share of its negligible size, a variable has lost two digits of the tolerance.
    private const double TinyShare = 1e-2;

    // As a share of a variable's own rate of decay: growth that is slower may be the error of the Jacobian.
    private const double JacobianError = 1e-4;

    // A 0 that the model gives has no error. One that the integrator reaches has.
    private readonly bool[] isExactlyZero = Array.ConvertAll(start, value => value == 0);

    /// <summary>Is told the state at the end of each step, before and after the events there.</summary>
    public void Follow(double[] beforeEvents, double[] afterEvents)
    {
        for (int i = 0; i < negligible.Length; i++)
            isExactlyZero[i] = afterEvents[i] == 0 && (isExactlyZero[i] || beforeEvents[i] != 0);
    }

    /// <summary>
    /// The tiny variables that grow, alone or through one another, so fast that the time since the start would
    /// multiply them by e; and the tiny ones that feed those.
    /// </summary>
    public int[] At(Linearisation point)
    {
        bool IsTiny(int i) => !isExactlyZero[i] && Math.Abs(point.State[i]) < TinyShare * negligible[i];
        int[] tiny = [.. Enumerable.Range(0, negligible.Length).Where(IsTiny)];
        List<int> found = Growing(point.Jacobian, tiny, leastRate: 1 / point.State[^1]);
        for (int next = 0; next < found.Count; next++)
        {
            int fed = found[next];
            found.AddRange([.. tiny.Where(source => point.Jacobian[fed][source] != 0).Except(found)]);
        }

        return [.. found];
    }

    // Eliminates in λI − J without exchanges. At the first negative pivot a leading minor is negative, so those
    // variables have a real eigenvalue above λ. That one is then left out, and the search goes on among the rest.
    private static List<int> Growing(RealMatrix jacobian, int[] variables, double leastRate)
    {
        var matrix = new RealMatrix(variables.Length, variables.Length, (i, j) =>
            -jacobian[variables[i]][variables[j]]
        );
        for (int k = 0; k < variables.Length; k++)
            matrix[k][k] += leastRate + (JacobianError * Math.Abs(matrix[k][k]));

        List<int> growing = [];
        for (int k = 0; k < variables.Length; k++)
        {
            if (matrix[k][k] <= 0)
            {
                growing.Add(variables[k]);
                continue;
            }

            for (int i = k + 1; i < variables.Length; i++)
                RealMatrix.AddMultiple(matrix[i][k..], -matrix[i][k] / matrix[k][k], matrix[k][k..]);
        }

        return growing;
    }
}
