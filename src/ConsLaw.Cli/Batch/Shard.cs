using System.Globalization;

namespace ConsLaw.Cli.Batch;

/// <summary>One of several equal parts of a batch, numbered from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>The shard in a file's name.</summary>
    public string Stem => $"{Number}-of-{Count}";

    /// <summary>The shard that <c>I/N</c> names, or null.</summary>
    public static Shard? Parse(string text)
    {
        if (text.Split('/').Select(WholeNumber).ToArray() is not [{ } number, { } count])
            return null;
        return number >= 1 && number <= count ? new(number, count) : null;
    }

    /// <summary>
    /// Every Nth item. Models of one family have neighbouring names and like costs, so this spreads them.
    /// </summary>
    public IEnumerable<T> Of<T>(IEnumerable<T> items)
    {
        (int number, int count) = this;
        return items.Where((_, index) => index % count == number - 1);
    }

    public override string ToString() => $"{Number}/{Count}";

    private static int? WholeNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
