namespace ConsLaw.Models;

/// <summary>
/// The functions and symbols of SBML's MathML beyond arithmetic, under their MathML names. <c>log</c> always
/// has its base first and <c>root</c> its degree; <c>piecewise</c> has value, condition, …, and perhaps a last value.
/// </summary>
internal static class Builtins
{
    /// <summary>The least and greatest number of operands, or null if there is no such builtin.</summary>
    public static (int Least, int Greatest)? Arity(string name) =>
        name switch
        {
            "time" or "avogadro" or "pi" or "exponentiale" or "true" or "false" or "infinity" or "notanumber" => (0, 0),
            "abs"
            or "floor"
            or "ceiling"
            or "factorial"
            or "exp"
            or "ln"
            or "not"
            or "rateOf"
            or "sin"
            or "cos"
            or "tan"
            or "sec"
            or "csc"
            or "cot"
            or "sinh"
            or "cosh"
            or "tanh"
            or "sech"
            or "csch"
            or "coth"
            or "arcsin"
            or "arccos"
            or "arctan"
            or "arcsec"
            or "arccsc"
            or "arccot"
            or "arcsinh"
            or "arccosh"
            or "arctanh"
            or "arcsech"
            or "arccsch"
            or "arccoth" => (1, 1),
            "log" or "root" or "delay" or "quotient" or "rem" or "implies" or "neq" => (2, 2),
            "eq" or "lt" or "leq" or "gt" or "geq" or "max" or "min" => (1, int.MaxValue),
            "and" or "or" or "xor" or "piecewise" => (0, int.MaxValue),
            _ => null,
        };

    /// <summary>The value at rational operands, where it is rational and easily had. True is 1 and false is 0.</summary>
    public static Rational? Fold(string name, Rational[] operands) =>
        (name, operands) switch
        {
            ("true", _) => 1,
            ("false", _) => 0,
            ("avogadro", _) => ((Rational)10).Pow(15) * 602214179,
            ("abs", [var x]) => x.Abs,
            ("floor", [var x]) => Floor(x),
            ("ceiling", [var x]) => -Floor(-x),
            ("factorial", [{ IsInteger: true, Sign: >= 0 } x]) when x.Numerator.TryGetInt32(out int n) && n <= 170 =>
                Enumerable.Range(1, n).Aggregate(Rational.One, (product, factor) => product * factor),
            ("exp" or "cos" or "cosh", [{ IsZero: true }]) => 1,
            ("sin" or "tan" or "sinh" or "tanh", [{ IsZero: true }]) or ("ln", [{ IsOne: true }]) => 0,
            ("root", [{ IsZero: false } degree, var x]) => Power(x, degree.Inverse),
            ("max", _) => operands.Max(),
            ("min", _) => operands.Min(),
            ("not", [var x]) => Truth(x.IsZero),
            ("and", _) => Truth(operands.All(x => !x.IsZero)),
            ("or", _) => Truth(operands.Any(x => !x.IsZero)),
            ("xor", _) => Truth(operands.Count(x => !x.IsZero) % 2 == 1),
            ("implies", [var x, var y]) => Truth(x.IsZero || !y.IsZero),
            ("eq", _) => Chain(operands, order => order == 0),
            ("neq", _) => Chain(operands, order => order != 0),
            ("lt", _) => Chain(operands, order => order < 0),
            ("leq", _) => Chain(operands, order => order <= 0),
            ("gt", _) => Chain(operands, order => order > 0),
            ("geq", _) => Chain(operands, order => order >= 0),
            _ => null,
        };

    /// <summary>A power with a fractional exponent, if the base is a perfect power of moderate size.</summary>
    public static Rational? Power(Rational value, Rational exponent)
    {
        if (value.IsOne || (value.IsZero && exponent.Sign > 0))
            return value;
        return
            value.Sign > 0
            && exponent.Size < 16
            && exponent.Denominator.TryGetInt32(out int degree)
            && exponent.Numerator.TryGetInt32(out int power)
            && Root(value.Numerator, degree) is { } numerator
            && Root(value.Denominator, degree) is { } denominator
            ? new Rational(numerator, denominator).Pow(power)
            : null;
    }

    private static Integer? Root(Integer value, int degree)
    {
        double estimate = Math.Round(Math.Pow(value.ToDouble(), 1.0 / degree));
        return estimate < 1e15 && ((Integer)(long)estimate).Pow(degree) == value ? (long)estimate : null;
    }

    private static Rational Floor(Rational x) => (x.Numerator / x.Denominator) - (x.Sign < 0 && !x.IsInteger ? 1 : 0);

    private static Rational Truth(bool holds) => holds ? 1 : 0;

    private static Rational Chain(Rational[] operands, Func<int, bool> holds) =>
        Truth(operands.Zip(operands.Skip(1), (a, b) => a.CompareTo(b)).All(holds));
}
