namespace ConsLaw.Formats.Antimony;

/// <summary>The words to which Antimony gives a meaning.</summary>
internal static class AntimonyWords
{
    /// <summary>What libAntimony does not accept as a name: its keywords, constants and functions.</summary>
    public const string Reserved = """
        DNA after at compartment const constraint delete end event ext formula function gene geneProduct has import in is maximize minimize model
        module operator reaction species substanceOnly unit var
        INF Inf NAN NaN False True avogadro exponentiale false inf infinity nan notanumber pi time true
        abs acos acosh acot acoth acsc acsch and arccos arccosh arccot arccoth arccsc arccsch arcsec arcsech arcsin arcsinh arctan arctanh asec asech
        asin asinh atan atanh ceil ceiling cos cosh cot coth csc csch delay divide eq exp factorial floor geq gt implies lambda leq ln log log10 log2
        lt max min minus neq not or piecewise plus pow power quotient rateOf rem root sec sech sin sinh sqr sqrt tan tanh times xor
        bernoulli binomial cauchy chisquare exponential gamma laplace lognormal normal poisson rayleigh uniform
        """;

    /// <summary>The builtin that a name stands for unless the model defines it.</summary>
    public static string? Constant(string name) =>
        name switch
        {
            "time" or "pi" or "avogadro" or "exponentiale" or "true" or "false" or "infinity" or "notanumber" => name,
            "INF" => "infinity",
            "NaN" => "notanumber",
            _ => null,
        };

    /// <summary>Whether a call is a random draw. Two more arguments truncate a distribution.</summary>
    public static bool IsDistribution(string name, int arguments) =>
        (name, arguments)
            is
                ("uniform", 2)
                or
                ("bernoulli", 1)
                or
                ("normal" or "binomial" or "cauchy" or "gamma" or "laplace" or "lognormal", 2 or 4)
                or
                ("chisquare" or "exponential" or "poisson" or "rayleigh", 1 or 3);

    /// <summary>SBML's base units, in either spelling and in the plural.</summary>
    public static bool IsBaseUnit(string name) =>
        name
            is "ampere"
                or "becquerel"
                or "candela"
                or "coulomb"
                or "dimensionless"
                or "farad"
                or "gram"
                or "gray"
                or "henry"
                or "hertz"
                or "item"
                or "joule"
                or "katal"
                or "kelvin"
                or "kilogram"
                or "liter"
                or "litre"
                or "lumen"
                or "lux"
                or "meter"
                or "metre"
                or "mole"
                or "newton"
                or "ohm"
                or "pascal"
                or "radian"
                or "second"
                or "siemens"
                or "sievert"
                or "steradian"
                or "tesla"
                or "volt"
                or "watt"
                or "weber"
        || (name is [.., not 's', 's'] && IsBaseUnit(name[..^1]));

    /// <summary>Whether <c>x.property</c> is an annotation, a statistic, flux-balance data or layout, none of which affects the equations.</summary>
    public static bool IsMetadata(string property) =>
        property
            is "sboTerm"
                or "kineticLaw"
                or "mean"
                or "stdev"
                or "standardDeviation"
                or "coefficientOfVariation"
                or "kurtosis"
                or "median"
                or "mode"
                or "sampleSize"
                or "skewness"
                or "standardError"
                or "variance"
                or "confidenceInterval"
                or "credibleInterval"
                or "interquartileRange"
                or "range"
                or "distribution"
                or "externalParameter"
                or "gpa"
                or "geneProductAssociation"
                or "charge"
                or "formula"
                or "chemicalFormula"
                or "layout"
                or "autolayout"
                or "style"
                or "position"
                or "pos"
                or "x"
                or "y"
                or "size"
                or "width"
                or "height"
                or "color"
                or "fillColor"
                or "lineColor"
                or "lineWidth"
                or "font"
                or "fontColor"
                or "fontSize"
                or "fontStyle"
                or "fontWeight"
                or "shape";
}
