using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads Antimony's reactions, interactions and events.</summary>
internal sealed class AntimonyProcesses(Lexer lexer, AntimonyModel model, AntimonyFormulas formulas)
{
    private const string ReactionAdvice = "Write a reaction as A + 2 B -> C; k*A*B^2";
    private const string EventAdvice = "Write an event as: at time > 5: A = 0, B = A + B";

    private enum Arrow
    {
        None,
        Reversible,
        Irreversible,
        Interaction,
    }

    /// <summary>Reads the rest of a statement after its label, if it is one of these three.</summary>
    public bool TryRead(string? label, Quantity? compartment, SourcePlace place)
    {
        if (lexer.At("at") && lexer.LookAhead(HasColon))
            ReadEvent(label, place);
        else if (lexer.LookAhead(FindArrow) is not Arrow.None and var arrow)
            ReadReaction(label, arrow, compartment, place);
        else
            return false;
        return true;
    }

    public Quantity? TryReadCompartment() =>
        lexer.TryTake("in") && lexer.Place is var place
            ? model.Define(lexer.ExpectName("Name a compartment after 'in'"), place, QuantityKind.Compartment)
            : null;

    public void SkipLineEnds()
    {
        while (lexer.Current.Kind == TokenKind.LineEnd)
            lexer.Take();
    }

    private static bool HasColon(Lexer ahead)
    {
        while (!AntimonyReader.EndsStatement(ahead.Current) && !ahead.At(":"))
            ahead.Take();
        return ahead.At(":");
    }

    private static Arrow ArrowAt(Lexer ahead) =>
        ahead.Current.Kind != TokenKind.Sign
            ? Arrow.None
            : ahead.Current.Text switch
            {
                "->" or "<->" or "<=>" or "⇌" or "⇄" or "↔" => Arrow.Reversible,
                "=>" or "→" or "⟶" or "⇒" => Arrow.Irreversible,
                "-" when ahead.Peek() is { Text: "|" or "o" or "(" } head && ahead.Current.Touches(head) =>
                    Arrow.Interaction,
                _ => Arrow.None,
            };

    private static Arrow FindArrow(Lexer ahead)
    {
        while (
            ArrowAt(ahead) == Arrow.None
                && ahead.Current
                    is { Kind: TokenKind.Name or TokenKind.Number }
                        or { Text: "+" or "$" or "*" or "/" or "∅" or "," }
            || (ahead.At("-") && ahead.Peek().Kind == TokenKind.Number)
        )
            ahead.Take();
        return ArrowAt(ahead);
    }

    private void ReadReaction(string? label, Arrow arrow, Quantity? compartment, SourcePlace place)
    {
        Participant[] reactants = ReadSide();
        if (ArrowAt(lexer) == Arrow.None)
            throw lexer.Unexpected("'+' or an arrow", ReactionAdvice);
        lexer.Take();
        if (arrow == Arrow.Interaction)
        {
            // It only marks species as modifiers; their effect is in the rate.
            lexer.Take();
            lexer.ExpectName("Write an interaction as I -| J1");
            return;
        }

        Participant[] products = ReadSide();
        if (!AntimonyReader.EndsStatement(lexer.Current))
            throw lexer.Unexpected("'+' or ';'", ReactionAdvice);
        Expression? rate =
            lexer.TryTake(";")
            && !AntimonyReader.EndsStatement(lexer.Current)
            && !(lexer.At("in") && lexer.Peek().Kind == TokenKind.Name)
                ? formulas.Parse()
                : null;
        model.AddReaction(
            label,
            name =>
                new(name, place)
                {
                    Reactants = reactants,
                    Products = products,
                    Rate = rate,
                    IsReversible = arrow == Arrow.Reversible,
                },
            TryReadCompartment() ?? compartment
        );
    }

    private Participant[] ReadSide()
    {
        if (
            lexer.At("∅")
            || lexer.At("Ø")
            || (lexer.At("0") && lexer.Peek() is not ({ Kind: TokenKind.Name } or { Text: "$" or "*" or "," }))
        )
            lexer.Take();
        else if (ArrowAt(lexer) == Arrow.None && !AntimonyReader.EndsStatement(lexer.Current))
            return ReadParticipants();
        return [];
    }

