namespace RareVerify.Numerics;

/// <summary>
/// A function of eps near 0: its first terms, with exact coefficients, and a bound O(eps^n) on the rest. Arithmetic carries
/// the bound along, so a term that is shown is right, and one lost to cancellation is known to be lost. The default is zero.
/// </summary>
internal readonly struct Series
{
    /// <summary>Orders are whole multiples of 1 / Unit, which allows the usual roots of eps.</summary>
    public const long Unit = 252_000;

    /// <summary>The most terms that are ever kept.</summary>
    public const int MostTerms = 16;

    /// <summary>The order of zero.</summary>
    public const long Never = long.MaxValue / 16;

    private readonly (long Order, Rational Coefficient)[]? _terms;
    private readonly long _remainderBelowNever;

    // How many terms a result keeps: the larger of its operands' numbers.
    private readonly int _budget;

    private Series((long, Rational)[] terms, long remainder, int budget)
    {
        _terms = terms;
        _remainderBelowNever = remainder > Never / 2 ? 0 : Never - remainder;
        _budget = budget;
    }

    /// <summary>Whether the leading term is known. If not, <see cref="Order"/> is only a lower bound.</summary>
    public bool IsKnown => !Terms.IsEmpty;

    public bool IsZero => !IsKnown && Remainder == Never;

    public long Order => IsKnown ? Terms[0].Order : Remainder;

    /// <summary>The leading one.</summary>
    public Rational Coefficient =>
        IsKnown ? Terms[0].Coefficient
        : IsZero ? 0
        : throw new TooFewTerms();

    /// <summary>The sign for all small eps.</summary>
    public int Sign => Coefficient.Sign;

    /// <summary>The first term alone, for cheap arithmetic that cannot cancel.</summary>
    public Series Leading => new([.. Terms[..Math.Min(1, Terms.Length)]], Tail.Order, 1);

    private ReadOnlySpan<(long Order, Rational Coefficient)> Terms => _terms;

    private long Remainder => Never - _remainderBelowNever;

    private Series Tail => IsKnown ? new(_terms![1..], Remainder, _budget) : this;

    public static implicit operator Series(Rational constant) => Term(0, constant);

    public static implicit operator Series(int constant) => Term(0, constant);

    public static Series operator -(Series value) => value.Times(0, -1);

    public static Series operator -(Series left, Series right) => left + -right;

    public static Series operator +(Series left, Series right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;

        int budget = Math.Max(left._budget, right._budget);
        long remainder = Math.Min(left.Remainder, right.Remainder);
        List<(long, Rational)> sum = new(budget);
        for (int first = 0, second = 0; ;)
        {
            long order = Math.Min(left.OrderAt(first), right.OrderAt(second));
            if (order >= remainder)
                return new([.. sum], remainder, budget);

            Rational? coefficient;
            if (left.OrderAt(first) != order)
                coefficient = right.Terms[second++].Coefficient;
            else if (right.OrderAt(second) != order)
                coefficient = left.Terms[first++].Coefficient;
            else
                coefficient = CertainSum(left.Terms[first++].Coefficient, right.Terms[second++].Coefficient);

            if (coefficient is null || sum.Count == budget)
                return new([.. sum], order, budget);
            if (coefficient.Value.Sign != 0)
                sum.Add((order, coefficient.Value));
        }
    }

    public static Series operator *(Series left, Series right)
    {
        if (left.IsZero || right.IsZero)
            return default;
        Series product = new([], left.Remainder + right.Order, Math.Max(left._budget, right._budget));
        foreach ((long order, Rational coefficient) in left.Terms)
            product += right.Times(order, coefficient, product._budget);
        return product;
    }

    public static Series operator /(Series left, Series right)
    {
        if (right.Sign == 0)
            throw new LimitException("something is divided by zero as eps tends to 0");

        // Long division.
        int budget = Math.Max(left._budget, right._budget);
        List<(long, Rational)> quotient = [];
        for (
            ;
            left.IsKnown && quotient.Count < budget;
            left = left.Tail + right.Tail.Times(quotient[^1].Item1, -quotient[^1].Item2, budget)
        )
        {
            quotient.Add((left.Order - right.Order, left.Coefficient / right.Coefficient));
        }

        return new([.. quotient], left.Order - right.Order, budget);
    }

    /// <summary>eps itself. Whatever is computed from it keeps so many terms.</summary>
    public static Series Eps(int terms) => new([(Unit, 1)], Never, terms);

    public static Series Term(long order, Rational coefficient) => coefficient.Sign == 0 ? default : new([(order, coefficient)], Never, 1);

    /// <summary>O(eps^order), and no more is known.</summary>
    public static Series Bounded(long order) => new([], order, 1);

    /// <summary>Where the two agree as far as they are known, either will do.</summary>
    public static Series Max(Series left, Series right)
    {
        Series gap = right - left;
        if (!gap.IsKnown)
            return left + gap;
        return gap.Sign > 0 ? right : left;
    }

    public static Series Sum(IEnumerable<Series> terms) => terms.Aggregate(default(Series), (sum, term) => sum + term);

    /// <summary>An order as a power of eps.</summary>
    public static double Power(long order) => order > Never / 2 ? double.PositiveInfinity : (double)order / Unit;

    public Series Pow(Rational exponent)
    {
        int? wholeExponent = exponent.AsInt();
        if (wholeExponent == 0)
            return 1;
        if (wholeExponent == 1)
            return this;
        if (wholeExponent == -1)
            return 1 / this;
        if (!IsKnown)
            return PowOfBound(exponent);

        // (c eps^n (1 + rest))^exponent = c^exponent eps^(n exponent) (1 + rest)^exponent.
        int? scaledOrder = Math.Abs(Order) < int.MaxValue ? (exponent * (int)Order).AsInt() : null;
        bool isRootOfNegative = Sign < 0 && wholeExponent is null;
        if (scaledOrder is not int order || isRootOfNegative)
            throw new LimitException($"the power {exponent} gives no power series in eps");

        Series rest = Tail.Times(-Order, 1 / Coefficient);
        Series binomial = BinomialSeries(rest, exponent, _budget);
        Rational coefficient = Coefficient.AsInt() == 1 ? 1 : Coefficient.Pow(exponent);
        return binomial.Times(order, coefficient, _budget);
    }

    public override string ToString() =>
        string.Join(
            " + ",
            (_terms ?? [])
                .Select(term => $"{term.Coefficient} eps^{Figure.Plain(Power(term.Order))}")
                .Append(Remainder == Never ? "0" : $"O(eps^{Figure.Plain(Power(Remainder))})")
        );

    // Null where rounded coefficients come too close to cancelling to tell whether they do.
    private static Rational? CertainSum(Rational left, Rational right) =>
        left + right is Rational sum && (sum.IsExact || sum.ToWide().Abs() > 1e-8 * left.ToWide().Abs()) ? sum : default(Rational?);

    // So many terms of (1 + rest)^exponent, with the order of the next as the bound.
    private static Series BinomialSeries(Series rest, Rational exponent, int terms)
    {
        Series sum = default;
        Series term = 1;
        for (int index = 0; index < terms; index++)
        {
            sum += term;
            term = term * rest * ((exponent - index) / (index + 1));
        }

        return sum + new Series([], term.Order, terms);
    }

    // O(eps^n)^exponent is O(eps^(n exponent)), but a negative power needs the leading term.
    private Series PowOfBound(Rational exponent)
    {
        if (exponent.Sign <= 0)
            throw new TooFewTerms();
        long remainder = IsZero ? Never : (long)(Order * exponent.ToWide().ToDouble());
        return new([], remainder, _budget);
    }

    private long OrderAt(int index) => index < Terms.Length ? Terms[index].Order : Never;

    private Series Times(long order, Rational factor, int budget = 1)
    {
        (long, Rational)[] terms = new (long, Rational)[Terms.Length];
        for (int index = 0; index < terms.Length; index++)
            terms[index] = (Terms[index].Order + order, Terms[index].Coefficient * factor);
        return new(terms, Remainder + order, Math.Max(budget, _budget));
    }
}

/// <summary>All the terms that were kept have cancelled. More of them may settle it.</summary>
internal sealed class TooFewTerms() : RefusalException("the leading terms in eps cancel, and an order cannot be established");
