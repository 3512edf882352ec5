using ConsLaw.Formats.Syntax;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads the statements of Antimony that have no part in the equations.</summary>
internal sealed class AntimonyMetadata(Lexer lexer, AntimonyModel model, AntimonyUnits units)
{
    /// <summary>Whether a subject, a relation and quoted text follow, as in <c>model creator1.name "…"</c>.</summary>
    public bool AtAnnotation() => lexer.LookAhead(IsAnnotation);

    /// <summary>Reads a display name, an annotation, a unit or a property. These may stand outside the model.</summary>
    public bool TryRead()
    {
        if (!lexer.AtName || lexer.Peek() is not ({ Kind: TokenKind.Name } or { Text: "." }))
            return false;
        if (lexer.Peek().Text == "is" && lexer.Peek(2).Kind == TokenKind.Quoted)
            ReadDisplayName();
        else if (AtAnnotation())
            SkipAnnotation();
        else if (AtUnit())
            ReadUnit();
        else if (lexer.Peek().Text == "." && AntimonyWords.IsMetadata(lexer.Peek(2).Text))
            lexer.SkipStatement();
        else
            return false;
        return true;
    }

    /// <summary>Skips a bound or an objective. They select among trajectories, and change none.</summary>
    public bool TrySkipConstraint()
    {
        bool isConstraint = AtConstraintKeyword() || AtBound();
        if (isConstraint)
            lexer.SkipStatement();
        return isConstraint;
    }

    private static bool IsAnnotation(Lexer ahead)
    {
        int words = 0;
        for (; ahead.AtName; words++)
        {
            ahead.Take();
            while (ahead.TryTake("."))
                ahead.Take();
        }

        return words == 2 && ahead.Current.Kind == TokenKind.Quoted;
    }

    private void ReadDisplayName()
    {
        string name = lexer.Take().Text;
        lexer.Take();
        model.DisplayNames[name] = lexer.Take().Text;
    }

    private void SkipAnnotation()
    {
        while (lexer.Current.Kind != TokenKind.Quoted)
            lexer.Take();
        lexer.Take();
        while (lexer.TryTake(","))
        {
            lexer.SkipLineEnds();
            if (lexer.Current.Kind != TokenKind.Quoted)
                throw lexer.Unexpected("quoted text", "Remove the comma after the last item");
            lexer.Take();
        }
    }

    private bool AtUnit() =>
        lexer.At("unit")
        && lexer.Peek().Kind == TokenKind.Name
        && (lexer.Peek(2).Text == "=" || lexer.Peek(2).EndsStatement());

    private void ReadUnit()
    {
        units.Define(lexer.Peek().Text);
        lexer.SkipStatement();
    }

    private bool AtConstraintKeyword() =>
        lexer.Current.Text is "constraint" or "maximize" or "minimize"
        && lexer.Peek() is { Kind: TokenKind.Name or TokenKind.Number } or { Text: ":" or "-" };

    // A name or a signed number, and a relation. A <- B is rather an arrow that points the wrong way.
    private bool AtBound()
    {
        int distance = lexer.At("-") ? 2 : 1;
        Token relation = lexer.Peek(distance);
        if (relation.Text != "<")
            return relation.Text is "<=" or ">" or ">=" or "!=";
        Token next = lexer.Peek(distance + 1);
        return !(next.Text == "-" && relation.Touches(next));
    }
}
