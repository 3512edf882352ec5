using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Reads the subset of content MathML that SBML and CellML allow.</summary>
internal sealed class MathMLReader(IFormulaScope scope)
{
    private const string Advice = "Correct the formula; the format's validator gives details";

    /// <summary>The element that a <c>math</c> or <c>semantics</c> wraps, or null if it is empty.</summary>
    public static XmlTree? Unwrap(XmlTree? element)
    {
        while (element is { Name: "math" or "semantics" })
        {
            if (element.Children is [_, var second, ..])
                throw new ModelException(second.Place, $"<{element.Name}> holds more than one formula", Advice);
            element = element.Children is [var only] ? only : null;
        }

        return element;
    }

    public Expression Read(XmlTree element) => Read(element, 0);

    private static XmlTree Content(XmlTree element) =>
        Unwrap(element) ?? throw new ModelException(element.Place, $"<{element.Name}> is empty", Advice);

    private static XmlTree Only(XmlTree element) =>
        element.Children is [var only]
            ? only
            : throw new ModelException(element.Place, $"<{element.Name}> must hold one formula", Advice);

    private static string SymbolName(XmlTree symbol) =>
        symbol["definitionURL"] is { } address ? address[(address.LastIndexOf('/') + 1)..] : symbol.Text.Trim();

    private static ModelException WrongCount(XmlTree head, string name, int count) =>
        new(head.Place, $"<{name}> cannot have {Wording.Count(count, "operand")}", Advice);

    private static Builtin Checked(XmlTree head, string name, List<Expression> operands)
    {
        if (Builtins.Arity(name) is not var (least, greatest))
            throw new ModelException(head.Place, $"<{name}> is not part of the MathML that is read", Advice);
        if (operands.Count < least || operands.Count > greatest)
            throw WrongCount(head, name, operands.Count);
        return new(name, operands) { Place = head.Place };
    }

    private static Expression ReadNumber(XmlTree number) =>
        SbmlNumbers.Content(number)
        ?? throw new ModelException(number.Place, "<cn> does not hold a decimal number of its type", Advice);

    private static bool IsDraw(XmlTree symbol) =>
        symbol["definitionURL"]?.Contains("/distrib/", StringComparison.Ordinal) == true;

    // What a <minus> or a <divide> does to its second operand.
    private static Expression Inverted(Expression operand, XmlTree inverter) =>
        inverter.Name == "minus"
            ? new Negation(operand) { Place = inverter.Place }
            : new Reciprocal(operand) { Place = inverter.Place };

    // The operation whose operands an element joins, if nested uses of it can be merged.
    private static string? Chain(XmlTree element) =>
        element.Name != "apply"
            ? null
            : element.Children switch
            {
                [{ Name: "plus" }, ..] or [{ Name: "minus" }, _, _] => "plus",
                [{ Name: "times" }, ..] or [{ Name: "divide" }, _, _] => "times",
                [{ Name: "and" or "or" } head, ..] => head.Name,
                _ => null,
            };

    private Expression Read(XmlTree element, int depth)
    {
        if (FreshStack.IsNeeded)
            return FreshStack.Run((Reader: this, element, depth), static call =>
                call.Reader.Read(call.element, call.depth)
            );
        element = Content(element);
        if (depth > Limits.Nesting)
            throw new ModelException(
                element.Place,
                $"the formula is nested beyond the limit of {Limits.Nesting} levels",
                "Give parts of it names, with assignment rules"
            );
        return element.Name switch
        {
            "ci" => scope.Refer(element.Text.Trim(), element.Place),
            "cn" => ReadNumber(element),
            "csymbol" => Checked(element, SymbolName(element), []),
            "apply" when Chain(element) is { } operation => ReadChain(element, operation, depth),
            "apply" => ReadApplication(element, depth),
            "piecewise" => ReadPiecewise(element, depth),
            _ => Checked(element, element.Name, []),
        };
    }

