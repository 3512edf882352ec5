namespace ConsLaw;

/// <summary>
/// Takes the place of LINQ's Select where the results are references. On a query, that one is a generic virtual method,
/// which the native program must load for each pair of types: in all, as long as a small model takes.
/// </summary>
internal static class PlainSelect
{
    public static IEnumerable<TResult> Select<TSource, TResult>(
        this IEnumerable<TSource> source,
        Func<TSource, TResult> selector
    )
        where TResult : class? =>
        source is TSource[] or List<TSource> ? Enumerable.Select(source, selector) : OneByOne(source, selector);

    private static IEnumerable<TResult> OneByOne<TSource, TResult>(
        IEnumerable<TSource> source,
        Func<TSource, TResult> selector
    )
    {
        foreach (TSource item in source)
            yield return selector(item);
    }
}
