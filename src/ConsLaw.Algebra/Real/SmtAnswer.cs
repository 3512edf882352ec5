namespace ConsLaw.Algebra.Real;

/// <summary>What a solver said. A solution is only a claim until it is verified.</summary>
internal abstract record SmtAnswer
{
    // No answer of use passes these, and a broken solver must not take all the stack, memory or time.
    private const int Deepest = 200;
    private const int HighestExponent = 200;
    private const int LongestNumber = 100_000;

    /// <summary>Reads the replies to <c>(check-sat)</c> and <c>(get-model)</c>, as z3 and cvc5 write them.</summary>
    public static SmtAnswer Parse(string output)
    {
        var tokens = new Queue<string>(
            output
                .Replace("(", " ( ", StringComparison.Ordinal)
                .Replace(")", " ) ", StringComparison.Ordinal)
                .Replace(",", " ", StringComparison.Ordinal)
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        try
        {
            return tokens.Dequeue() switch
            {
                "unsat" => new Unsatisfiable(),
                "sat" => ToSolution(Read(tokens, 0)),
                "unknown" or "timeout" => new NoAnswer("gave up"),
                _ => throw new FormatException(),
            };
        }
        catch (Exception failure)
            when (failure is FormatException or InvalidOperationException or ArgumentException or DivideByZeroException)
        {
            return new NoAnswer("printed something that is not an answer");
        }
    }

    private static Node Read(Queue<string> tokens, int depth)
    {
        if (tokens.Dequeue() is not "(" and var word)
            return new(word, []);
        var items = new List<Node>();
        while (tokens.Peek() != ")")
            items.Add(depth < Deepest ? Read(tokens, depth + 1) : throw new FormatException());
        tokens.Dequeue();
        return new("", [.. items]);
    }

    private static Solution ToSolution(Node model)
    {
        IEnumerable<RealRoot> values = model.Items.Select(Definition).OfType<RealRoot>();
        return new(values.ToDictionary(root => root.Symbol));
    }

    /// <summary>Null for anything but the value of one of the problem's symbols.</summary>
    private static RealRoot? Definition(Node definition)
    {
        if (definition.Items is not [{ Word: "define-fun" }, { Word: ['s', .. var digits] }, _, _, var value])
            return null;
        if (!int.TryParse(digits, out int symbol) || symbol < 0)
            return null;
        return value.Items switch
        {
            [{ Word: "root-obj" }, var polynomial, { Word: var index }] when int.TryParse(index, out int number) =>
                RootsOf(Arithmetic(polynomial, symbol), symbol)[number - 1],
            [{ Word: "_" }, { Word: "real_algebraic_number" }, .. var parts] => InCvc5Form(parts, symbol),
            _ => AsRational(Arithmetic(value, symbol), symbol),
        };
    }

    private static List<RealRoot> RootsOf(Polynomial defining, int symbol) =>
        defining.IsConstant ? throw new FormatException() : RealRoot.Of(defining, symbol);

    private static RealRoot AsRational(Polynomial value, int symbol)
    {
        if (!value.IsConstant)
            throw new FormatException();
        Rational number = value.LeadingCoefficient;
        return new(Minus(symbol, number), symbol, number, number);
    }

    private static Polynomial Minus(int symbol, Rational number) =>
        new Polynomial(1, Monomial.Of(symbol)) - new Polynomial(number);

    // <1*x^2 + (-2), (5/4, 3/2)>
    private static RealRoot InCvc5Form(Node[] parts, int symbol)
    {
        if (parts is not [.. var sum, { Items: [var low, var high] }, { Word: ">" }])
            throw new FormatException();
        string text = string.Concat(sum.Select(part => part.Items is [var inner] ? inner.Word : part.Word));
        Polynomial defining = Polynomial.FromTerms(text.TrimStart('<').Split('+').Select(ToTerm));
        return RootsOf(defining, symbol).Single(IsBetweenEnds);

        Term<Rational> ToTerm(string term)
        {
            if (term.Split('*') is not [var number, ['x', .. var power]])
                return new(Number(term), default);
            return new(Number(number), Monomial.Of(symbol, power == "" ? 1 : Exponent(power.TrimStart('^'))));
        }

        bool IsBetweenEnds(RealRoot root)
        {
            var at = new AlgebraicNumbers([root]);
            return at.SignOf(Minus(symbol, Number(low.Word))) > 0 && at.SignOf(Minus(symbol, Number(high.Word))) < 0;
        }
    }

    private static Polynomial Arithmetic(Node node, int symbol) =>
        node.Items switch
        {
            [] => node.Word == "x" ? new(1, Monomial.Of(symbol)) : new Polynomial(Number(node.Word)),
            [{ Word: "-" }, var operand] => -Arithmetic(operand, symbol),
            [{ Word: "-" }, var left, var right] => Arithmetic(left, symbol) - Arithmetic(right, symbol),
            [{ Word: "/" }, var left, var right] => Arithmetic(left, symbol)
                * Arithmetic(right, symbol).LeadingCoefficient.Inverse,
            [{ Word: "^" }, var left, var right] => Arithmetic(left, symbol).Pow(Exponent(right.Word)),
            [{ Word: "+" }, .. var terms] => terms.Select(term => Arithmetic(term, symbol)).Aggregate((a, b) => a + b),
            [{ Word: "*" }, .. var factors] => factors
                .Select(factor => Arithmetic(factor, symbol))
                .Aggregate((a, b) => a * b),
            _ => throw new FormatException(),
        };

    private static Rational Number(string word) =>
        word.Length < LongestNumber && Rational.TryParse(word, out Rational value)
            ? value
            : throw new FormatException();

    private static int Exponent(string word) =>
        int.TryParse(word, out int exponent) && exponent is > 0 and <= HighestExponent
            ? exponent
            : throw new FormatException();

    /// <summary>There is no solution.</summary>
    internal sealed record Unsatisfiable : SmtAnswer;

    /// <summary>A value for each symbol that matters.</summary>
    internal sealed record Solution(Dictionary<int, RealRoot> Values) : SmtAnswer;

    /// <summary>The solver did not decide. The reason continues a sentence that starts with its name.</summary>
    internal sealed record NoAnswer(string Reason) : SmtAnswer;

    private sealed record Node(string Word, Node[] Items);
}
