using System.Text.RegularExpressions;
using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

/// <summary>Reads <c>global sign condition {name=formula; …}</c>.</summary>
internal sealed partial class XppEvents(ModelBuilder model, XppNames names, XppFormulas formulas)
{
    private const string Advice = "Write global 1 x-1 {x=0; y=y+1}, with the sign 1, -1 or 0";

    public ModelEvent Read(XppStatement statement, string name)
    {
        XppLine line = statement.Line;
        if (Layout().Match(line.Text, statement.Start) is not { Success: true, Groups: var parts })
            throw new ModelException(line.Place, "this event lacks its sign, its condition or its braces", Advice);

        // A crossing needs a start on the other side, but a condition that vanishes at the start counts.
        string relation = parts["sign"].Value switch
        {
            "-1" => "leq",
            "0" => "eq",
            _ => "geq",
        };
        Expression condition = formulas.Parse(line.Part(parts["condition"].Index, parts["condition"].Length));
        var change = new ModelEvent(name, line.Place)
        {
            Trigger = new Builtin(relation, condition, new Number(0)) { Place = line.Place },
            InitialValue = relation != "eq",
        };

        int start = parts["changes"].Index;
        foreach (string assignment in parts["changes"].Value.Split(';'))
        {
            if (!string.IsNullOrWhiteSpace(assignment))
                Assign(change, line, start, assignment);
            start += assignment.Length + 1;
        }

        return change;
    }

    [GeneratedRegex(
        @"\G(?<sign>[-+]?1|0)\s+(?:\{(?<condition>[^{}]*)\}\s*|(?<condition>[^{}]+))\{(?<changes>[^{}]*)\}\s*$"
    )]
    private static partial Regex Layout();

    // A variable has its new value in the later assignments, and anything else its old one.
    private void Assign(ModelEvent change, XppLine line, int start, string assignment)
    {
        SourcePlace place = line.PlaceOf(start);
        if (assignment.Split('=', 2) is not [var left, var right])
            throw new ModelException(place, "this assignment has no '='", Advice);
        if (left.Trim().ToLowerInvariant() is "out_put" or "arret" or "no_interp")
            return;
        Quantity target = names.Get(left.Trim(), place);
        if (names.KindOf(target.Name) is not (XppKind.Equation or XppKind.Parameters))
            throw new ModelException(place, $"'{target.Name}' is neither a variable nor a parameter", Advice);

        Expression? NewValue(string name) =>
            names.KindOf(name) == XppKind.Equation
                ? change.Assignments.Find(set => set.Target.Name == name).Value
                : null;
        Expression written = formulas.Parse(line.Part(start + left.Length + 1, right.Length));
        Dependencies.Walk(written, BodyOf, [], (function, body) =>
        {
            if (body.Parts().OfType<Reference>().FirstOrDefault(use => NewValue(use.Name) is not null) is { } changed)
                throw new ModelException(
                    place,
                    $"{function} uses '{changed.Name}', which this event has just set",
                    "Pass it as an argument"
                );
        });
        Expression value = Substituted(written, NewValue);
        if (value.IsLongerThan(Math.Max(Limits.Nesting, right.Length * 2)))
            throw new ModelException(place, "this assignment grows too long with the ones before it", "Shorten them");
        change.Assignments.RemoveAll(set => set.Target == target);
        change.Assignments.Add((target, value));
        target.IsConstant = false;
    }

    private Expression? BodyOf(string key) =>
        key is [.. var name, '(', ')'] ? model.Functions.GetValueOrDefault(name)?.Body : null;

    private static Expression Substituted(Expression formula, Func<string, Expression?> image) =>
        formula is Reference name ? image(name.Name) ?? formula : formula.With(operand => Substituted(operand, image));
}
