using System.Xml;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Writes a model's formulas and functions in SBML's MathML.</summary>
internal sealed class MathMLWriter
{
    private const string Namespace = "http://www.w3.org/1998/Math/MathML";
    private const string TimeKey = "<time>";

    private readonly XmlWriter xml;
    private readonly SbmlIds ids;

    // An SBML function sees only its arguments, so what else its body uses is passed after them.
    private readonly Dictionary<string, string[]> captured = [];
    private string[] arguments = [];
    private Dictionary<string, string> capturedArguments = [];

    public MathMLWriter(XmlWriter xml, SbmlIds ids, Model model)
    {
        (this.xml, this.ids) = (xml, ids);
        Functions = Dependencies.CalleesFirst(model);
        foreach (FunctionDefinition function in Functions)
            captured[SbmlIds.Key(function)] = [.. NamesIn(function.Body).Distinct()];
        if (Functions.FirstOrDefault(function => function.Body.Parts().Any(Dependencies.IsHistory)) is { } delaying)
            RequireNoCircle(model, delaying.Place);
    }

    /// <summary>The model's functions, each after those that it calls.</summary>
    public IReadOnlyList<FunctionDefinition> Functions { get; }

    /// <summary>The id of a function without a formula, whose calls stand for what the model leaves open.</summary>
    public string? OpenFunction { get; set; }

    /// <summary>The names that appear in a formula as it is written.</summary>
    public IEnumerable<string> NamesIn(Expression formula) => formula.Parts().SelectMany(OwnNames);

    public void WriteMath(Expression formula)
    {
        xml.WriteStartElement("math", Namespace);
        Write(formula);
        xml.WriteEndElement();
    }

    public void WriteLambda(FunctionDefinition function)
    {
        // No argument may hide a function that the body calls.
        IEnumerable<FunctionCall> calls = function.Body.Parts().OfType<FunctionCall>();
        HashSet<string> taken = [.. calls.Select(call => ids[Dependencies.KeyOf(call)]), OpenFunction ?? ""];
        string[] extra = captured.GetValueOrDefault(SbmlIds.Key(function), []);
        arguments = [.. function.Parameters.Select(parameter => SbmlIds.Fresh(parameter, taken))];
        capturedArguments = extra.ToDictionary(key => key, key => SbmlIds.Fresh(key == TimeKey ? "t" : key, taken));
        xml.WriteStartElement("math", Namespace);
        xml.WriteStartElement("lambda");
        foreach (string argument in arguments.Concat(extra.Select(key => capturedArguments[key])))
            Wrap("bvar", () => xml.WriteElementString("ci", argument));
        Write(function.Body);
        xml.WriteEndElement();
        xml.WriteEndElement();
        (arguments, capturedArguments) = ([], []);
    }

    // SBML's integers, and the parts of its rationals, have 32 bits.
    private static bool IsSmall(Rational value) =>
        value.Numerator.TryGetInt32(out _) && value.Denominator.TryGetInt32(out _);

    private string[] OwnNames(Expression part) =>
        part switch
        {
            Reference reference => [reference.Name],
            Builtin { Name: "time" } => [TimeKey],
            FunctionCall => captured[Dependencies.KeyOf(part)],
            _ => [],
        };

    private void Write(Expression formula)
    {
        switch (formula)
        {
            case var _ when FreshStack.IsNeeded:
                FreshStack.Run(formula, Write);
                break;
            case Number number:
                WriteNumber(number.Value);
                break;
            case Reference reference:
                WriteName(reference.Name);
                break;
            case Argument argument:
                xml.WriteElementString("ci", arguments[argument.Index]);
                break;
            case Sum:
                WriteSum(formula.Operands);
                break;
            case Product:
                WriteProduct(formula.Operands);
                break;
            case Reciprocal reciprocal:
                Apply("divide", new Number(1), reciprocal.Operand);
                break;
            case Negation:
                Apply("minus", formula.Operands);
                break;
            case Exponentiation:
                Apply("power", formula.Operands);
                break;
            case FunctionCall:
                WriteCall(Dependencies.KeyOf(formula), formula.Operands);
                break;
            case Builtin builtin:
                WriteBuiltin(builtin.Name, builtin.Operands);
                break;
            default:
                Apply(() => xml.WriteElementString("ci", OpenFunction), []);
                break;
        }
    }

    private void WriteSum(IReadOnlyList<Expression> terms)
    {
        if (terms.Count < 2)
            Write(terms is [var only] ? only : new Number(0));
        else if (terms is [var first, Negation second])
            Apply("minus", first, second.Operand);
        else
            Apply("plus", terms);
    }