    private Participant[] ReadParticipants()
    {
        List<Participant> side = [];
        do
        {
            Expression stoichiometry = ReadStoichiometry();
            bool isBoundary = lexer.TryTake("$");
            SourcePlace place = lexer.Place;
            Quantity species = model.Define(lexer.ExpectName(ReactionAdvice), place, QuantityKind.Species);
            species.IsBoundary |= isBoundary;
            side.Add(new(species, stoichiometry));
        } while (lexer.TryTake("+"));
        return [.. side];
    }

    private Expression ReadStoichiometry()
    {
        SourcePlace place = lexer.Place;
        if (
            lexer.Current.Kind == TokenKind.Name
            && lexer.Peek() is { Kind: TokenKind.Name, Text: not "in" } or { Text: "$" }
        )
            return new Reference(model.DefineStoichiometry(lexer.Take().Text, place).Name) { Place = place };
        bool isNegative = lexer.TryTake("-");
        if (lexer.Current.Kind != TokenKind.Number)
            return isNegative ? throw lexer.Unexpected("a number", ReactionAdvice) : ModelBuilder.One;
        Number number = formulas.ParseNumber();
        if (lexer.TryTake("/"))
        {
            number =
                lexer.Current.Kind == TokenKind.Number && formulas.ParseNumber().Value is { IsZero: false } divisor
                    ? new(number.Value / divisor)
                    : throw new ModelException(place, "this stoichiometry is no fraction", ReactionAdvice);
        }

        lexer.TryTake("*");
        return isNegative ? new Number(-number.Value) : number;
    }

    // at [delay after] trigger [, attribute = value]… : target = value [, …]
    private void ReadEvent(string? label, SourcePlace place)
    {
        lexer.Take();
        Expression first = formulas.Parse();
        (Expression? delay, Expression trigger) = lexer.TryTake("after") ? (first, formulas.Parse()) : (null, first);
        (Expression? priority, bool initialValue, bool isPersistent, bool fromTrigger) = (null, true, true, true);
        while (!lexer.TryTake(":"))
        {
            if (!lexer.At(",") || lexer.Peek().Kind == TokenKind.Number)
                throw lexer.Unexpected("':'", EventAdvice);
            lexer.Take();
            if (TryAttribute("priority"))
                priority = formulas.Parse();
            else if (TryAttribute("t0"))
                initialValue = ReadTruth();
            else if (TryAttribute("persistent"))
                isPersistent = ReadTruth();
            else if (TryAttribute("fromTrigger"))
                fromTrigger = ReadTruth();
            else
                throw lexer.Unexpected("priority, t0, persistent or fromTrigger", EventAdvice);
        }

        List<(Quantity, Expression)> assignments = lexer.At(";") ? [] : ReadAssignments();
        model.AddEvent(label, name =>
        {
            var change = new ModelEvent(name, place)
            {
                Trigger = trigger,
                Delay = delay,
                Priority = priority,
                InitialValue = initialValue,
                IsPersistent = isPersistent,
                UsesValuesFromTriggerTime = fromTrigger,
            };
            change.Assignments.AddRange(assignments);
            return change;
        });

        bool TryAttribute(string attribute)
        {
            bool found = lexer.TryTake(attribute);
            if (found)
                lexer.Expect("=", EventAdvice);
            return found;
        }

        bool ReadTruth() =>
            lexer.Current.Text is "true" or "false" or "1" or "0"
                ? lexer.Take().Text is "true" or "1"
                : throw lexer.Unexpected("true or false", EventAdvice);
    }

    private List<(Quantity, Expression)> ReadAssignments()
    {
        List<(Quantity Target, Expression Value)> assignments = [];
        HashSet<Quantity> targets = [];
        do
        {
            SkipLineEnds();
            SourcePlace place = lexer.Place;
            Quantity target = model.Define(lexer.ExpectName(EventAdvice), place);
            if (!targets.Add(target))
                throw new ModelException(place, $"this event sets '{target.Name}' twice", "Remove one of the two");
            lexer.Expect("=", EventAdvice);
            assignments.Add((target, formulas.Parse()));
        } while (lexer.TryTake(",") || lexer.TryTake(":"));
        return assignments;
    }
}
