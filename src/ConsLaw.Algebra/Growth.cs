using System.Runtime.CompilerServices;

namespace ConsLaw.Algebra;

/// <summary>Grows the large flat arrays, within the memory budget.</summary>
internal static class Growth
{
    public static void Resize<T>(ref T[] array, long length)
    {
        Budget.Reserve((double)length * Unsafe.SizeOf<T>());
        if (length > Array.MaxLength)
            throw new SizeLimitException("it needs a table of over two billion entries");
        Array.Resize(ref array, (int)length);
    }
}
