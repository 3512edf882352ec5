namespace ConsLaw.Formats.Antimony;

/// <summary>The words to which Antimony gives a meaning.</summary>
internal static class AntimonyWords
{
    /// <summary>What libAntimony does not accept as a name: keywords, default units, constants and functions.</summary>
    public const string Reserved = """
        DNA after at compartment const constraint delete end event ext formula function gene geneProduct has import
        in is maximize minimize model module operator reaction species substanceOnly unit var SBO sbo __main
        area extent length substance time_unit volume
        FALSE False INF Inf NAN NaN TRUE True avogadro exponentiale false inf infinity nan notanumber pi time true
        abs acos acosh acot acoth acsc acsch and arccos arccosh arccot arccoth arccsc arccsch arcsec arcsech arcsin
        arcsinh arctan arctanh asec asech asin asinh atan atanh ceil ceiling cos cosh cot coth csc csch delay divide
        eq equals exp factorial floor geq gt implies lambda leq ln log log10 log2 lt max min minus neq not or
        piecewise plus pow power quotient rateOf rem root sec sech sin sinh sqr sqrt tan tanh times xor
        bernoulli binomial cauchy chisquare exponential gamma laplace lognormal normal poisson rayleigh uniform
        truncatedExponential truncatedGamma truncatedNormal truncatedPoisson
        """;

    // Annotations, statistics, flux-balance data and layout.
    private static readonly HashSet<string> MetadataProperties = SetOf(
        """
        sboTerm kineticLaw
        mean stdev standardDeviation coefficientOfVariation kurtosis median mode sampleSize skewness standardError
        variance confidenceInterval credibleInterval interquartileRange range distribution externalParameter
        gpa geneProductAssociation charge formula chemicalFormula
        layout autolayout style position pos x y size width height color fillColor lineColor lineWidth
        font fontColor fontSize fontStyle fontWeight shape
        """
    );

    /// <summary>The builtin that a name stands for unless the model defines it.</summary>
    public static string? Constant(string name) =>
        name switch
        {
            "time" or "pi" or "avogadro" or "exponentiale" => name,
            "true" or "True" or "TRUE" => "true",
            "false" or "False" or "FALSE" => "false",
            "infinity" or "inf" or "INF" => "infinity",
            "notanumber" or "NaN" or "nan" or "NAN" => "notanumber",
            _ => null,
        };

    /// <summary>Whether a call is a random draw. Two more arguments truncate a distribution.</summary>
    public static bool IsDistribution(string name, int arguments) =>
        name switch
        {
            "bernoulli" => arguments == 1,
            "uniform" => arguments == 2,
            "chisquare" or "exponential" or "poisson" or "rayleigh" => arguments is 1 or 3,
            "normal" or "binomial" or "cauchy" or "gamma" or "laplace" or "lognormal" => arguments is 2 or 4,
            "truncatedExponential" or "truncatedPoisson" => arguments == 3,
            "truncatedNormal" or "truncatedGamma" => arguments == 4,
            _ => false,
        };

    /// <summary>Whether <c>x.property</c> is one of those that do not affect the equations.</summary>
    public static bool IsMetadata(string property) => MetadataProperties.Contains(property);

    /// <summary>The words of a text that has white space between them.</summary>
    public static HashSet<string> SetOf(string words) =>
        [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
}
