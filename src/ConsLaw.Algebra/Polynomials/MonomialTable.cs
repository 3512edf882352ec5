namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Interns monomials as consecutive numbers from 0: an open-addressing table over one flat array of powers.
/// </summary>
internal sealed class MonomialTable
{
    private Power[] store = new Power[16];
    private int[] starts = new int[5];
    private uint[] hashes = new uint[4];

    // A monomial's number plus one, or zero where free. At most half are taken.
    private int[] slots = new int[8];

    public int Count { get; private set; }

    public Monomial this[int id] => new(store, starts[id], starts[id + 1] - starts[id]);

    public int Intern(Monomial monomial) => Intern(monomial, default, monomial.Hash);

    /// <summary>The number of the product, whose <see cref="Monomial.Hash"/> the caller has as a sum.</summary>
    public int Intern(Monomial left, Monomial right, ulong productHash)
    {
        int start = starts[Count];
        long room = (long)start + left.Powers.Length + right.Powers.Length;
        if (room > store.Length)
            Growth.Resize(ref store, 2 * room);
        if (Count == hashes.Length)
            Grow();

        // The product is written past the end of the store, and kept only if it is new.
        int length = Monomial.Multiply(left.Powers, right.Powers, store.AsSpan(start));
        uint hash = (uint)(productHash >> 32);
        int slot = Probe(new(store, start, length), hash);
        if (slots[slot] == 0)
        {
            hashes[Count] = hash;
            starts[++Count] = start + length;
            slots[slot] = Count;
        }

        return slots[slot] - 1;
    }

    /// <summary>The monomial's number, or -1.</summary>
    public int IndexOf(Monomial monomial) => slots[Probe(monomial, (uint)(monomial.Hash >> 32))] - 1;

    private int Probe(Monomial monomial, uint hash)
    {
        int mask = slots.Length - 1;
        int slot = (int)hash & mask;
        while (slots[slot] - 1 is >= 0 and int id && (hashes[id] != hash || monomial != this[id]))
            slot = (slot + 1) & mask;
        return slot;
    }

    private void Grow()
    {
        Growth.Resize(ref hashes, 2L * Count);
        Growth.Resize(ref starts, (2L * Count) + 1);
        slots = [];
        Growth.Resize(ref slots, 4L * Count);
        int mask = slots.Length - 1;
        for (int id = 0; id < Count; id++)
        {
            int slot = (int)hashes[id] & mask;
            while (slots[slot] != 0)
                slot = (slot + 1) & mask;
            slots[slot] = id + 1;
        }
    }
}
