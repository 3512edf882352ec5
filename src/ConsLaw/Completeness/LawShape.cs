using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>A formula F₀ + Σ u_j·F_j, with unknown coefficients u_j.</summary>
internal sealed class LawShape
{
    private static readonly Expression Zero = new Number(0);

    private readonly Expression formula;

    /// <exception cref="ModelException">A name is taken or is not used, or the formula is not of that form.</exception>
    public LawShape(string text, IReadOnlyList<string> unknowns, SymbolTable symbols)
    {
        Unknowns = [.. unknowns.Distinct()];
        foreach (string name in Unknowns)
        {
            if (symbols.IndexOf(name) >= 0 || name == symbols.NameOfTime || name == "pi")
                throw Refusal(name, $"'{name}' already has a meaning in the model", "Give the unknown another name");
        }

        IEnumerable<Symbol> added = Unknowns.Select(name => new Symbol(new Quantity(name, default), null));
        Symbols = new(symbols.Variables, [.. symbols.Parameters, .. added]);
        formula = SymbolFormula.Read(text, Symbols, new("--law"));
        if (Unknowns.Except(UnknownsIn(formula)).FirstOrDefault() is { } unused)
            throw Refusal(unused, $"the formula does not hold '{unused}'", "Use it in --law, or leave it out");
        RequireLinear(formula);
    }

    public string[] Unknowns { get; }

    /// <summary>The model's symbols and the unknowns, for writing formulas. The numbers are not the model's.</summary>
    public SymbolTable Symbols { get; }

    /// <summary>F₀ + Σ u_j·F_j for these values.</summary>
    public Expression At(Func<int, Expression> valueOf) => At(formula, valueOf);

    /// <summary>Σ u_j·F_j for these values.</summary>
    public Expression LinearPartAt(Func<int, Expression> valueOf) => LinearPart(formula, valueOf);

    private static ModelException Refusal(string name, string cause, string remedy) =>
        new(new($"--unknown {name}"), cause, remedy);

    private IEnumerable<string> UnknownsIn(Expression part) =>
        part.Parts().OfType<Reference>().Select(reference => reference.Name).Where(name => Unknowns.Contains(name));

    private bool HoldsUnknown(Expression part) => UnknownsIn(part).Any();

    private void RequireLinear(Expression part)
    {
        Expression[] holders = [.. part.Operands.Where(HoldsUnknown)];
        bool isLinear = holders.Length == 0 || part is Sum or Negation || (part is Product && holders.Length == 1);
        if (!isLinear)
        {
            string name = UnknownsIn(part).First();
            throw Refusal(
                name,
                $"'{name}' does not enter {FormulaText.Excerpt(part)} linearly",
                "Give each term one unknown as a factor; for a product of powers, take its logarithm"
            );
        }

        Array.ForEach(holders, RequireLinear);
    }

    private Expression At(Expression part, Func<int, Expression> valueOf) =>
        Folded.Substitute(part, name => Array.IndexOf(Unknowns, name) is >= 0 and int index ? valueOf(index) : null);

    private Expression LinearPart(Expression part, Func<int, Expression> valueOf)
    {
        if (!HoldsUnknown(part))
            return Zero;
        if (part is Reference)
            return At(part, valueOf);
        Expression Operand(Expression operand) =>
            part is Product && !HoldsUnknown(operand) ? At(operand, valueOf) : LinearPart(operand, valueOf);
        return Folded.Operation(part, [.. part.Operands.Select(Operand)]);
    }
}
