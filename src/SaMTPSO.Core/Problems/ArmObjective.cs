using SaMTPSO.Problems.Functions;

namespace SaMTPSO.Problems;

/// <summary>One arm of <c>arm:K</c>, with the range <paramref name="angle"/> of its joints and its <paramref name="length"/>, both in (0, 1].</summary>
internal sealed class ArmObjective(double angle, double length) : VectorObjective(new Transform(Joints))
{
    public const int Joints = 20;

    /// <summary>Both coordinates of the point that the arm reaches for.</summary>
    public const double Target = Arm.Target;

    public override int ScratchLength => FunctionEvaluator.ScratchLength(Transform);

    public override IEnumerable<double[]> Definition => [[angle, length]];

    public double Length => length;

    /// <summary>The base and the end of each link, for drawing.</summary>
    public IEnumerable<(double X, double Y)> Pose(IEnumerable<double> joints)
    {
        (double turn, double x, double y) = (0, 0, 0);
        yield return (x, y);
        foreach (double joint in joints)
        {
            turn += Math.Tau * angle * (joint - 0.5) / Joints;
            yield return (x += length / Joints * Math.Cos(turn), y += length / Joints * Math.Sin(turn));
        }
    }

    public override Evaluator Bind<T>(AxisMap map) => new FunctionEvaluator<T, Arm>(Transform, map, [angle, length]);
}