    // libSBML writes a + b + c as (a + b) + c, so a chain is as deep as it is long and is walked without recursion.
    private Expression ReadChain(XmlTree chain, string operation, int depth)
    {
        List<Expression> operands = [];
        Stack<(XmlTree Element, XmlTree? Inverter)> pending = new([(chain, null)]);
        while (pending.TryPop(out (XmlTree Element, XmlTree? Inverter) next))
        {
            // An inverted operand lies two levels down: below the chain, and below its sign.
            if (next.Inverter is { } inverter)
                operands.Add(Inverted(Read(next.Element, depth + 2), inverter));
            else if (Chain(next.Element) != operation)
                operands.Add(Read(next.Element, depth + 1));
            else
                PushOperands(next.Element.Children, pending);
        }

        return (operation, operands) switch
        {
            ("and" or "or", _) => new Builtin(operation, operands) { Place = chain.Place },
            (_, []) => new Number(operation == "plus" ? 0 : 1) { Place = chain.Place },
            (_, [var only]) => only,
            ("plus", _) => new Sum(operands) { Place = chain.Place },
            _ => new Product(operands) { Place = chain.Place },
        };
    }

    // From the last to the first, which is then on top.
    private static void PushOperands(IReadOnlyList<XmlTree> parts, Stack<(XmlTree Element, XmlTree? Inverter)> pending)
    {
        if (parts is [{ Name: "minus" or "divide" } inverter, var first, var second])
        {
            pending.Push((second, inverter));
            pending.Push((first, null));
            return;
        }

        for (int i = parts.Count - 1; i > 0; i--)
            pending.Push((parts[i], null));
    }

    private Expression ReadApplication(XmlTree application, int depth)
    {
        if (application.Children.Count == 0)
            throw new ModelException(application.Place, "<apply> is empty", Advice);
        XmlTree head = Content(application.Children[0]);
        if (head.Name == "diff" && scope.Derivative(application) is { } derivative)
            return derivative;
        List<Expression> operands = [];
        Expression? qualifier = null;
        foreach (XmlTree part in application.Children.Skip(1))
        {
            if ((head.Name, part.Name) is ("log", "logbase") or ("root", "degree"))
                qualifier = Read(Only(part), depth + 1);
            else
                operands.Add(Read(part, depth + 1));
        }

        return (head.Name, operands) switch
        {
            ("ci", _) => scope.Call(head.Text.Trim(), operands, head.Place),
            ("csymbol", _) when IsDraw(head) => new Unspecified($"a draw from {SymbolName(head)}")
            {
                Place = head.Place,
            },
            ("csymbol", _) => Checked(head, SymbolName(head), operands),
            ("minus", [var operand]) => new Negation(operand) { Place = head.Place },
            ("power", [var @base, var exponent]) => new Exponentiation(@base, exponent) { Place = head.Place },
            ("log", [var operand]) => Checked(head, "log", [qualifier ?? new Number(10), operand]),
            ("root", [var operand]) => Checked(head, "root", [qualifier ?? new Number(2), operand]),
            ("minus" or "divide" or "power", _) => throw WrongCount(head, head.Name, operands.Count),
            ("apply" or "cn" or "piecewise", []) => Read(head, depth + 1),
            _ => Checked(head, head.Name, operands),
        };
    }

    private Builtin ReadPiecewise(XmlTree piecewise, int depth)
    {
        List<Expression> operands = [];
        Expression? otherwise = null;
        foreach (XmlTree part in piecewise.Children)
        {
            if (part is { Name: "piece", Children: [var value, var condition] })
                operands.AddRange(Read(value, depth + 1), Read(condition, depth + 1));
            else if (part.Name == "otherwise" && otherwise is null)
                otherwise = Read(Only(part), depth + 1);
            else
                throw new ModelException(
                    part.Place,
                    "<piecewise> takes <piece>s, each with a value and a condition, and at most one <otherwise>",
                    Advice
                );
        }

        return new("piecewise", otherwise is null ? operands : [.. operands, otherwise]) { Place = piecewise.Place };
    }
}
