using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>The ids of an SBML model, and the names that they get. All are declared before formulas are read.</summary>
internal sealed class SbmlSymbols : IFormulaScope
{
    private readonly Dictionary<string, (string Name, SourcePlace Place)> declared = [];
    private readonly Dictionary<string, Quantity> quantities = [];
    private readonly Dictionary<string, bool> functionHasBody = [];
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> lastNumbers = [];
    private readonly HashSet<string> used = [];

    /// <summary>
    /// What the ids of local parameters, or of a function's arguments, stand for. They hide all others.
    /// </summary>
    public Dictionary<string, Func<SourcePlace, Expression>> Locals { get; } = [];

    /// <summary>Whether a formula used <c>time</c> as if it were declared.</summary>
    public bool AssumedTime { get; private set; }

    /// <summary>The name for a quantity or a reaction: its id, unless that is no identifier.</summary>
    public string Declare(string id, SourcePlace place)
    {
        if (declared.TryGetValue(id, out (string Name, SourcePlace Place) first))
            throw new ModelException(
                place,
                $"the id '{id}' is already in use, on line {first.Place.Line}",
                "Rename one of the two"
            );
        string name = Fresh(id);
        declared[id] = (name, place);
        return name;
    }

    public Quantity DeclareQuantity(string id, SourcePlace place) =>
        quantities[id] = new(Declare(id, place), place) { Id = id };

    public void DeclareFunction(string id, SourcePlace place, bool hasBody)
    {
        if (!functionHasBody.TryAdd(id, hasBody))
            throw new ModelException(place, $"the function '{id}' is defined twice", "Rename or remove one of the two");
    }

    /// <summary>An identifier like the given text that nothing has yet.</summary>
    public string Fresh(string wanted)
    {
        string stem = AsIdentifier(wanted);
        string name = stem;
        while (!taken.Add(name))
        {
            // The first of a stem has no number, so the second is number 2.
            int number = lastNumbers.GetValueOrDefault(stem, 1) + 1;
            lastNumbers[stem] = number;
            name = $"{stem}_{number}";
        }

        return name;
    }

    /// <summary>Whether a formula has referred to this id.</summary>
    public bool IsUsed(string id) => used.Contains(id);

    /// <summary>The quantity that an attribute names.</summary>
    public Quantity Find(string id, SourcePlace place, QuantityKind? kind = null)
    {
        if (quantities.TryGetValue(id, out Quantity? quantity) && Fits(quantity))
            return quantity;
        string wanted = kind switch
        {
            QuantityKind.Species => "species",
            QuantityKind.Compartment => "compartment",
            _ => "species, compartment or parameter",
        };
        IEnumerable<string> candidates = quantities.Values.Where(Fits).Select(other => other.Id);
        throw new ModelException(place, $"there is no {wanted} '{id}'", Spelling.Advice(id, candidates));

        bool Fits(Quantity other) => kind is null || other.Kind == kind;
    }

    public Expression Refer(string id, SourcePlace place)
    {
        if (Locals.TryGetValue(id, out Func<SourcePlace, Expression>? local))
            return local(place);
        used.Add(id);
        if (declared.TryGetValue(id, out (string Name, SourcePlace Place) global))
            return new Reference(global.Name) { Place = place };
        if (!id.Equals("time", StringComparison.OrdinalIgnoreCase))
            throw new ModelException(
                place,
                $"'{id}' is not defined",
                Spelling.Advice(id, declared.Keys.Concat(Locals.Keys).Distinct())
            );
        AssumedTime = true;
        return new Builtin("time") { Place = place };
    }

    public Expression Call(string id, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        if (functionHasBody.TryGetValue(id, out bool hasBody))
            return hasBody
                ? new FunctionCall(id, arguments) { Place = place }
                : new Unspecified($"the function {id}, which has no formula") { Place = place };

        // Some tools call functions such as max by name, without defining them, or call a quantity.
        if (Builtins.Arity(id) is var (least, greatest) && arguments.Count >= least && arguments.Count <= greatest)
            return new Builtin(id, arguments) { Place = place };
        if (arguments.Count == 0 && (declared.ContainsKey(id) || Locals.ContainsKey(id)))
            return Refer(id, place);
        throw new ModelException(
            place,
            $"the function '{id}' is not defined",
            Spelling.Advice(id, functionHasBody.Keys)
        );
    }

    public static string AsIdentifier(string text)
    {
        if (!text.All(IsNameCharacter))
            text = string.Concat(text.Select(letter => IsNameCharacter(letter) ? letter : '_'));
        return char.IsAsciiDigit(text[0]) ? $"_{text}" : text;
    }

    private static bool IsNameCharacter(char letter) =>
        char.IsLetter(letter) || char.IsAsciiDigit(letter) || letter == '_';
}
