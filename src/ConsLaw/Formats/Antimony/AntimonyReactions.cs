using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads Antimony's reactions and interactions.</summary>
internal sealed class AntimonyReactions(Lexer lexer, AntimonyModel model, AntimonyFormulas formulas)
{
    private const string Advice = "Write a reaction as A + 2 B -> C; k*A*B^2";

    private enum Arrow
    {
        None,
        Reversible,
        Irreversible,
        Interaction,
    }

    /// <summary>Reads the rest of a statement after its label, if it has an arrow.</summary>
    public bool TryRead(string? label, Quantity? compartment, SourcePlace place)
    {
        Arrow arrow = lexer.LookAhead(FindArrow);
        if (arrow == Arrow.None)
            return false;
        Participant[] reactants = ReadSide();
        if (ArrowAt(lexer) == Arrow.None)
            throw lexer.Unexpected("'+' or an arrow", Advice);
        if (arrow == Arrow.Interaction)
        {
            ReadInteraction();
            return true;
        }

        lexer.Take();
        Participant[] products = ReadSide();
        if (!lexer.AtStatementEnd())
            throw lexer.Unexpected("'+' or ';'", Advice);
        Expression? rate = lexer.TryTake(";") && AtRate(lexer) ? formulas.Parse() : null;
        model.AddReaction(label, Named, TryReadCompartment() ?? compartment);
        return true;

        Reaction Named(string name) =>
            new(name, place)
            {
                Reactants = reactants,
                Products = products,
                Rate = rate,
                IsReversible = arrow == Arrow.Reversible,
            };
    }

    /// <summary>Reads <c>in c</c>, if that follows.</summary>
    public Quantity? TryReadCompartment()
    {
        if (!lexer.TryTake("in"))
            return null;
        SourcePlace place = lexer.Place;
        return model.Define(lexer.ExpectName("Name a compartment after 'in'"), place, QuantityKind.Compartment);
    }

    private static Arrow ArrowAt(Lexer ahead)
    {
        if (ahead.Current.Kind != TokenKind.Sign)
            return Arrow.None;
        return ahead.Current.Text switch
        {
            "->" or "<->" or "<=>" or "<==>" or "⇌" or "⇄" or "↔" => Arrow.Reversible,
            "=>" or "→" or "⟶" or "⇒" => Arrow.Irreversible,
            "-" when IsInteractionSign(ahead.Current, ahead.Peek()) => Arrow.Interaction,
            _ => Arrow.None,
        };
    }

    private static bool IsInteractionSign(Token dash, Token head) =>
        head.Text is "|" or "o" or "(" && dash.Touches(head);

    private static Arrow FindArrow(Lexer ahead)
    {
        while (MayBeInSide(ahead))
            ahead.Take();
        return ArrowAt(ahead);
    }

    // A comma is let through, so that a decimal comma gets its own message.
    private static bool MayBeInSide(Lexer ahead) =>
        ahead.Current switch
        {
            { Kind: TokenKind.Name or TokenKind.Number } => true,
            { Text: "+" or "$" or "*" or "/" or "∅" or "," } => true,
            _ => ahead.At("-") && ahead.Peek().Kind == TokenKind.Number,
        };

    private static bool AtRate(Lexer ahead) => !ahead.AtStatementEnd() && !AtCompartment(ahead);

    private static bool AtCompartment(Lexer ahead) => ahead.At("in") && ahead.Peek().Kind == TokenKind.Name;

    // After the ; of an interaction may come a rate, or the next statement.
    private static bool IsRateOfInteraction(Lexer ahead)
    {
        if (!ahead.TryTake(";") || !AtRate(ahead) || ahead.At("end"))
            return false;
        bool startsWithKeyword =
            ahead.AtName && ahead.Peek() is { Kind: TokenKind.Name, Text: not "in" } or { Text: "$" or "." };
        if (startsWithKeyword)
            return false;

        for (; !ahead.AtStatementEnd(); ahead.Take())
        {
            bool hasArrow = ArrowAt(ahead) is Arrow.Reversible or Arrow.Irreversible || AtOtherInteraction(ahead);
            if (hasArrow || ahead.At("=") || ahead.At(":=") || ahead.At(":"))
                return false;
        }

        return true;
    }

