using System.Numerics;
using System.Runtime.InteropServices;

namespace ConsLaw.Laws.Squeeze;

/// <summary>Numbers hashes consecutively from 0, by open addressing in a table at most three quarters full.</summary>
internal sealed class HashNumbering
{
    // A power of two, as every later size is, so that a mask takes the remainder.
    private const int FirstSize = 256;

    private Slot[] slots = [];
    private int count;

    /// <param name="expected">About how many hashes there will be at least.</param>
    public HashNumbering(long expected) =>
        Growth.Resize(ref slots, (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(2 * expected, FirstSize)));

    public int Of(ulong hash)
    {
        ref Slot slot = ref Find(hash);
        if (!slot.IsEmpty)
            return slot.NumberPlusOne - 1;

        count++;
        slot = new(hash, count);
        if (4L * count > 3L * slots.Length)
            Grow();
        return count - 1;
    }

    // The search starts from the high half of the hash.
    private ref Slot Find(ulong hash)
    {
        int mask = slots.Length - 1;
        int at = (int)(hash >> 32) & mask;
        while (!slots[at].IsEmpty && slots[at].Hash != hash)
            at = (at + 1) & mask;
        return ref slots[at];
    }

    private void Grow()
    {
        Slot[] old = slots;
        slots = [];
        Growth.Resize(ref slots, 2L * old.Length);
        foreach (Slot slot in old)
        {
            if (!slot.IsEmpty)
                Find(slot.Hash) = slot;
        }
    }

    // Without padding, the table takes a quarter less memory.
    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Slot(ulong Hash, int NumberPlusOne)
    {
        public bool IsEmpty => NumberPlusOne == 0;
    }
}
