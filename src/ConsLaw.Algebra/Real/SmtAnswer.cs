namespace ConsLaw.Algebra.Real;

/// <summary>What a solver said. A solution is only a claim until it is verified.</summary>
internal abstract record SmtAnswer
{
    private const int Deepest = 200;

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
                "sat" => new Solution(
                    Read(tokens, 0)
                        .Items.Where(item => item.Items.Length > 0)
                        .Select(Definition)
                        .OfType<RealRoot>()
                        .ToDictionary(root => root.Symbol)
                ),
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

    private static RealRoot? Definition(Node definition)
    {
        if (
            definition.Items is not [{ Word: "define-fun" }, { Word: ['s', .. var digits] }, _, _, var value]
            || !int.TryParse(digits, out int symbol)
            || symbol < 0
        )
            return null;
        return value.Items switch
        {
            [{ Word: "root-obj" }, var polynomial, { Word: var index }] when int.TryParse(index, out int number) =>
                RootsOf(polynomial)[number - 1],
            [{ Word: "_" }, { Word: "real_algebraic_number" }, .. var parts] => InCvc5Form(parts),
            _ => Arithmetic(value, symbol) is { IsConstant: true, LeadingCoefficient: var number }
                ? new(new Polynomial(1, Monomial.Of(symbol)) - new Polynomial(number), symbol, number, number)
                : throw new FormatException(),
        };

        List<RealRoot> RootsOf(Node polynomial) =>
            Arithmetic(polynomial, symbol) is { IsConstant: false } defining
                ? RealRoot.Of(defining, symbol)
                : throw new FormatException();

        // <1*x^2 + (-2), (5/4, 3/2)>
        RealRoot InCvc5Form(Node[] parts)
        {
            if (parts is not [.. var sum, { Items: [var low, var high] }, { Word: ">" }])
                throw new FormatException();
            string text = string.Concat(sum.Select(part => part.Items is [var inner] ? inner.Word : part.Word))
                .TrimStart('<');
            Polynomial defining = Polynomial.FromTerms(
                text.Split('+')
                    .Select(term =>
                        term.Split('*') is [var number, ['x', .. var power]]
                            ? new Term<Rational>(
                                Number(number),
                                Monomial.Of(symbol, power == "" ? 1 : Exponent(power.TrimStart('^')))
                            )
                            : new Term<Rational>(Number(term), default)
                    )
            );
            return (defining.IsConstant ? [] : RealRoot.Of(defining, symbol)).Single(root =>
                new AlgebraicNumbers([root]) is var at
                && at.SignOf(new Polynomial(1, Monomial.Of(symbol)) - new Polynomial(Number(low.Word))) > 0
                && at.SignOf(new Polynomial(1, Monomial.Of(symbol)) - new Polynomial(Number(high.Word))) < 0
            );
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
        word.Length < 100_000 && Rational.TryParse(word, out Rational value) ? value : throw new FormatException();

    private static int Exponent(string word) =>
        int.TryParse(word, out int exponent) && exponent is > 0 and <= 200 ? exponent : throw new FormatException();

    /// <summary>There is no solution.</summary>
    internal sealed record Unsatisfiable : SmtAnswer;

    /// <summary>A value for each symbol that matters.</summary>
    internal sealed record Solution(Dictionary<int, RealRoot> Values) : SmtAnswer;

    /// <summary>The solver did not decide. The reason continues a sentence that starts with its name.</summary>
    internal sealed record NoAnswer(string Reason) : SmtAnswer;

    private sealed record Node(string Word, Node[] Items);
}
