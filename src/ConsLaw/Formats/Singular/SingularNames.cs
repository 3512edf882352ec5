using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>
/// Reads Singular's names, whose indices may be ranges: <c>x(1..2)</c> is <c>x(1)</c> and <c>x(2)</c>.
/// </summary>
/// <param name="lexer">The tokens.</param>
/// <param name="readValue">Takes a number or a name, and gives its value if it has one.</param>
internal sealed class SingularNames(Lexer lexer, Func<Expression?> readValue)
{
    private const int MostNames = 100_000;
    private const int UsualLength = 50;
    private const string Advice = "Write names such as x, k(3) or x(1..5)";

    private long namesFromRanges;

    /// <summary>All that a name with its indices stands for. The last index runs fastest.</summary>
    public List<string> Read()
    {
        List<string> names = [lexer.ExpectName(Advice)];
        while (lexer.TryTake("("))
        {
            SourcePlace place = lexer.Place;
            int first = ReadIndex();
            int last = lexer.TryTake("..") ? ReadIndex() : first;
            lexer.Expect(")", Advice);
            long indices = Math.Abs((long)last - first) + 1;
            Charge(indices * names.Count, names[0].Length, place);
            names = [.. names.SelectMany(_ => Range(first, last), (name, index) => $"{name}({index})")];
        }

        return names;
    }

    /// <exception cref="ModelException">It is a range.</exception>
    public string ReadOne(string remedy, SourcePlace place) =>
        Read() is [var only] ? only : throw new ModelException(place, "a range stands where one name should", remedy);

    // Upwards or downwards.
    private static IEnumerable<int> Range(int first, int last) =>
        Enumerable.Range(0, Math.Abs(last - first) + 1).Select(step => first + (step * Math.Sign(last - first)));

    // All ranges share the limit and a long name counts as several, so that a short file cannot fill the memory.
    private void Charge(long count, int length, SourcePlace place)
    {
        if (count > 1)
            namesFromRanges += Math.Min(count, MostNames + 1);
        namesFromRanges += Math.Min(count, MostNames) * (length / UsualLength);
        if (namesFromRanges > MostNames)
            throw new ModelException(
                place,
                $"the ranges and indices are beyond the limit of {MostNames} names",
                "Check their bounds"
            );
    }

    private int ReadIndex()
    {
        SourcePlace place = lexer.Place;
        if (readValue() is Number { Value.IsInteger: true } number && number.Value.Numerator.TryGetInt32(out int index))
            return index;
        throw new ModelException(place, "an index must be a whole number, or an int that was given one", Advice);
    }
}
