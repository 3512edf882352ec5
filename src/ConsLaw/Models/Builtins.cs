namespace ConsLaw.Models;

/// <summary>
/// The functions and symbols of SBML's MathML beyond arithmetic, under their MathML names. <c>log</c> always
/// has its base first and <c>root</c> its degree; <c>piecewise</c> has value, condition, …, and perhaps a last value.
/// </summary>
internal static class Builtins
{
    /// <summary>The functions that answers use, as a message lists them.</summary>
    public const string ElementaryNames = "ln exp sqrt abs sin cos tan arctan sinh cosh tanh";

    private const string FurtherElementary = "root log sec csc cot sech csch coth time pi exponentiale";
    private const string Constants = "time avogadro pi exponentiale true false infinity notanumber";
    private const string Unary = """
        abs floor ceiling factorial exp ln not rateOf
        sin cos tan sec csc cot sinh cosh tanh sech csch coth
        arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch arccoth
        """;

    /// <summary>The greatest number whose factorial a double can hold.</summary>
    public const int GreatestFactorial = 170;

    // Powers are computed only for exponents of so many bits, and roots only where a double estimates them exactly.
    private const int ExponentBits = 16;
    private const double GreatestRoot = 1e15;

    private static readonly Dictionary<string, (int Least, int Greatest)> Arities = new([
        .. Taking(0, 0, Constants),
        .. Taking(1, 1, Unary),
        .. Taking(2, 2, "log root delay quotient rem implies neq"),
        .. Taking(1, int.MaxValue, "eq lt leq gt geq max min"),
        .. Taking(0, int.MaxValue, "and or xor piecewise"),
    ]);

    // The value that SBML Level 3 gives it.
    private static Rational Avogadro => ((Rational)10).Pow(15) * 602_214_179;

    /// <summary>The least and greatest number of operands, or null if there is no such builtin.</summary>
    public static (int Least, int Greatest)? Arity(string name) =>
        Arities.TryGetValue(name, out (int, int) arity) ? arity : null;

    /// <summary>The infix sign of a relation, or null for any other builtin.</summary>
    public static string? RelationSign(string name) =>
        name switch
        {
            "eq" => "==",
            "neq" => "!=",
            "lt" => "<",
            "leq" => "<=",
            "gt" => ">",
            "geq" => ">=",
            _ => null,
        };

    /// <summary>Whether its value is true or false.</summary>
    public static bool IsCondition(string name) =>
        name is "true" or "false" or "not" or "and" or "or" or "xor" or "implies" || RelationSign(name) is not null;

    /// <summary>Whether it is a power, or a builtin whose derivative is known.</summary>
    public static bool IsElementary(Expression node) =>
        node is Exponentiation
        || (node is Builtin builtin && $"{ElementaryNames} {FurtherElementary}".Split(' ').Contains(builtin.Name));

    /// <summary>Whether it is a continuous function of its operands, wherever it is defined.</summary>
    public static bool IsContinuous(string name) =>
        !IsCondition(name)
        && name is not ("piecewise" or "floor" or "ceiling" or "quotient" or "rem" or "delay" or "rateOf");

    /// <summary>
    /// The value at rational operands, where it is rational and easily had. True is 1 and false is 0.
    /// </summary>
    public static Rational? Fold(string name, Rational[] operands) =>
        (name, operands) switch
        {
            ("true", _) => 1,
            ("false", _) => 0,
            ("avogadro", _) => Avogadro,
            ("abs", [var x]) => x.Abs,
            ("floor", [var x]) => Floor(x),
            ("ceiling", [var x]) => -Floor(-x),
            ("factorial", [var x]) => Factorial(x),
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

    /// <summary>A power of moderate size, if it is rational.</summary>
    public static Rational? Power(Rational value, Rational exponent)
    {
        if (value.IsOne || (value.IsZero && exponent.Sign > 0))
            return value;
        if (value.IsZero || exponent.Size >= ExponentBits)
            return null;

        (int power, int degree) = ((int)exponent.Numerator.ToDouble(), (int)exponent.Denominator.ToDouble());
        if (degree == 1)
            return Rational.One.TimesPower(value, power);
        if (value.Sign < 0)
            return null;
        return Root(value.Numerator, degree) is { } numerator && Root(value.Denominator, degree) is { } denominator
            ? new Rational(numerator, denominator).Pow(power)
            : null;
    }

    private static IEnumerable<KeyValuePair<string, (int, int)>> Taking(int least, int greatest, string names) =>
        names.Split().Select(name => KeyValuePair.Create(name, (least, greatest))).Where(entry => entry.Key != "");

    private static Rational? Factorial(Rational x)
    {
        if (!x.IsInteger || !x.Numerator.TryGetInt32(out int n) || n is < 0 or > GreatestFactorial)
            return null;
        return Enumerable.Range(1, n).Aggregate(Rational.One, (product, factor) => product * factor);
    }

    private static Integer? Root(Integer value, int degree)
    {
        double estimate = Math.Round(Math.Pow(value.ToDouble(), 1.0 / degree));
        return estimate < GreatestRoot && ((Integer)(long)estimate).Pow(degree) == value ? (long)estimate : null;
    }

    public static Rational Floor(Rational x) => (x.Numerator / x.Denominator) - (x.Sign < 0 && !x.IsInteger ? 1 : 0);

    private static Rational Truth(bool holds) => holds ? 1 : 0;

    private static Rational Chain(Rational[] operands, Func<int, bool> holds) =>
        Truth(operands.Zip(operands.Skip(1), (a, b) => a.CompareTo(b)).All(holds));
}
