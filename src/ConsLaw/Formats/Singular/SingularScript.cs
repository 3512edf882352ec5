using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>
/// A Singular script that starts with the ring of a model's variables over the field of its parameters.
/// </summary>
internal sealed class SingularScript : Page
{
    // Singular's keywords, and the names that it defines as it starts.
    private const string Reserved = """
        ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top Up ZZ alias align and apply attrib
        bareiss basering betti bigint bigintmat bracket branchTo break breakpoint char char_series charstr checkww
        chinrem cleardenom close coef coeffs cone continue contract convhull create_ring cring crossprod datetime
        dbprint def defined deg degBound degree delete delkbclass denominator det diff dim div division dump echo
        eliminate else envelope eval example execute exit export exportto extgcd facstd factmodd factorize fan farey
        fetch fglm fglmquot find finduni for forif fprintf freemodule fres frwalk gcd gen getdump groebner help
        highcorner hilb hilbRing homog hres ideal if imap impart importfrom indepSet insert int interpolation
        interred intersect intersect1 intmat intvec jacob janet jet kbase kbclass kbprepare keepring kernel kill
        killattrib koszul kres laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load lres
        ludecomp luinverse lusolve map matrix max maxideal memory min minbase minor minpoly minres mod mod_init
        module modulo monitor monomial mpresmat mres mstd mult multBound multiplicity nameof names nc_algebra
        ncalgebra ncols newline newstruct noether not npars nres nrows number numerator nvars open oppose opposite
        option or ord ordstr package pagewidth par par2varRing parameter pardeg parse_L1 parse_L2 parse_L3
        parse_ordering parse_var parstr pause poly polyBucket polytope preimage prime primefactors print printf
        printlevel proc prune pyobject qhweight qrds qring qslimgb quit quot quot1 quote quotient quotient0
        quotient1 quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce reference regularity
        repart res reservedName reservedNameList resolution restart resultant return rightstd ring ring_list
        ringlist rtimer rvar sba setring shared short simplex simplify size slimgb smatrix sortvec sprintf sqrfree
        sres status std stdfglm stdhilb string subst system syz tensor test timer trace transpose tuple_to_tokens
        twostd type typeof univariate uressolve vandermonde var variables varstr vdim vector verbose voice waitall
        waitfirst wedge weight weightKB weightmon while whileif widkbase write
        """;

    /// <param name="symbols">The symbols to declare.</param>
    /// <param name="comments">The script's heading.</param>
    /// <param name="resultNames">The names that the rest of the script defines, with spaces between.</param>
    public SingularScript(SymbolTable symbols, IEnumerable<string> comments, string resultNames)
    {
        string[] names = Identifiers.For(symbols, $"{Reserved} modelRing {resultNames}");
        Formulas = new(symbols, new SingularNotation(names), namesConstants: true);
        foreach (string comment in comments)
            Comment(comment);
        for (int symbol = 0; symbol < symbols.Count; symbol++)
        {
            if (symbols[symbol].Definition is { } definition)
                Comment($"{names[symbol]} stands for {new PolynomialText(symbols).Printer.Write(definition)}.");
            else if (names[symbol] != symbols[symbol].Name && !symbols[symbol].IsFixed)
                Comment($"{names[symbol]} stands for {symbols[symbol].Name}.");
        }

        string parameters = Listed(symbols.Parameters.Where(parameter => !parameter.IsFixed).Concat(symbols.Constants));
        string coefficients = parameters.Length == 0 ? "0" : $"(0, {parameters})";
        Line($"ring modelRing = {coefficients}, ({Listed(symbols.Variables)}), dp;");
        Line("short = 0;");

        string Listed(IEnumerable<Symbol> members) =>
            string.Join(", ", members.Select(member => names[symbols.IndexOf(member.Name)]));
    }

    /// <summary>Only parameters may have negative exponents.</summary>
    public PolynomialText Formulas { get; }

    // A backslash at the end would carry the comment over to the next line.
    public void Comment(string text) => Line($"// {Printable.OneLine(text).TrimEnd('\\', ' ')}");

    /// <summary>Declares an ideal, module or list.</summary>
    public void Declare(string type, string name, IReadOnlyList<string> items)
    {
        Line(items.Count == 0 ? $"{type} {name};" : $"{type} {name} =");
        if (items.Count > 0)
            Items(items, ";");
    }

    /// <summary>Declares <c>laws</c> and, if any has a negative exponent, <c>quotientLaws</c>.</summary>
    public void DeclareLaws(IReadOnlyList<Law> laws)
    {
        ILookup<bool, Law> byIsPolynomial = laws.ToLookup(law => law.Degree is not null);
        Declare("ideal", "laws", [.. byIsPolynomial[true].Select(law => Formulas.Collected(law.Value))]);
        if (!byIsPolynomial.Contains(false))
            return;
        Comment("Laws with negative exponents, each as its numerator and its denominator.");
        Declare("list", "quotientLaws", [.. byIsPolynomial[false].Select(Quotient)]);

        string Quotient(Law law)
        {
            Monomial denominator = law.Value.MonomialDenominator();
            return $"ideal({Formulas.Collected(law.Value * denominator)}, {Formulas.Term(1, denominator)})";
        }
    }

    private sealed class SingularNotation(string[] names) : Notation(symbol => names[symbol])
    {
        // Without brackets, x^2/3 would be x to the power 2/3; without the cast, 2/(3) would be an integer division.
        public override string Quotient(string numerator, IReadOnlyList<string> denominator)
        {
            string dividend = IsInteger(numerator) ? $"number({numerator})" : numerator;
            return $"{dividend}/({string.Join(Times, denominator)})";
        }
    }
}
