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
    public IEnumerable<string> NamesIn(Expression formula) =>
        formula
            .Parts()
            .SelectMany(part =>
                part switch
                {
                    Reference reference => [reference.Name],
                    Builtin { Name: "time" } => [TimeKey],
                    FunctionCall => captured[Dependencies.KeyOf(part)],
                    _ => [],
                }
            );

    public void WriteMath(Expression formula)
    {
        xml.WriteStartElement("math", Namespace);
        Write(formula);
        xml.WriteEndElement();
    }

    public void WriteLambda(FunctionDefinition function)
    {
        HashSet<string> taken =
        [
            .. function.Body.Parts().OfType<FunctionCall>().Select(call => ids[Dependencies.KeyOf(call)]),
            OpenFunction ?? "",
        ];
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
            case Sum or Product when formula.Operands.Count < 2:
                Write(formula.Operands is [var only] ? only : new Number(formula is Sum ? 0 : 1));
                break;
            case Sum { Operands: [var first, Negation second] }:
                Apply("minus", first, second.Operand);
                break;
            case Product when formula.Operands.Any(factor => factor is Reciprocal):
                Apply(
                    "divide",
                    new Product([.. formula.Operands.Where(factor => factor is not Reciprocal)]),
                    new Product([.. formula.Operands.OfType<Reciprocal>().Select(factor => factor.Operand)])
                );
                break;
            case Reciprocal reciprocal:
                Apply("divide", new Number(1), reciprocal.Operand);
                break;
            case Sum or Product or Negation or Exponentiation:
                Apply(
                    formula switch
                    {
                        Sum => "plus",
                        Product => "times",
                        Negation => "minus",
                        _ => "power",
                    },
                    formula.Operands
                );
                break;
            case FunctionCall:
                string key = Dependencies.KeyOf(formula);
                Apply(
                    () => xml.WriteElementString("ci", ids[key]),
                    [.. formula.Operands, .. captured[key].Select(name => new Reference(name))]
                );
                break;
            case Builtin builtin:
                WriteBuiltin(builtin.Name, builtin.Operands);
                break;
            default:
                Apply(() => xml.WriteElementString("ci", OpenFunction), []);
                break;
        }
    }

    private void WriteName(string key)
    {
        if (capturedArguments.TryGetValue(key, out string? argument) || key != TimeKey)
            xml.WriteElementString("ci", argument ?? ids[key]);
        else
            WriteSymbol("time");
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

    // SBML's integers, and the parts of its rationals, have 32 bits; a real may have any number of digits.
    private void WriteNumber(Rational value)
    {
        bool isSmall = value.Numerator.TryGetInt32(out _) && value.Denominator.TryGetInt32(out _);
        string text = isSmall && value.IsInteger ? value.ToString() : FormulaText.Decimal(value);
        string? type =
            text.Contains('/', StringComparison.Ordinal) ? "rational"
            : text.Contains('e', StringComparison.Ordinal) ? "e-notation"
            : isSmall && value.IsInteger ? "integer"
            : null;
        if (type == "rational" && !isSmall)
        {
            Apply("divide", new Number(value.Numerator), new Number(value.Denominator));
            return;
        }

        xml.WriteStartElement("cn");
        if (type is not null)
            xml.WriteAttributeString("type", type);
        foreach ((int index, string part) in text.Split('/', 'e').Index())
        {
            if (index > 0)
                xml.WriteElementString("sep", null);
            xml.WriteString(part);
        }

        xml.WriteEndElement();
    }

    private void WriteSymbol(string name) => Wrap("csymbol", () =>
        {
            xml.WriteAttributeString("encoding", "text");
            xml.WriteAttributeString("definitionURL", $"http://www.sbml.org/sbml/symbols/{name}");
            xml.WriteString(name);
        });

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
        static Expression Uses(IEnumerable<string> names) =>
            new Sum([.. names.Where(name => name != TimeKey).Select(name => new Reference(name))]);
        try
        {
            Dependencies.Walk(
                Uses(captured.Values.SelectMany(names => names)),
                key =>
                    captured.TryGetValue(key, out string[]? names) ? Uses(names) : model.Index.InitialDefinition(key),
                [],
                static (_, _) => { }
            );
        }
        catch (ModelException)
        {
            throw new ModelException(
                place,
                "a function takes the delay or the rate of a quantity that is defined by it, which SBML cannot express",
                "Write the function's formula in place of its calls"
            );
        }
    }
}
