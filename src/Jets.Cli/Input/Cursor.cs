namespace Jets.Cli.Input;

/// <summary>Reads a passage from left to right, passing over spaces.</summary>
internal sealed class Cursor(Passage passage)
{
    public Passage Passage { get; } = passage;

    public int Position { get; set; }

    /// <summary>The next character that is not a space; \0 at the end.</summary>
    public char Next
    {
        get
        {
            while (char.IsWhiteSpace(Peek(0)))
                Position++;
            return Peek(0);
        }
    }

    public bool AtEnd => Next == '\0' && Position == Passage.Text.Length;

    public Place Place => Passage.At(AtEnd ? Passage.Text.Length : Position);

    public Passage Rest => Passage[Position..].Trim();

    /// <summary>How a message names what comes next.</summary>
    public string Found => AtEnd ? "the end" : Next is > ' ' and <= '~' ? $"'{Next}'" : $"'{Next}' (U+{(int)Next:X4})";

    public static bool StartsName(char c) => char.IsLetter(c) || c == '_';

    public char Peek(int ahead) => (uint)(Position + ahead) < Passage.Text.Length ? Passage.Text[Position + ahead] : '\0';

    public bool Take(string symbol)
    {
        var found = Next == symbol[0] && Passage.Text.AsSpan(Position).StartsWith(symbol, StringComparison.Ordinal);
        Position += found ? symbol.Length : 0;
        return found;
    }

    public void Expect(string symbol, string purpose)
    {
        if (!Take(symbol))
            throw Place.Error($"Expected '{symbol}' {purpose}, but found {Found}.");
    }

    public string? TakeName() => StartsName(Next) ? TakeWhile(c => StartsName(c) || char.IsAsciiDigit(c)) : null;

    public string TakeWhile(Func<char, bool> belongs)
    {
        var start = Position;
        while (Position < Passage.Text.Length && belongs(Peek(0)))
            Position++;
        return Passage.Text[start..Position];
    }
}
