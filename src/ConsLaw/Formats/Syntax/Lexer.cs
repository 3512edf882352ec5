using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>The tokens of a text, for a parser: the current one, those ahead, and the error for a wrong one.</summary>
internal sealed class Lexer
{
    private readonly Scanner scanner;
    private int previousLine;

    public Lexer(SourceText source, Dialect dialect)
    {
        scanner = new(source, dialect);
        Current = scanner.Next();
    }

    /// <summary>The first token that has not been taken.</summary>
    public Token Current { get; private set; }

    /// <inheritdoc cref="Scanner.JoinsAtPoint"/>
    public Func<string, string, bool>? JoinsAtPoint
    {
        get => scanner.JoinsAtPoint;
        init => scanner.JoinsAtPoint = value;
    }

    /// <summary>Where <see cref="Current"/> starts.</summary>
    public SourcePlace Place => new(scanner.Source, Current.Line, Current.Column);

    /// <summary>The text from the start of <see cref="Current"/> on.</summary>
    public ReadOnlySpan<char> Rest => scanner.Text.AsSpan(Current.Offset);

    public bool AtName => Current.Kind == TokenKind.Name;

    public bool AtNumber => Current.Kind == TokenKind.Number;

    public bool AtEnd => Current.Kind == TokenKind.End;

    /// <summary>Whether the current token ends a line, or the text.</summary>
    public bool AtLineEnd => Current.Kind is TokenKind.LineEnd or TokenKind.End;

    /// <summary>Whether the current token starts on the line of the one before it.</summary>
    public bool ContinuesLine => Current.Line == previousLine;

    /// <summary>The token that comes this many after <see cref="Current"/>.</summary>
    public Token Peek(int distance = 1)
    {
        Scanner.Cursor start = scanner.Position;
        Token token = Current;
        for (int i = 0; i < distance; i++)
            token = scanner.Next();
        scanner.Position = start;
        return token;
    }

    /// <summary>Runs a search that takes tokens, and then gives them back.</summary>
    public T LookAhead<T>(Func<Lexer, T> search)
    {
        (Scanner.Cursor start, Token first, int line) = (scanner.Position, Current, previousLine);
        T found = search(this);
        (scanner.Position, Current, previousLine) = (start, first, line);
        return found;
    }

    /// <summary>Makes the current token longer or shorter, within its line, where its context says so.</summary>
    public void Recut(int length)
    {
        int lineStart = Current.Offset - Current.Column + 1;
        scanner.Position = new(Current.Offset + length, Current.Line, lineStart);
        Current = Current with { Text = Rest[..length].ToString() };
    }

    /// <summary>Takes the text from the current token up to the next space, whatever its characters.</summary>
    public string TakeWord()
    {
        int space = Rest.IndexOfAny(" \t\n");
        Recut(space < 0 ? Rest.Length : space);
        return Take().Text;
    }

    public Token Take()
    {
        Token taken = Current;
        previousLine = taken.Line;
        Current = scanner.Next();
        return taken;
    }

    public void Skip(int tokens)
    {
        for (int i = 0; i < tokens; i++)
            Take();
    }

    /// <summary>Whether the current token is this sign or word.</summary>
    public bool At(string spelling) => Current.Text == spelling && Current.Kind != TokenKind.Quoted;

    public bool TryTake(string spelling)
    {
        bool found = At(spelling);
        if (found)
            Take();
        return found;
    }

    public void Expect(string spelling, string remedy)
    {
        if (!TryTake(spelling))
            throw Unexpected($"'{spelling}'", remedy);
    }

    public string ExpectName(string remedy) => AtName ? Take().Text : throw Unexpected("a name", remedy);

    /// <summary>
    /// The error for the current token. At or just after a comma between digits, it blames the comma.
    /// </summary>
    public ModelException Unexpected(string expected, string remedy)
    {
        int back = AtNumber ? 1 : 0;
        if (!IsCommaBetweenDigits(Current.Offset - back))
            return new(Place, $"expected {expected} but found {Current}", remedy);

        SourcePlace comma = Place with { Column = Current.Column - back };
        return new(
            comma,
            "a number holds a comma",
            "Write decimals with a point, as in 0.5, and thousands without a separator"
        );
    }

    private bool IsCommaBetweenDigits(int offset) =>
        scanner.CharAt(offset) == ','
        && char.IsAsciiDigit(scanner.CharAt(offset - 1))
        && char.IsAsciiDigit(scanner.CharAt(offset + 1));
}