    private void WriteProduct(IReadOnlyList<Expression> factors)
    {
        Expression[] divisors = [.. factors.OfType<Reciprocal>().Select(factor => factor.Operand)];
        if (factors.Count < 2)
            Write(factors is [var only] ? only : new Number(1));
        else if (divisors.Length == 0)
            Apply("times", factors);
        else
            Apply("divide", new Product([.. factors.Where(factor => factor is not Reciprocal)]), new Product(divisors));
    }

    private void WriteCall(string key, IReadOnlyList<Expression> operands)
    {
        IEnumerable<Expression> extra = captured[key].Select(name => new Reference(name));
        Apply(() => xml.WriteElementString("ci", ids[key]), [.. operands, .. extra]);
    }

    private void WriteName(string key)
    {
        if (capturedArguments.TryGetValue(key, out string? argument))
            xml.WriteElementString("ci", argument);
        else if (key == TimeKey)
            WriteSymbol("time");
        else
            xml.WriteElementString("ci", ids[key]);
    }

    private void WriteBuiltin(string name, IReadOnlyList<Expression> operands)
    {
        switch (name)
        {
            case "time":
                WriteName(TimeKey);
                break;
            case "avogadro":
                WriteSymbol(name);
                break;
            case "delay" or "rateOf":
                Apply(() => WriteSymbol(name), operands);
                break;
            case "log" or "root":
                Wrap("apply", () =>
                {
                    xml.WriteElementString(name, null);
                    Wrap(name == "log" ? "logbase" : "degree", () => Write(operands[0]));
                    Write(operands[1]);
                });
                break;
            case "piecewise":
                xml.WriteStartElement(name);
                foreach (Expression[] piece in operands.Chunk(2))
                    Wrap(piece.Length == 2 ? "piece" : "otherwise", () => Array.ForEach(piece, Write));
                xml.WriteEndElement();
                break;
            case var _ when Builtins.Arity(name) is (0, 0):
                xml.WriteElementString(name, null);
                break;
            default:
                Apply(name, operands);
                break;
        }
    }

    // A real may have any number of digits.
    private void WriteNumber(Rational value)
    {
        if (value.IsInteger && IsSmall(value))
            WriteConstant("integer", [value.ToString()]);
        else if (Decimals.Exact(value)?.Split('e') is { } parts)
            WriteConstant(parts.Length > 1 ? "e-notation" : null, parts);
        else if (IsSmall(value))
            WriteConstant("rational", [value.Numerator.ToString(), value.Denominator.ToString()]);
        else
            Apply("divide", new Number(value.Numerator), new Number(value.Denominator));
    }

    private void WriteConstant(string? type, string[] parts)
    {
        xml.WriteStartElement("cn");
        if (type is not null)
            xml.WriteAttributeString("type", type);
        foreach ((int index, string part) in parts.Index())
        {
            if (index > 0)
                xml.WriteElementString("sep", null);
            xml.WriteString(part);
        }

        xml.WriteEndElement();
    }

    private void WriteSymbol(string name)
    {
        xml.WriteStartElement("csymbol");
        xml.WriteAttributeString("encoding", "text");
        xml.WriteAttributeString("definitionURL", $"http://www.sbml.org/sbml/symbols/{name}");
        xml.WriteString(name);
        xml.WriteEndElement();
    }

    private void Apply(string operation, params IReadOnlyList<Expression> operands) =>
        Apply(() => xml.WriteElementString(operation, null), operands);

    private void Apply(Action writeHead, IReadOnlyList<Expression> operands)
    {
        xml.WriteStartElement("apply");
        writeHead();
        foreach (Expression operand in operands)
            Write(operand);
        xml.WriteEndElement();
    }

    private void Wrap(string element, Action writeContent)
    {
        xml.WriteStartElement(element);
        writeContent();
        xml.WriteEndElement();
    }

    // Passed as an argument, a quantity of which a function takes only the delay or the rate counts as a present use.
    private void RequireNoCircle(Model model, SourcePlace place)
    {
        try
        {
            Dependencies.Walk(Uses(captured.Values.SelectMany(names => names)), Definition, [], static (_, _) => { });
        }
        catch (ModelException)
        {
            throw new ModelException(
                place,
                "a function takes the delay or the rate of a quantity that is defined by it, which SBML cannot express",
                "Write the function's formula in place of its calls"
            );
        }

        Expression? Definition(string key) =>
            captured.TryGetValue(key, out string[]? names) ? Uses(names) : model.Index.InitialDefinition(key);

        static Expression Uses(IEnumerable<string> names) =>
            new Sum([.. names.Where(name => name != TimeKey).Select(name => new Reference(name))]);
    }
}
