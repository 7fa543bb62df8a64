using SaMTPSO.Rules.Custom;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>
/// Stops velocities that are not finite, or whose rule throws. Their coordinates stay where they are, so the generation
/// can be completed, and the first of them is then reported. That one is the same at every width and thread count.
/// </summary>
internal sealed unsafe class VelocityFaults
{
    private const string Advice = "A velocity must be finite; look for a division by 0, or a root or logarithm of a negative number.";

    private readonly Lock _gate = new();
    private (int Task, int Particle, int Coordinate) _place;
    private InvalidInputException? _first;

    /// <summary>The rule's velocities for a piece. If it throws, they are all 0.</summary>
    [MethodImpl(Hot)]
    public Strip Compute<T>(in RuleOrder order, Piece piece, Strip* strips)
        where T : unmanaged, ILanes<T>
    {
        var first = new SwarmCell(order.First + piece.Particle, piece.From);
        try
        {
            return order.Rule.Compute<T>(strips, piece.Length, piece.Lanes, order.Facts, first);
        }
        catch (InvalidInputException fault)
        {
            // Only a rule in C# throws, and one thread moves its tiles in order.
            if (_first is null)
                (_first, _place) = (fault, (order.Facts.Task, first.Particle, first.Coordinate));
            Strip scratch = strips[VelocityRule.VaryingCount + order.Rule.SteadyCount];
            new Span<double>(scratch.Data, piece.Length * LaneBuffer.Block).Clear();
            return scratch;
        }
    }

    /// <summary>Puts 0 in place of the velocities that are not finite.</summary>
    public void Mend(in RuleOrder order, Piece piece, Strip* strips, ReadOnlySpan<double> inputs, Strip velocities)
    {
        for (int lane = 0; lane < LaneBuffer.Block; lane++)
        {
            for (int d = 0; d < piece.Length; d++)
            {
                double v = velocities[d, lane];
                velocities.Data[(d * LaneBuffer.Block) + lane] = double.IsFinite(v) ? v : 0;
                if (!double.IsFinite(v) && lane < piece.Lanes)
                    Note(order, piece, (d, lane), strips, inputs, v);
            }
        }
    }

    /// <summary>The first fault since the last call, if there was one.</summary>
    [MethodImpl(Inline)]
    public InvalidInputException? Take()
    {
        InvalidInputException? fault = _first;
        _first = null;
        return fault;
    }

    private void Note(in RuleOrder order, Piece piece, (int Coordinate, int Lane) at, Strip* strips, ReadOnlySpan<double> inputs, double v)
    {
        (int Task, int Particle, int Coordinate) place =
            (order.Facts.Task, order.First + piece.Particle + at.Lane, piece.From + at.Coordinate);
        lock (_gate)
        {
            if (_first is not null && _place.CompareTo(place) < 0)
                return;

            double[] rows = inputs.ToArray();
            for (int row = 0; row < VelocityRule.VaryingCount; row++)
                rows[row] = strips[row][at.Coordinate, at.Lane];
            string subject = Invariant($"the velocity of particle {place.Particle + 1} in coordinate {place.Coordinate + 1}");
            _first = order.Rule.Source.Refuse(subject, v, order.Facts, order.Rule.Readings(rows, order.Facts), Advice);
            _place = place;
        }
    }
}
