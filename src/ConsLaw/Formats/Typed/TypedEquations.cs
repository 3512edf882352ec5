using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Typed;

/// <summary>What all ways of typing equations share: derivatives, the independent variable, and functions of it.</summary>
internal sealed class TypedEquations(ModelBuilder model, string text)
{
    private const string UsualTime = "t";

    // The names that were written with the time as their argument, each at its first such use.
    private readonly OrderedDictionary<string, SourcePlace> applied = [];

    public Derivatives Derivatives { get; } = new(model, text);

    /// <summary>The name of the independent variable, once the text has shown it.</summary>
    public string? Time { get; private set; }

    /// <summary>The number of primes, which it takes.</summary>
    public static int TakePrimes(Lexer lexer)
    {
        int order = 0;
        while (PrimesIn(lexer.Current) is > 0 and int count)
        {
            order += count;
            lexer.Take();
        }

        return order;
    }

    public static int PrimesIn(Token token) =>
        token is not { Kind: TokenKind.Sign } ? 0 : Array.IndexOf(["'", "″", "‴"], token.Text) + 1;

    public static ModelException NotAtStart(SourcePlace place) =>
        new(place, "only values at 0 are read", "Give initial values, as in x(0) = 1, and shift the time if need be");

    public bool MayBeTime(string name) => name == (Time ?? UsualTime);

    /// <exception cref="ModelException">Another name is the independent variable already.</exception>
    public void SetTime(string name, SourcePlace place)
    {
        if ((Time ??= name) != name)
            throw new ModelException(
                place,
                $"both '{Time}' and '{name}' are independent variables",
                "Use one; partial differential equations are not read"
            );
    }

    /// <summary>Takes t for the time, unless the text names another.</summary>
    public void AssumeTime() => Time ??= UsualTime;

    /// <summary>A name that has the time as its argument.</summary>
    public Reference Applied(string name, SourcePlace place)
    {
        applied.TryAdd(name, place);
        return new(model.Mention(name, place).Name) { Place = place };
    }

    /// <summary>Solves the equations. What is applied to the time and has no equation is a function that is left open.</summary>
    public void Finish()
    {
        Derivatives.Finish();
        foreach ((string name, SourcePlace place) in applied)
        {
            if (model.Find(name) is not { Kind: not QuantityKind.Species, Rate: null, Assignment: null } open)
                continue;
            string call = $"{name}({Time})";
            if (open.Initial is not null)
            {
                string cause =
                    $"'{name}' has a value and no equation, so {call} can be a function of the time or a product";
                throw new ModelException(place, cause, $"Give {name} an equation, or write {name}*{Time}");
            }

            open.Assignment = new Unspecified($"the function {call}, which has no formula") { Place = place };
        }
    }
}
