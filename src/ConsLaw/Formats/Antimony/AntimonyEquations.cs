using ConsLaw.Formats.Syntax;
using ConsLaw.Formats.Typed;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads the statements that hold a derivative, or a function of the time: equations and initial values.</summary>
internal sealed class AntimonyEquations(
    Lexer lexer,
    ModelBuilder builder,
    AntimonyModel model,
    AntimonyFormulas formulas
)
{
    private readonly TypedEquations typed = formulas.Typed;

    public bool TryRead()
    {
        SourcePlace place = lexer.Place;
        if (AntimonyDerivatives.Ahead(lexer) is { } derivative && lexer.LookAhead(IsAloneOnTheLeft))
        {
            AntimonyDerivatives.Take(lexer);
            ReadRightSide(derivative, place);
        }
        else if (lexer.LookAhead(HoldsDerivative))
        {
            Expression left = formulas.ParseLeftSide();
            lexer.Expect("=", AntimonySyntax.StatementAdvice);
            AddEquation(left, formulas.Parse(), place);
        }
        else if (lexer.AtName && lexer.LookAhead(DefinesFunctionOfTime))
        {
            string name = model.Define(lexer.Take().Text, place).Name;
            typed.SetTime(AntimonyDerivatives.TryTakeArgument(lexer)!, place);
            lexer.Take();
            builder.AddAssignment(name, place, formulas.Parse);
        }
        else
        {
            return false;
        }

        return true;
    }

    private static bool IsAloneOnTheLeft(Lexer lexer)
    {
        AntimonyDerivatives.Take(lexer);
        AntimonyDerivatives.TryTakeStart(lexer);
        return lexer.At("=");
    }

    // On the right of a value, dx/dt may be a quotient; rules have := and may hold any derivative.
    private bool HoldsDerivative(Lexer ahead)
    {
        bool isLeft = true;
        for (; !ahead.AtStatementEnd() && !ahead.At(":=") && !(ahead.At(",") && !isLeft); ahead.Take())
        {
            if (
                AntimonyDerivatives.Ahead(ahead) is { } derivative
                && (isLeft || formulas.IsDerivativeOnTheRight(derivative))
            )
                return true;
            isLeft &= !ahead.At("=");
        }

        return false;
    }

    private bool DefinesFunctionOfTime(Lexer ahead)
    {
        ahead.Take();
        return AntimonyDerivatives.TryTakeArgument(ahead) is { } argument
            && typed.MayBeTime(argument)
            && (ahead.At("=") || ahead.At(":="));
    }

    private void ReadRightSide(WrittenDerivative derivative, SourcePlace place)
    {
        bool isStart = AntimonyDerivatives.TryTakeStart(lexer);
        lexer.Take();
        formulas.NoteLeftSide(derivative, place);
        Expression right = isStart ? formulas.ParseValue() : formulas.Parse();
        if (!isStart && derivative.Order == 1 && !typed.Derivatives.IsIn(right))
        {
            builder.AddEquation(derivative.Variable, place, () => right);
            return;
        }

        Quantity quantity = typed.Derivatives.Of(derivative.Variable, derivative.Order, place);
        if (isStart)
            quantity.Initial = right;
        else
            AddEquation(new Reference(quantity.Name), right, place);
    }

    private void AddEquation(Expression left, Expression right, SourcePlace place)
    {
        formulas.HasTypedEquation = true;
        typed.Derivatives.AddEquation(left, right, place);
    }
}
