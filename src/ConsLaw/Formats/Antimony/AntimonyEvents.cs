using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads <c>at [delay after] trigger [, attribute = value]… : target = value [, …]</c>.</summary>
internal sealed class AntimonyEvents(Lexer lexer, AntimonyModel model, AntimonyFormulas formulas)
{
    private const string Advice = "Write an event as: at time > 5: A = 0, B = A + B";

    /// <summary>Reads the rest of a statement after its label, if it is an event.</summary>
    public bool TryRead(string? label, SourcePlace place)
    {
        if (!(lexer.At("at") || lexer.At("@")) || !lexer.LookAhead(HasColon))
            return false;
        lexer.Take();
        Expression first = formulas.Parse();
        (Expression? delay, Expression trigger) = lexer.TryTake("after") ? (first, formulas.Parse()) : (null, first);
        Attributes attributes = ReadAttributes();
        List<(Quantity, Expression)> assignments = lexer.At(";") ? [] : ReadAssignments();
        model.AddEvent(label, Named);
        return true;

        ModelEvent Named(string name)
        {
            var change = new ModelEvent(name, place)
            {
                Trigger = trigger,
                Delay = delay,
                Priority = attributes.Priority,
                InitialValue = attributes.InitialValue,
                IsPersistent = attributes.IsPersistent,
                UsesValuesFromTriggerTime = attributes.FromTrigger,
            };
            change.Assignments.AddRange(assignments);
            return change;
        }
    }

    private static bool HasColon(Lexer ahead)
    {
        while (!ahead.AtStatementEnd() && !ahead.At(":"))
            ahead.Take();
        return ahead.At(":");
    }

    // Up to and including the colon.
    private Attributes ReadAttributes()
    {
        var attributes = new Attributes();
        while (!lexer.TryTake(":"))
        {
            if (!lexer.TryTakeListComma())
                throw lexer.Unexpected("':'", Advice);
            if (TryTakeAttribute("priority"))
                attributes.Priority = formulas.Parse();
            else if (TryTakeAttribute("t0"))
                attributes.InitialValue = ReadTruth();
            else if (TryTakeAttribute("persistent"))
                attributes.IsPersistent = ReadTruth();
            else if (TryTakeAttribute("fromTrigger"))
                attributes.FromTrigger = ReadTruth();
            else
                throw lexer.Unexpected("priority, t0, persistent or fromTrigger", Advice);
        }

        return attributes;
    }

    private bool TryTakeAttribute(string attribute)
    {
        bool found = lexer.TryTake(attribute);
        if (found)
            lexer.Expect("=", Advice);
        return found;
    }

    private bool ReadTruth()
    {
        string word = AntimonyWords.Constant(lexer.Current.Text) ?? lexer.Current.Text;
        if (word is not ("true" or "false" or "1" or "0"))
            throw lexer.Unexpected("true or false", Advice);
        lexer.Take();
        return word is "true" or "1";
    }

    private List<(Quantity, Expression)> ReadAssignments()
    {
        List<(Quantity Target, Expression Value)> assignments = [];
        HashSet<Quantity> targets = [];
        do
        {
            lexer.SkipLineEnds();
            bool isMarked = lexer.TryTake("$");
            SourcePlace place = lexer.Place;
            Quantity target = formulas.TryTakeDerivative() ?? model.Define(lexer.ExpectName(Advice), place);
            if (isMarked)
                model.MarkBoundary(target);
            if (!targets.Add(target))
                throw new ModelException(place, $"this event sets '{target.Name}' twice", "Remove one of the two");
            lexer.Expect("=", Advice);
            assignments.Add((target, formulas.Parse()));
        } while (lexer.TryTake(",") || lexer.TryTake(":"));
        return assignments;
    }

    private sealed class Attributes
    {
        public Expression? Priority { get; set; }

        public bool InitialValue { get; set; } = true;

        public bool IsPersistent { get; set; } = true;

        public bool FromTrigger { get; set; } = true;
    }
}