    // In a formula, -o and -( may be subtractions. A name right after them, and then the end, rules that out.
    private static bool AtOtherInteraction(Lexer ahead) =>
        ArrowAt(ahead) == Arrow.Interaction && ahead.Peek(2).Kind == TokenKind.Name && ahead.Peek(3).EndsStatement();

    // It marks species as modifiers, whose effect is in the rate. A formula after it is the rate of its reactions.
    private void ReadInteraction()
    {
        lexer.Skip(2);
        List<(string Name, SourcePlace Place)> targets = [];
        do
        {
            SourcePlace place = lexer.Place;
            targets.Add((lexer.ExpectName("Write an interaction as I -| J1"), place));
        } while (lexer.TryTake("+"));
        if (!lexer.LookAhead(IsRateOfInteraction))
            return;

        lexer.Take();
        Expression rate = formulas.Parse();
        foreach ((string name, SourcePlace place) in targets)
            model.Define(name, place).Initial = rate;
        TryReadCompartment();
    }

    private Participant[] ReadSide()
    {
        if (AtEmptySign())
        {
            lexer.Take();
            return [];
        }

        if (ArrowAt(lexer) != Arrow.None || lexer.AtStatementEnd())
            return [];
        List<Participant> side = [];
        do side.Add(ReadParticipant());
        while (lexer.TryTake("+"));
        return [.. side];
    }

    private bool AtEmptySign()
    {
        if (lexer.At("0"))
            return lexer.Peek() is not ({ Kind: TokenKind.Name } or { Text: "$" or "*" or "," });
        return lexer.At("∅") || lexer.At("Ø");
    }

    // [stoichiometry] [$] species [in compartment]
    private Participant ReadParticipant()
    {
        Expression stoichiometry = ReadStoichiometry();
        bool isMarked = lexer.TryTake("$");
        SourcePlace place = lexer.Place;
        Quantity species = model.Define(lexer.ExpectName(Advice), place, QuantityKind.Species);
        if (isMarked)
            model.MarkBoundary(species);
        species.Compartment = TryReadCompartment() ?? species.Compartment;
        return new(species, stoichiometry);
    }

    private Expression ReadStoichiometry()
    {
        SourcePlace place = lexer.Place;
        if (lexer.AtName && lexer.Peek() is { Kind: TokenKind.Name, Text: not "in" } or { Text: "$" })
            return new Reference(model.DefineStoichiometry(lexer.Take().Text, place).Name) { Place = place };
        bool isNegative = lexer.TryTake("-");
        if (!lexer.AtNumber)
            return isNegative ? throw lexer.Unexpected("a number", Advice) : ModelBuilder.One;

        Number number = ReadCount();
        if (lexer.TryTake("/"))
        {
            if (!lexer.AtNumber || ReadCount().Value is not { IsZero: false } divisor)
                throw new ModelException(place, "this stoichiometry is no fraction", Advice);
            number = new(number.Value / divisor);
        }

        lexer.TryTake("*");
        return isNegative ? new Number(-number.Value) : number;
    }

    private Number ReadCount()
    {
        int letter = lexer.Current.Text.AsSpan().IndexOfAny('e', 'E');
        if (letter >= 0 && ExponentIsSpecies(letter))
            lexer.Recut(letter);
        return formulas.ParseNumber();
    }

    // The E is a species in 2E+3B and in 2E1 -> C, and an exponent in 2E+3 B and in 2e-3B.
    private bool ExponentIsSpecies(int letter)
    {
        (Token number, Token next) = (lexer.Current, lexer.Peek());
        bool hasSpecies = next is { Kind: TokenKind.Name, Text: not "in" } or { Text: "$" or "*" or "/" };
        if (!hasSpecies)
            return true;
        char afterLetter = number.Text[letter + 1];
        if (!number.Touches(next) || next.Text is "*" or "/" || afterLetter == '-')
            return false;
        if (afterLetter == '+')
            return true;
        if (next.Text == "$")
            return false;

        (string count, string exponent) = (number.Text[..letter], number.Text[letter..]);
        throw new ModelException(
            lexer.Place,
            $"this can be {count} of {exponent}{next.Text}, or {number.Text} of {next.Text}",
            "Put a space between the stoichiometry and the species"
        );
    }
}
