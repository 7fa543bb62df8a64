using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Programs;

/// <summary>A compiled formula of z = M·(x − o). Its inputs are the transform's rows.</summary>
internal sealed unsafe class ProgramObjective(string source, VectorProgram program, Transform transform) : VectorObjective(transform)
{
    /// <summary>Particles that go through the program together: enough that the instructions cost little to look at.</summary>
    private const int Chunk = 64;

    public override int ScratchLength => Chunk * (program.Rows + Transform.Dimension);

    /// <summary>The text, not the program, so that a better compiler does not make it another problem.</summary>
    public override IEnumerable<double[]> Definition => [[.. source.Where(letter => !char.IsWhiteSpace(letter)).Select(letter => (double)letter)], .. Transform.Definition];

    public override Evaluator Bind<T>(AxisMap map) => new Bound<T>(program, new MappedTransform(Transform, map));

    private sealed class Bound<T>(VectorProgram program, MappedTransform transform) : Evaluator
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            var rows = new LaneBuffer(scratch, program.Rows);
            for (int first = 0; first < count; first += Chunk)
            {
                int size = Math.Min(Chunk, count - first);
                transform.Apply<T>(positions.From(first), size, rows, rows.From(Chunk).Data);
                program.Run<T>(rows, size, values.Data + first);
            }
        }
    }
}
